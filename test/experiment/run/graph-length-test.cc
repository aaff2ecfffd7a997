// SPDX-License-Identifier: GPL-2.0-only
#include "experiment/run/reactive-caches.h"
#include "experiment/run/run-length.h"
#include "support/test-network.h"

#include "ns3/fiwi-links.h"

#include <gmock/gmock.h>

namespace ns3::fiwi::test
{

/// Two cells without caches, of five users at 100 Mb/s each, under an OLT.
static Bench
BehindAnOlt(double fileBytes, double metroBps)
{
    Bench bench(Catalog::Zipf(2000, 8 * fileBytes, 0), std::vector(2, std::vector(5, 1e8)), 1e10);
    AddOlt(bench.deployment, 0, metroBps, 0);
    return bench;
}

static PlannedNetwork
PlanOf(const Bench& bench)
{
    return {BenchRun(bench, "saturated").network.GetController()->GetSnapshot(), bench.plan};
}

static RunLength
LengthOf(const Bench& bench)
{
    const PlannedNetwork planned = PlanOf(bench);
    return ChooseRunLength(Settings(), planned.snapshot, {planned}, {});
}

TEST(GraphRuns, HalfLoadTheBusiestLinkAnywhere)
{
    Traffic traffic;
    traffic.pattern = Traffic::Pattern::POISSON;
    // Ten users and files of 8 Mbit, behind 80 Mb/s.
    EXPECT_NEAR(ChooseRequestRate({PlanOf(BehindAnOlt(1e6, 8e7))}, traffic), 0.5, 1e-9);
}

TEST(GraphRuns, LastLongEnoughForASlowWireEvenWithoutAPrediction)
{
    Bench bench = BehindAnOlt(1e6, 8e7);
    // It ends ten requests a second.
    EXPECT_NEAR(LengthOf(bench).durationS.value(), 150, 11);
    bench.deployment.cells[0].bufferBytes = 5000;
    EXPECT_NEAR(LengthOf(bench).durationS.value(), 150, 11);
}

TEST(GraphRuns, KeepTrainsSmallAgainstARelaysBuffer)
{
    Bench bench = BehindAnOlt(1e8, 1e9);
    EXPECT_GE(LengthOf(bench).train, 64U);
    bench.deployment.relays[0].bufferBytes = 1e6;
    EXPECT_EQ(LengthOf(bench).train, 8U);
}

TEST(GraphRuns, WarmARelayThatAloneIsReactive)
{
    Bench bench = BehindAnOlt(1e6, 1e10);
    bench.deployment.relays[0].storageBytes = 1e9;
    bench.deployment.relays[0].cachePolicy = "lru";
    const auto [snapshot, plan] = PlanOf(bench);
    EXPECT_TRUE(HasReactiveCaches(snapshot));
    EXPECT_FALSE(HasReactiveCells(snapshot));
    // Half of 2,000 equal files are seen in 2,000 ln 2 requests, and 125 end each second.
    EXPECT_NEAR(LengthOf(bench).warmupS, 3 * 1386 / 125.0, 1);

    OptimizerResult result;
    result.metrics = {{"planned_hit_ratio", 0}, {"predicted_throughput_bps", 1}};
    const Metrics before = result.metrics;
    AnalyseReactiveCaches(snapshot, PlannedLinks(snapshot, plan), result);
    EXPECT_EQ(result.metrics, before);

    bench.deployment.catalog = Catalog::Zipf(2000, 8000, 0);
    bench.deployment.relays[0].storageBytes = 1e6;
    BenchRun run(bench, "saturated");
    const System::Measurement measure = WatchReactiveCaches(run.network, 1e-3);
    run.Run(0.05);
    measure(result);
    EXPECT_EQ(result.metrics.at("cache_fill"), 1);
    EXPECT_THAT(result.notes.back(), testing::HasSubstr("relays' caches were still filling"));
}

TEST(GraphRuns, PredictNothingButTheCellsHitsUnderARelayWithoutAModel)
{
    Bench bench = BehindAnOlt(1e6, 1e10);
    bench.deployment.relays[0].storageBytes = 1e9;
    bench.deployment.relays[0].cachePolicy = "sieve";
    for (CellSite& cell : bench.deployment.cells)
    {
        cell.storageBytes = 2e8;
        cell.cachePolicy = "lru";
    }
    const auto [snapshot, plan] = PlanOf(bench);
    OptimizerResult result;
    result.metrics = {{"predicted_origin_share", 1}, {"predicted_throughput_bps", 1}};
    AnalyseReactiveCaches(snapshot, PlannedLinks(snapshot, plan), result);
    EXPECT_EQ(result.metrics.size(), 1U);
    EXPECT_NEAR(result.metrics.at("che_hit_ratio"), 0.1, 1e-6);
}

} // namespace ns3::fiwi::test
