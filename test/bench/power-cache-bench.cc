// SPDX-License-Identifier: GPL-2.0-only
#include "systems/power-cache/sample-graphs.h"
#include "systems/power-cache/solver/cooperative/cooperative.h"
#include "systems/power-cache/solver/solvers.h"

#include <benchmark/benchmark.h>

namespace ns3::fiwi::powercache
{

namespace
{

/// The paper's Algorithm 2 as printed, O(NCJ), with loads rounded up to 1 Mb/s. It finds the value
/// only.
Solution
SolveByTextbookTable(const Problem& problem)
{
    const double stepBps = 1e6;
    const CacheMenu menu(problem.catalog, problem.GetCapacityBits(problem.cells.front()));
    std::vector<double> table(static_cast<size_t>(problem.backhaulBps / stepBps) + 1, 0.0);
    for (const Cell& cell : problem.cells)
    {
        const RateCurve rate = MakeRateCurve(problem, cell, PowerSplit::WATER_FILLING);
        const std::vector<double> before = table;
        for (const Holding& holding : menu.GetHoldings())
        {
            const double rateBps = rate(holding.bits);
            const auto steps = static_cast<size_t>(std::ceil(rateBps * holding.miss / stepBps));
            for (size_t load = steps; load < table.size(); ++load)
            {
                table[load] = std::max(table[load], before[load - steps] + rateBps);
            }
        }
    }
    return {{}, table.back(), {}};
}

Solution
SolveExactlyWithDefaults(const Problem& problem)
{
    return SolveExactly(problem);
}

Solution
SolveWithAllFive(const Problem& problem)
{
    std::minstd_rand random;
    benchmark::DoNotOptimize(SolveByKnapsack(problem, PowerSplit::WATER_FILLING));
    benchmark::DoNotOptimize(SolveByKnapsack(problem, PowerSplit::EQUAL));
    benchmark::DoNotOptimize(SolveWithFullCaches(problem));
    benchmark::DoNotOptimize(
        SolveWithRandomCaches(problem, [&] { return random() / (random.max() + 1.0); }));
    return SolveExactly(problem);
}

using PowerCacheSolver = Solution (*)(const Problem&);

/// Solves the problems by turns, and reports the widest gap to a bound.
void
SolveByTurns(benchmark::State& state, PowerCacheSolver solve, const std::vector<Problem>& problems)
{
    size_t turn = 0;
    double gap = 0;
    for ([[maybe_unused]] auto iteration : state)
    {
        const Solution solution = solve(problems[turn++ % problems.size()]);
        gap = std::max(gap, solution.boundBps.value_or(0) / solution.throughputBps - 1);
    }
    if (gap > 0)
    {
        state.counters["gap_ppm"] = gap * 1e6;
    }
}

/// The argument is the feeder's rate in Mb/s.
void
PowerCache(benchmark::State& state, PowerCacheSolver solve)
{
    std::mt19937 random(1);
    std::vector<Problem> problems(100);
    for (Problem& problem : problems)
    {
        problem = DrawPaperProblem(random, 32, 6.25, 1e6 * state.range(0));
    }
    SolveByTurns(state, solve, problems);
}

/// Caches hold 40% of the catalog, and the feeder is given per cell.
void
PowerCacheScale(benchmark::State& state, PowerCacheSolver solve)
{
    std::mt19937 random(1);
    const int64_t cells = state.range(0);
    const int64_t files = state.range(1);
    Problem problem = DrawPaperProblem(random, cells, 19.5, 1e6 * state.range(2) * cells);
    problem.catalog = state.range(3) == 1 ? DrawUnequalCatalog(random, files, 4e11 / files, 0.8)
                                          : Catalog::Zipf(files, 8e11 / files, 0.8);
    SolveByTurns(state, solve, {problem});
}

/// The paper's cells, with wires to their neighbours and 250 Mb/s of feeder for every 32.
void
Cooperative(benchmark::State& state, const char* routing)
{
    std::mt19937 random(1);
    const int64_t cells = state.range(0);
    Problem problem = DrawPaperProblem(random, cells, 6.25, 250e6 / 32 * cells);
    problem.catalog = Catalog::Zipf(state.range(1), 8e8, 0.8);
    const Snapshot snapshot = MakeMesh(problem, routing, 1e6 * state.range(2));
    for ([[maybe_unused]] auto iteration : state)
    {
        const Plan plan = PlanTogether(snapshot, [&] { return (random() + 0.5) * 0x1p-32; });
        state.counters["gap_ppm"] = 1e6 * (plan.bound.value_or(0) / plan.objective.value_or(0) - 1);
    }
}

void
AddMeshes(benchmark::internal::Benchmark* cases)
{
    cases->ArgNames({"cells", "files", "wireMbps"})
        ->Args({32, 1000, 10'000})
        ->Args({32, 1000, 20})
        ->Args({256, 100'000, 10'000})
        ->Unit(benchmark::kMillisecond);
}

void
AddPaperFeeders(benchmark::internal::Benchmark* cases)
{
    cases->ArgName("Mbps")->Arg(250)->Arg(500)->Arg(1250)->Arg(2000)->Unit(benchmark::kMillisecond);
}

} // namespace

BENCHMARK_CAPTURE(PowerCache, textbook, SolveByTextbookTable)->Apply(AddPaperFeeders);
BENCHMARK_CAPTURE(PowerCache, exact, SolveExactlyWithDefaults)->Apply(AddPaperFeeders);
BENCHMARK_CAPTURE(PowerCache, five, SolveWithAllFive)->Apply(AddPaperFeeders);
BENCHMARK_CAPTURE(Cooperative, nearest, "nearest")->Apply(AddMeshes);
BENCHMARK_CAPTURE(Cooperative, hash, "hash")->Apply(AddMeshes);
BENCHMARK_CAPTURE(PowerCacheScale, five, SolveWithAllFive)
    ->ArgNames({"cells", "files", "Mbps", "unequal"})
    ->ArgsProduct({{32, 1024}, {1000}, {20, 80}, {0, 1}})
    ->ArgsProduct({{32}, {100'000}, {20, 80}, {0, 1}})
    ->Unit(benchmark::kMillisecond);

} // namespace ns3::fiwi::powercache
