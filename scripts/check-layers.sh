#!/usr/bin/env bash
# SPDX-License-Identifier: GPL-2.0-only
# Fails when a folder of the module includes from one that it must not know, or names a system.
set -euo pipefail
cd "$(dirname "$0")/../contrib/fiwi"

# What each layer may include besides itself. "ns-3" stands for ns-3's own headers.
plain="problem io analysis solver"
simulator="support ns-3"
core="$plain link pon radio content control helper $simulator"
declare -A allowed=(
    [problem]=""
    [io]="problem"
    [analysis]="problem"
    [solver]="problem analysis"
    [support]="problem ns-3"
    [link]="problem $simulator"
    [pon]="problem link $simulator"
    [radio]="problem analysis link $simulator"
    [content]="problem io link $simulator"
    [control]="$plain link pon radio content $simulator"
    [helper]="$core"
    [settings]="$core"
    [results]="$core settings"
    [deployment]="$core settings"
    [run]="$core settings results deployment"
    [campaign]="$core settings results run"
    [report]="$core settings results run campaign"
    [figures]="$core settings results run campaign report"
    [program]="$core settings results run campaign report figures"
    [system]="$core settings results deployment run"
    [system-solver]="problem analysis solver system"
    [test]="$core"
)

# Sets `layer`, and `owner` to the system whose file it is, if any.
classify() {
    local folders
    IFS=/ read -ra folders <<<"${1%/*}"
    owner=
    case $1 in
    systems/*/solver/*) layer=system-solver owner=${folders[1]} ;;
    systems/*) layer=system owner=${folders[1]} ;;
    experiment/*/*) layer=${folders[-1]} ;;
    experiment/*) layer=program ;;
    model/*) layer=${folders[1]} ;;
    *) layer=${folders[0]} ;;
    esac
}

status=0
complain() {
    echo "$1" >&2
    status=1
}

declare -A public
while read -r header; do
    public[ns3/${header##*/}]=$header
done < <(find model helper experiment systems -name 'fiwi-*.h')

while IFS=: read -r file line; do
    included=${line#*\"}
    included=${included%\"*}
    target=${public[$included]-}
    if [[ $included != ns3/* ]]; then
        folder=${file%/*}/ target=$included
        while [[ $target == ../* ]]; do
            folder=${folder%?} target=${target#../}
            folder=${folder%"${folder##*/}"}
        done
        target=$folder$target
    fi
    classify "${target:-ns-3/}"
    from=$layer from_owner=$owner
    classify "$file"
    if [[ -z ${allowed[$layer]+known} ]]; then
        complain "$file: $0 does not know this folder"
    elif [[ -n $target && ! -f $target ]]; then
        complain "$file: give $included as a path from this folder"
    elif [[ -n $from_owner && $from_owner != "$owner" ]]; then
        complain "$file: only $from_owner itself may include $included"
    elif [[ " $layer ${owner:+system-solver} ${allowed[$layer]} " != *" $from "* ]]; then
        complain "$file: $layer must not include $included ($from)"
    elif [[ ${file##*/} == fiwi-*.h && $included != ns3/* ]]; then
        complain "$file: a public header must not include the private $included"
    fi
done < <(grep -r --include='*.h' --include='*.cc' '^#include "' model helper experiment systems test)

# No string outside a system names its kind or presets, but for two defaults that release 0.1.0 has.
for system in systems/*; do
    names=$({
        echo "${system#*/}"
        grep -rhzoP 'PresetDeclaration \w+\(\s*\{"\K[^"]+' "$system" | tr '\0' '\n'
    } | paste -sd'|')
    while read -r line; do
        complain "${line%%:*}: names what belongs to $system: ${line#*:}"
    done < <(grep -rE --include='*.h' --include='*.cc' "^[^/*]*\"[^\"]*\b($names)\b" \
        model helper experiment systems | grep -v "^$system/" | grep -v '#include' |
        grep -vE '^(helper/fiwi-deployment.h|model/control/fiwi-controller.cc):')
done
exit $status
