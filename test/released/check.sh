#!/usr/bin/env bash
# SPDX-License-Identifier: GPL-2.0-only
# Holds a build to one of its promises to a release. Usage: check.sh BUILD FOLDER CHECK
set -euo pipefail
here=$(dirname "$(realpath "$0")")
build=$(realpath "$1")
release=$(realpath "$2")
# shellcheck source=test/released/lists.sh
source "$here/lists.sh"
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
status=0

fail() {
    echo "release ${release##*/}: $*" >&2
    status=1
}

# Fails for each line of the first file that the second lacks. Arguments: two files, a message.
require_lines() {
    local line
    while read -r line; do
        fail "$3 $line"
    done < <(comm -23 <(sort -u "$1") <(sort -u "$2"))
}

one_item_a_line() {
    awk -F': ' '!/^#/ { for (n = split($2, items, " "); n > 0; n--) print $1 ": " items[n] }' "$@"
}

check_unchanged() {
    (cd "$release" && find . -type f ! -name SHA256SUMS -print0 | sort -z | xargs -0 sha256sum) |
        diff "$release/SHA256SUMS" - || fail "its files were changed; mend the module instead"
}

check_names() {
    grep -oP '^setting \K[^:]+' "$release/names.txt" | list_names "$build/bin/list-classes" >today
    require_lines <(one_item_a_line "$release/names.txt") <(one_item_a_line today) "gone:"
}

check_outputs() {
    local run
    while read -r run _; do
        run_case "$release" "$run" --report=false --out="$work/$run" || fail "run $run fails"
        list_outputs "$run" "$run" >>today
    done <"$release/runs.txt"
    require_lines <(one_item_a_line "$release/outputs.txt") \
        <(one_item_a_line today "$here/corrected.txt") "no longer written:"
}

# A scenario file's values, with each path cut to its file's name.
values_of() {
    sed -E '/^(#|format =|$)/d; s|"[^"]*/([^"/]*\.[^"/]*")|"\1|' "$1"
}

# A scenario has opened whole if the run writes all its values back.
check_scenarios() {
    local file
    for file in "$release"/stored/*/*.toml; do
        rm -rf out
        if ! fiwi_sim --scenario="$file" --jobs=1 --report=false --out=out >/dev/null; then
            fail "$file does not open"
            continue
        fi
        require_lines <(values_of "$file") <(values_of out/scenario.toml) "$file loses"
    done
}

# Whether each value of the first JSON file is in the second, to nine digits.
is_kept_in() {
    jq -e --slurpfile today "$2" '
        . as $released | all(paths(type != "object" and type != "array");
            . as $path | ($released | getpath($path)) as $a | ($today[0] | getpath($path)) as $b |
            $a == $b or ([$a, $b | numbers] | length == 2 and ($a - $b | fabs) <= 1e-9 * ($a | fabs)))
    ' "$1" >/dev/null
}

# A problem and its solution have opened whole if they give the released objective, and the run
# writes the same problem back.
check_problems() {
    local solution problem
    for solution in "$release"/stored/*/*solution*.json; do
        problem=${solution%/*}/problem.json
        [[ ${solution##*/} != period* ]] || problem=${solution/period-solution/period}
        rm -rf out
        if ! fiwi_sim --problem="$problem" --solution="$solution" --report=false --out=out >/dev/null; then
            fail "$solution does not open with its problem"
            continue
        fi
        is_kept_in <(jq '{objective}' "$solution") <(jq '.results[0]' out/summary.json) ||
            fail "$solution has another objective"
        is_kept_in "$problem" out/problem.json || fail "$problem is read as another problem"
    done
}

# Another program may not add runs to a stored campaign, but it must know the folder for one, and
# lose nothing. In a single run's folder it must tell the earlier output from the user's files.
check_results() {
    local campaign=$release/stored/campaign code=0
    local again=(--scenario="$campaign/scenario.toml" --jobs=1 --report=false)
    cp -r "$campaign" study
    fiwi_sim "${again[@]}" --out=study >/dev/null 2>refusal || code=$?
    if ((code != 2)) || ! grep -q 'holds a campaign that differs in.* the program' refusal; then
        fail "its campaign is not protected: status $code, $(cat refusal)"
    fi
    diff -r "$campaign" study || fail "its campaign's folder was changed"

    cp -r "$campaign" results
    fiwi_sim "${again[@]}" >/dev/null
    diff -r -x lock "$campaign" results/earlier-1 || fail "its campaign was not set aside whole"

    cp -r "$release/stored/single" single
    echo mine >single/notes.txt
    fiwi_sim --mode=plan --optimizer=exact --cells=2 --users=4 --report=false --out=single >/dev/null
    [[ -f single/notes.txt && -z $(find single -name '*.bak' -o -name 'solution-*.json') ]] ||
        fail "its single run's files are not told from the user's:" single/*
}

"check_$3"
((status == 0))
