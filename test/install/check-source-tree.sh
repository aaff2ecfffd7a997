#!/usr/bin/env bash
# SPDX-License-Identifier: GPL-2.0-only
# Unpacks the module tarball into the tree of Debian's ns-3 source package, builds it in the debug
# profile with warnings as errors, and runs a scratch program, the main job and test.py.
set -euo pipefail
tarball=$(realpath "$1")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
chmod 755 "$work"
cd "$work"

echo "source tree: getting ns-3"
# The system's own package sources, read as source repositories, in a state folder of our own.
mkdir -p sources lists/partial
shopt -s nullglob
for list in /etc/apt/sources.list /etc/apt/sources.list.d/*.{list,sources}; do
    if [[ -f $list ]]; then
        sed -E 's/^deb /deb-src /; s/^Types:.*/Types: deb-src/' "$list" >"sources/${list##*/}"
    fi
done
apt=(apt-get -qq -o Dir::Etc::SourceList=/dev/null -o "Dir::Etc::SourceParts=$work/sources"
    -o "Dir::State::Lists=$work/lists" -o Dir::Cache::pkgcache= -o Dir::Cache::srcpkgcache=)
# A third-party repository may have no sources, which does not matter here.
"${apt[@]}" update 2>/dev/null || true
"${apt[@]}" source ns3 >source.log 2>&1 || { cat source.log && exit 1; }
cd ns3-*/ns-3.*
tar -xzf "$tarball" -C contrib
cp contrib/fiwi/scratch/fiwi-{ofdma,sim}.cc scratch

# ./ns3 refuses to run as root.
as_user=(env "HOME=$work" PATH=/usr/bin:/bin CCACHE_DISABLE=1)
if ((EUID == 0)); then
    chown -R nobody "$work"
    as_user=(setpriv --reuid=nobody --regid=nogroup --clear-groups "${as_user[@]}")
fi
step() {
    echo "source tree: $*"
    "${as_user[@]}" "$@" >"$work/step.log" 2>&1 || { tail -n 60 "$work/step.log" && exit 1; }
}

step ./ns3 configure --build-profile=debug --enable-modules=fiwi --enable-tests --enable-examples \
    --filter-module-examples-and-tests=fiwi --disable-gtk -G Ninja -- \
    -DNS3_WARNINGS_AS_ERRORS=ON -DCMAKE_CXX_FLAGS_DEBUG=-g0
step ./ns3 build -j "$(nproc)" fiwi-ofdma test-runner
NS_LOG=FiwiController step ./ns3 run fiwi-ofdma
grep -q 'has applied a plan' "$work/step.log"
grep -Eq '^bound_violations +0$' "$work/step.log"
step ./ns3 run "fiwi-sim --duration=5 --warmup=0 --train=64"
grep -Eq 'Bound violations( +0 of [1-9][^ ]*){5}$' "$work/step.log"
for suite in fiwi fiwi-power-cache; do
    step ./test.py --no-build "--suite=$suite"
    grep -q '^1 of 1 tests passed' "$work/step.log"
done
echo "installation checks passed"
