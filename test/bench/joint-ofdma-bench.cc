// SPDX-License-Identifier: GPL-2.0-only
#include "systems/joint-ofdma/random-problems.h"
#include "systems/joint-ofdma/solver/solvers.h"

#include <benchmark/benchmark.h>

namespace ns3::fiwi::test
{

/// Arguments: the multiple of the paper's users and subcarriers, cells, requests per user.
static void
JointOfdma(benchmark::State& state)
{
    const uint32_t scale = state.range(0);
    const uint32_t cells = state.range(1);
    const uint32_t requests = state.range(2);
    jointofdma::Problem problem =
        DrawJointOfdmaProblem(1, {cells, 24 * scale, requests, 256 * scale, 128 * scale});
    for ([[maybe_unused]] auto iteration : state)
    {
        const Plan plan = jointofdma::SolveJointly(problem);
        state.counters["gap"] = plan.objective.value() / plan.bound.value() - 1;
    }
}

BENCHMARK(JointOfdma)
    ->Args({1, 4, 1})
    ->Args({1, 4, 2})
    ->Args({10, 4, 1})
    ->Args({10, 4, 2})
    ->Args({10, 40, 1})
    ->Args({10, 40, 2})
    ->Unit(benchmark::kMillisecond);

} // namespace ns3::fiwi::test
