#!/usr/bin/env bash
# SPDX-License-Identifier: GPL-2.0-only
# Every relative link in the README and the manual must lead to a file, and to a heading if it names one.
set -euo pipefail
cd "$(dirname "$0")/../.."

status=0
while IFS=: read -r page link; do
    link=${link#](}
    link=${link%)}
    file=${link%%#*}
    target=${file:+$(dirname "$page")/$file}
    target=${target:-$page}
    if [[ ! -e $target ]]; then
        echo "$page: no file $link"
        status=1
    elif [[ $link == *#* ]]; then
        anchors=$(sed -nE 's/^#+ //p' "$target" | tr '[:upper:] ' '[:lower:]-' | tr -cd 'a-z0-9_\n-')
        grep -qx -- "${link#*#}" <<<"$anchors" || { echo "$page: no heading $link" && status=1; }
    fi
done < <(grep -oE '\]\([^):]+\)' README.md docs/*.md)
for page in docs/*.md; do
    grep -qF "($page" README.md || { echo "README.md does not list $page" && status=1; }
done
exit $status
