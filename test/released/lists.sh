# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Lists what a build offers, in lines of the form "SUBJECT: ITEM ITEM ...". record.sh stores a
# release's lists, and check.sh compares today's with them. Both set $build first.
export LC_ALL=C
shopt -s inherit_errexit nullglob

fiwi_sim() {
    "${build:?}/bin/fiwi-sim" "$@"
}

# Runs a line of a release's runs.txt from within its folder. Arguments: release, run, options.
run_case() {
    local options
    read -ra options <<<"$(sed -n "s/^$2 //p" "$1/runs.txt")"
    (cd "$1" && fiwi_sim "${options[@]}" --jobs=1 "${@:3}" >/dev/null)
}

# Turns the lines of its input into one.
list() {
    echo "$1: $(sort -u | paste -sd' ')"
}

# The first column of a section of the settings' page.
first_column() {
    fiwi_sim --PrintSettings | sed -n "/^## $1/,/^## /p" | grep -oP '^\| \x60\K[^\x60]+'
}

# The names that the program offers when it refuses an unknown one.
offered_names() {
    (fiwi_sim "--$1=?" --out=/dev/null 2>&1 || true) |
        sed -nE 's/.*choose from //p; s/^  //p' | sed 's/ or / /' | tr -s ', ' '\n'
}

# The argument is the program of list-classes.cc; the input is the NAME=VALUE pairs for it to try.
list_names() {
    local option presets
    mapfile -t presets < <(first_column Presets)
    "$1" "${presets[@]}" | grep -v ':$' | sort
    first_column Presets | list presets
    fiwi_sim --PrintHelp | grep -oP '^ +--\K\w+' | list options
    for option in optimizer workload cachePolicy layout dba figure; do
        offered_names "$option" | list "names for $option"
    done
    first_column Figures | list "declared keys"
    grep -oP 'fiwi-[^"]+' "$build/include/ns3/fiwi-module.h" | list headers
}

# The files of a run's output folder, with their keys and columns. Arguments: run, folder.
list_outputs() {
    local file
    find "$2" -mindepth 1 -maxdepth 1 -printf '%f\n' | list "$1 files"
    for file in "$2"/*.csv; do
        head -n 1 "$file" | tr , '\n' | list "$1 ${file##*/}"
    done
    for file in "$2"/*.json; do
        jq -r 'paths | map(strings) | join(".")' "$file" | grep -v '^details\.notes\.' |
            list "$1 ${file##*/}"
    done
    # Which runs have notes is not promised.
    jq -r '.details[].notes[] | keys[]' "$2/summary.json" | list "a note of some run"
}
