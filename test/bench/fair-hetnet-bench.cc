// SPDX-License-Identifier: GPL-2.0-only
#include "systems/fair-hetnet/random-problems.h"

#include <benchmark/benchmark.h>

namespace ns3::fiwi::test
{

/// Ten delivery periods of the preset's size in turn. Arguments: min-max or not, effort in percent.
static void
FairHetnetPeriod(benchmark::State& state)
{
    const auto fairness = static_cast<fairhetnet::Fairness>(state.range(0));
    const fairhetnet::SearchOptions options{static_cast<double>(state.range(1)) / 100, {}};
    uint32_t seed = 0;
    double logSum = 0;
    for ([[maybe_unused]] auto iteration : state)
    {
        state.PauseTiming();
        const fairhetnet::Problem period = DrawHetnetPeriod(++seed, {}, fairness);
        state.ResumeTiming();
        logSum +=
            std::log(Solve(period, GetPlacement(period), options, MakeSeededSource(1)).objective);
    }
    state.counters["objective"] = std::exp(logSum / seed);
}

BENCHMARK(FairHetnetPeriod)
    ->ArgsProduct({{0, 1}, {1, 2, 10, 100}})
    ->Iterations(10)
    ->Unit(benchmark::kMillisecond);

static void
FairHetnetDeliveryAware(benchmark::State& state)
{
    const fairhetnet::Problem caching = DrawHetnet(1, {}, fairhetnet::Fairness::PROPORTIONAL);
    for ([[maybe_unused]] auto iteration : state)
    {
        benchmark::DoNotOptimize(PlaceForDelivery(caching, {}, MakeSeededSource(1)));
    }
}

BENCHMARK(FairHetnetDeliveryAware)->Unit(benchmark::kMillisecond);

} // namespace ns3::fiwi::test
