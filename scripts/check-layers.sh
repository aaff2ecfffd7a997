#!/usr/bin/env bash
# Fails when a folder of the module includes from one that it must not know.
set -euo pipefail
cd "$(dirname "$0")/../contrib/fiwi"

# "ns-3" stands for ns-3's own headers.
plain="problem io analysis solver"
simulator="support ns-3"
declare -A allowed=(
    [problem]="problem"
    [io]="problem io"
    [analysis]="problem analysis"
    [solver]="problem analysis solver"
    [support]="problem $simulator"
    [link]="problem link $simulator"
    [pon]="problem link pon $simulator"
    [radio]="problem analysis link radio $simulator"
    [content]="problem io link content $simulator"
    [control]="$plain link pon radio content control $simulator"
    [helper]="$plain link pon radio content control helper $simulator"
    [experiment]="$plain link pon radio content control helper experiment $simulator"
)

layer_of() {
    local path=${1#model/}
    layer=${path%%/*}
}

declare -A header_layer
while read -r header; do
    layer_of "$header"
    header_layer[${header##*/}]=$layer
done < <(find model helper experiment -name '*.h')

status=0
while IFS=: read -r file line; do
    included=${line#*\"}
    included=${included%\"*}
    from=${header_layer[${included##*/}]-ns-3}
    layer_of "$file"
    if [[ " ${allowed[$layer]} " != *" $from "* ]]; then
        echo "$file: $layer must not include $included ($from)" >&2
        status=1
    elif [[ ${file##*/} == fiwi-*.h && $from != ns-3 && $included != ns3/fiwi-* ]]; then
        echo "$file: a public header must not include the private $included" >&2
        status=1
    fi
done < <(grep -r --include='*.h' --include='*.cc' '^#include "' model helper experiment)
exit $status
