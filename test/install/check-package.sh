#!/usr/bin/env bash
# SPDX-License-Identifier: GPL-2.0-only
# Unpacks the Debian package away from the checkout, and uses it as a user would.
set -euo pipefail
package=$(realpath "$1")
module=$(realpath "$(dirname "$0")/../../contrib/fiwi")
released=$(realpath "$(dirname "$0")/../released")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
dpkg-deb --extract "$package" root
prefix=$work/root/usr

echo "package: the main job"
grep -qF "$prefix" <<<"$(ldd "$prefix/bin/fiwi-sim")"
"$prefix/bin/fiwi-sim" --duration=20 --warmup=0 >table.txt
grep -Eq 'Bound violations( +0 of [1-9][^ ]*){5}$' table.txt

echo "package: a project that uses find_package(fiwi), today's and each release's"
for examples in "$prefix/share/doc/fiwi/examples" "$released"/*/examples; do
    rm -rf project
    cmake -S "$examples/cmake-project" -B project -G Ninja -DCMAKE_PREFIX_PATH="$prefix" >/dev/null
    cmake --build project >/dev/null
    grep -Eq '^bound_violations +0$' <<<"$(project/my-study)"
done

echo "package: each public header alone"
for header in "$prefix"/include/ns3/*.h; do
    echo "#include \"ns3/${header##*/}\"" >"alone-${header##*/}.cc"
done
printf '%s\0' alone-*.cc |
    xargs -0 -n 4 -P "$(nproc)" g++ -std=c++17 -Wall -Wextra -Werror -fsyntax-only -I"$prefix/include"

echo "module: an unsupported ns-3 is refused"
grep -q 'needs ns-3.37 or later' <<<"$(cmake -DNS3_VER=3.36 -P "$module/CMakeLists.txt" 2>&1)"
