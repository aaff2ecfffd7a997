#!/usr/bin/env bash
# SPDX-License-Identifier: GPL-2.0-only
# check-without.sh FIWI_SIM REDUCED SYSTEM: REDUCED is fiwi-sim without that system's objects. It must
# refuse the system's presets by name, and give the same results as fiwi-sim for all others.
set -euo pipefail
whole=$1 reduced=$2 system=$3
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

presets() {
    "$1" --PrintSettings | sed -n '/^## Presets/,/^## Experiment/p' | tr -d '\140' |
        awk -F ' *[|] *' '$2 ~ /^[a-z]/ { print $2, $3 }'
}

results() {
    "$@" --duration=0.05 --warmup=0 --optimizer=equal-share --cells=2 --report=false \
        --out=out --overwrite >/dev/null
    jq -e .results out/summary.json
}

presets "$whole" >all.txt
grep -q " $system\$" all.txt
grep -v " $system\$" all.txt | diff - <(presets "$reduced")

while read -r preset kind; do
    if [[ $kind == "$system" ]]; then
        status=0
        "$reduced" "--scenario=$preset" 2>error.txt || status=$?
        ((status == 2))
        grep -q "\"$preset\" is neither a file nor one of" error.txt
    else
        results "$whole" "--scenario=$preset" >whole.json
        results "$reduced" "--scenario=$preset" >reduced.json
        cmp whole.json reduced.json
    fi
done <all.txt

# Without a scenario, some preset still runs; and the figures on offer are the other systems'.
results "$reduced" >/dev/null
"$reduced" --figure=none 2>figures.txt || true
while read -r preset kind; do
    if [[ $kind == "$system" ]] && grep "^  $preset-" figures.txt; then
        exit 1
    fi
done <all.txt
grep -q '^  [a-z]' figures.txt
