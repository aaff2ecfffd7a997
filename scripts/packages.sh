# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034
# The Debian packages that each launcher command needs, and their installation.

# ns-3's CMake package names its programs and the GSL, SQLite and XML libraries, so all must exist.
run_packages=(g++ cmake ninja-build ccache ns3 libns3-dev libgsl-dev libsqlite3-dev libxml2-dev
    libboost-dev nlohmann-json3-dev libtomlplusplus-dev gnuplot-nox)
test_packages=(libgtest-dev libgmock-dev jq tshark libopenmpi-dev openmpi-bin)
bench_packages=(libbenchmark-dev time)
package_packages=(dpkg-dev file)
install_check_packages=(python3 bzip2 xz-utils patch)
lint_packages=(clang-format clang-tidy shellcheck)

require_packages() {
    if [[ ! -f /etc/debian_version ]]; then
        [[ -f ${build:?}/build.ninja ]] ||
            echo "fiwi: this is not Debian; install your system's equivalents of: $*" >&2
        return
    fi
    local package missing=() sudo=()
    for package in "$@"; do
        [[ $(dpkg-query -W -f='${db:Status-Status}' "$package" 2>/dev/null) == installed* ]] ||
            missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    echo "fiwi: installing ${missing[*]}" >&2
    ((EUID == 0)) || sudo=(sudo)
    # One unreachable third-party source must not stop packages that the others have.
    "${sudo[@]}" apt-get update -qq >&2 || true
    "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2
}
