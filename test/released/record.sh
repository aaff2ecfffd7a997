#!/usr/bin/env bash
# SPDX-License-Identifier: GPL-2.0-only
# Fills a release's folder from that release's checkout, in which `./fiwi build` has been run.
# The folder must hold runs.txt already. Usage: record.sh CHECKOUT FOLDER
set -euo pipefail
here=$(dirname "$(realpath "$0")")
checkout=$(realpath "$1")
release=$(realpath "$2")
build=$checkout/build
# shellcheck source=test/released/lists.sh
source "$here/lists.sh"
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# Each choice, default and end of a range in the settings' page, as NAME=VALUE.
documented_values() {
    fiwi_sim --PrintSettings | sed -n '/^## Experiment/,/^## Figures/p' | grep '^| .[a-z]' |
        while IFS='|' read -r _ name _ values defaults _; do
            name=$(grep -oP '\w+' <<<"$name" | sed -n 1p)
            {
                sed -E 's/a file//; s/ to | or |, /\n/g' <<<"$values"
                grep -oP '\x60\K[^\x60 ]+(?=\x60)' <<<"$defaults" || true
            } | sed -nE "s/^ *([^ ]+) *$/$name=\1/p"
        done | grep -v '=auto$' | sort -u
}

git -C "$checkout" archive HEAD examples scratch | tar -xC "$release"
"$here/write-public-names.py" "$build/include" >"$release/public-names.cc"
g++ -std=c++17 -I"$build/include" "$here/list-classes.cc" -o "$work/list-classes" \
    -L"$build/lib" -Wl,-rpath,"$build/lib" -lfiwi -lns3-core
documented_values | list_names "$work/list-classes" >"$release/names.txt"

while read -r run _; do
    out=$work/$run
    kept=$release/stored/$run
    mkdir -p "$kept"
    run_case "$release" "$run" --report=false --out="$out"
    list_outputs "$run" "$out"
    if [[ $run == single || $run == campaign ]]; then
        cp -r "$out/." "$kept"
    else
        find "$out" -maxdepth 1 -name '*.json' ! -name summary.json -exec cp -t "$kept" {} +
        # The paths of input files become relative, so that they hold in any clone.
        sed "s|$release/|../../|" "$out/scenario.toml" >"$kept/scenario.toml"
    fi
done <"$release/runs.txt" >"$release/outputs.txt"

cd "$release"
find . -type f ! -name SHA256SUMS -print0 | sort -z | xargs -0 sha256sum >"$work/sums"
mv "$work/sums" SHA256SUMS
