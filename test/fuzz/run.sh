#!/usr/bin/env bash
# SPDX-License-Identifier: GPL-2.0-only
# Fuzzes the parsers of users' files under ASan and UBSan: test/fuzz/run.sh [SECONDS]
# Needs clang and libclang-rt-dev. The corpus, and any input that fails, stay in build/fuzz/.
set -euo pipefail
top=$(cd "$(dirname "$0")/../.." && pwd)
module=$top/contrib/fiwi
mkdir -p "$top"/build/fuzz/{ns3,corpus}
cd "$top/build/fuzz"

cp "$module/model/problem/fiwi-error.h" ns3/
for name in catalog-file cell-value name-index quantity row-reader site-files table-layout \
    table-reader text-file trace trace-records unicode; do
    echo "#include \"model/io/$name.cc\""
done >parsers.cc
echo '#include "fuzz-inputs.cc"' >>parsers.cc
clang++ -std=c++17 -O1 -gline-tables-only -D_GLIBCXX_ASSERTIONS -fsanitize=fuzzer,address,undefined \
    -fno-sanitize-recover=all -I. -I"$module" -I"$top/test/fuzz" parsers.cc -o fuzz-inputs

printf 's\nTown\nname;X [km];y;power_dBm;storage;tree\n"a ""b""";1.234,5;-2e1;38;4 GiB;1\r\n' >corpus/a
printf 's\nlat,lon,height\n48.1\302\260,11.5,3\n# gap\n48.2,"11,6",\n' >corpus/b
printf 'ux=2,y=1,cell=3\n1 2 0\n3 4 2\n' >corpus/c
printf 'c\ntitle\tsize\tviews\n-\tMB\t\nCafe\314\201\t1,234.5\t25%%\nTotal\t1\t1\n' >corpus/d
printf 'ttime=at (ms)\ncontent,at,user,size\na,2024-02-29T01:00:00.5+02:00,u,1\nb,2e12,v,2\n' >corpus/e
printf 't\n\377\376a\0\n\0=\330\0\336\n\0' >corpus/f
printf 'ttime=none\n\1\0\0\0\7\0\0\0\0\0\0\0\0\2\0\0\0\0\0\0\0\0\0\0' >corpus/g
./fuzz-inputs corpus -max_total_time="${1:-60}" -max_len=512 -timeout=10
