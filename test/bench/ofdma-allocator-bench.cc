// SPDX-License-Identifier: GPL-2.0-only
#include "support/random-ofdma.h"

#include <benchmark/benchmark.h>

namespace ns3::fiwi::test
{

/// Arguments: links, subcarriers, budgets.
static void
OfdmaAllocator(benchmark::State& state)
{
    const OfdmaProblem problem =
        DrawOfdmaProblem(1, state.range(0), state.range(1), state.range(2), 1e8);
    for ([[maybe_unused]] auto iteration : state)
    {
        const OfdmaAllocation allocation = AllocateOfdma(problem);
        state.counters["gap"] = allocation.score.cost / allocation.bound - 1;
    }
}

BENCHMARK(OfdmaAllocator)
    ->Args({5, 64, 1})
    ->Args({24, 256, 4})
    ->Args({240, 2560, 4})
    ->Unit(benchmark::kMillisecond);

} // namespace ns3::fiwi::test
