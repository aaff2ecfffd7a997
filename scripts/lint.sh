#!/usr/bin/env bash
# SPDX-License-Identifier: GPL-2.0-only
# Checks formatting, scripts and include layers, compiles with warnings as errors, runs clang-tidy.
set -euo pipefail
cd "$(dirname "$0")/.."

echo "clang-format"
find contrib scratch examples test -path 'test/released/[0-9]*' -prune -o \
    \( -name '*.cc' -o -name '*.h' \) -print0 |
    xargs -0 clang-format --dry-run --Werror

echo "shellcheck"
find fiwi .ci/run scripts test -type f \( -name '*.sh' -o -name fiwi -o -name run \) -print0 |
    xargs -0 shellcheck -x

echo "licence lines"
unmarked=$(find CMakeLists.txt fiwi .ci cmake contrib examples scratch scripts test \
    -path 'test/released/[0-9]*' -prune -o -type f -regextype posix-extended \
    -regex '.*\.(cc|h|in|sh|py|cmake)|(.*/)?(CMakeLists.txt|fiwi|run)' \
    -exec awk 'FNR <= 2 && /^(#|\/\/) SPDX-License-Identifier: GPL-2.0-only$/ { marked[FILENAME] }
        END { for (i = 1; i < ARGC; i++) if (!(ARGV[i] in marked)) print ARGV[i] }' {} +)
if [[ -n $unmarked ]]; then
    printf 'These files do not begin with the SPDX line:\n%s\n' "$unmarked"
    exit 1
fi

echo "include layers"
scripts/check-layers.sh

# The project's own build treats warnings as errors, so the objects that the tests made count.
echo "compiler warnings"
cmake -S . -B build -G Ninja --log-level=WARNING -DFIWI_TESTS=ON -DFIWI_BENCHMARKS=ON
ninja -C build -j "$(nproc)"

# One run per unity source: parsing ns-3's headers once per folder keeps this within minutes.
echo "clang-tidy"
run-clang-tidy -p build -j "$(nproc)" -quiet -extra-arg=-Wno-unknown-warning-option \
    >build/clang-tidy.log 2>&1 || {
    grep -v -e 'warnings\? generated' -e '^clang-tidy' build/clang-tidy.log
    exit 1
}
echo "lint passed"
