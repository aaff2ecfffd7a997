#!/usr/bin/env bash
# SPDX-License-Identifier: GPL-2.0-only
# Runs every fiwi-sim command that the README and the manual show, cut down to a moment's work.
set -euo pipefail
programs=$(realpath "$1")
root=$(realpath "$(dirname "$0")/../..")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
ln -s "$root/examples" "$root/test" "$root/contrib" .

simulate() {
    local program=$1 option options=() timed=true
    for option in "${@:2}"; do
        case $option in
        --runs=* | --duration=* | --warmup=* | --out=* | --jobs=* | --periods=* | --effort=*) ;;
        --trace=examples/*) options+=("$option") ;;
        --trace=*) options+=(--trace=examples/town/requests.csv) ;;
        *) options+=("$option") ;;
        esac
        case $option in
        --scenario=fair-hetnet) options+=(--periods=1 --effort=0.005) ;;
        --figure=* | --Print*) timed=false ;;
        esac
    done
    $timed && options+=(--duration=0.1 --warmup=0)
    "$programs/$program" "${options[@]}" --runs=1 --jobs=1 --report=false --out=results --overwrite
}

launcher() {
    case ${1-} in
    "" | -*) simulate fiwi-sim "$@" ;;
    run)
        # Programs with options of their own are tests themselves.
        if (($# > 2)) && grep -qs RunExperiment "$root"/{scratch,examples}/"$2.cc"; then
            simulate "${@:2}"
        else
            test -x "$programs/$2"
        fi
        ;;
    *) grep -q "^\./fiwi $1" <<<"$("$root/fiwi" help)" ;;
    esac
}

# Lines of their own, and `run` commands with options in running text.
shown_commands() {
    sed -e ':join' -e '/\\$/{N; s/\\\n *//; b join}' "$root/README.md" "$root"/docs/*.md |
        sed -nE 's/ +# .*//; s/.*\x60(\.\/fiwi run [a-z-]+ --[^\x60]*).*/\1/; s/^ *(\.\/fiwi( .*)?)$/\1/p' |
        grep -v -- --figure=all | sort -u
}

status=0
count=0
while IFS= read -r command; do
    count=$((count + 1))
    mapfile -t words < <(xargs -r printf '%s\n' <<<"${command#./fiwi}")
    if ! launcher "${words[@]}" >log.txt 2>&1 </dev/null; then
        printf 'failed: %s\n' "$command"
        tail -n 5 log.txt
        status=1
    fi
done < <(shown_commands)
echo "$count commands"
((count > 0)) || status=1
exit $status
