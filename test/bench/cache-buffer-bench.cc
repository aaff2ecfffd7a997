// SPDX-License-Identifier: GPL-2.0-only
#include "systems/cache-buffer/solver/solvers.h"

#include <benchmark/benchmark.h>

namespace ns3::fiwi::cachebuffer
{

namespace
{

/// The arguments are picos and files. The picos differ, and each holds about a tenth of the files.
void
CacheBuffer(benchmark::State& state, Solution (*solve)(const Problem&))
{
    Problem problem{Catalog::Zipf(state.range(1), 1e7, 0.8), 1e7, 5, 660, {}};
    for (int pico = 0; pico < state.range(0); ++pico)
    {
        const double storageBits = problem.catalog.GetTotalBits() * (0.08 + 0.01 * (pico % 5));
        problem.picos.push_back({storageBits, 10, 0.08 + 0.01 * (pico % 7)});
    }
    for ([[maybe_unused]] auto iteration : state)
    {
        benchmark::DoNotOptimize(solve(problem));
    }
}

Solution
SolveIcpWithDefaults(const Problem& problem)
{
    return SolveIcp(problem);
}

void
AddCacheBufferSizes(benchmark::internal::Benchmark* cases)
{
    cases->Args({3, 1000})->Args({100, 100'000})->Unit(benchmark::kMillisecond);
}

} // namespace

BENCHMARK_CAPTURE(CacheBuffer, icp, SolveIcpWithDefaults)->Apply(AddCacheBufferSizes);
BENCHMARK_CAPTURE(CacheBuffer, exact, SolveExact)->Apply(AddCacheBufferSizes);

} // namespace ns3::fiwi::cachebuffer
