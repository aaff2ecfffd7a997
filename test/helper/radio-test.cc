// SPDX-License-Identifier: GPL-2.0-only
#include "support/test-errors.h"
#include "support/test-network.h"

#include "ns3/mobility-model.h"

#include <cmath>

namespace ns3::fiwi::test
{

/// One user at 100 m with a path gain of distance^-2, and a cached file.
static Bench
FreeSpaceBench(double fileBits)
{
    Bench bench(Catalog({1}, {fileBits}), {{1e6}}, 1e6);
    bench.Cache({{0, 1}});
    bench.deployment.users[0].position = {100, 0, 0};
    RadioSetup& radio = bench.deployment.access;
    radio.table.clear();
    radio.band = {4, 1e6};
    radio.noiseDbmPerHz = -90; // 1 uW in a subcarrier
    radio.makeLossModel = [] {
        auto loss = CreateObject<LogDistancePropagationLossModel>();
        loss->SetPathLossExponent(2);
        loss->SetReference(1, 0);
        return loss;
    };
    return bench;
}

TEST(Radio, AddsShannonsRatesOverSubcarriersAndShares)
{
    Bench bench = FreeSpaceBench(8e6);
    bench.plan.cells[0].access = {{0, 0, 0.03}, {0, 2, 0.15, 0.5}};
    const BenchRun run(bench);
    EXPECT_NEAR(run.network.GetUsers()[0].access->GetReceiveRateBps(0), 2e6 + 0.5 * 4e6, 1e-3);
}

TEST(Radio, AMoveChangesTheRateOfTheFrameOnTheAir)
{
    Bench bench = FreeSpaceBench(8e6);
    bench.plan.cells[0].access = {{0, 0, 0.03}};
    bench.deployment.transport.train = 1000;
    BenchRun run(bench);
    run.network.GetUsers()[0].client->Request(0);
    run.Run(1);
    run.network.GetUsers()[0].node->GetObject<MobilityModel>()->SetPosition(
        {std::sqrt(30000), 0, 0});
    run.Run(100);
    // 2 Mbit in the first second, and the other 6 at 1 Mb/s.
    EXPECT_NEAR(run.completed.at(0).delayS, 7, 1e-8);
}

TEST(Radio, AUserWithoutARateWaitsUntilItGetsOne)
{
    Bench bench = FreeSpaceBench(8e6);
    bench.plan.cells[0].access.clear();
    BenchRun run(bench);
    run.network.GetUsers()[0].client->Request(0);
    run.Run(5);
    EXPECT_EQ(run.Metric("unfinished_requests"), 1);
    EXPECT_EQ(run.Metric("unfinished_wait_max_s"), 5);
    run.network.GetCells()[0].access->SetGrants({{0, 0, 0.03}});
    run.Run(100);
    EXPECT_NEAR(run.completed.at(0).delayS, 9, 1e-8);
}

TEST(Radio, AnInterfererCountsAlwaysOrOnlyWhileItSends)
{
    for (Interference interference : {Interference::ALWAYS_ON, Interference::ACTIVE})
    {
        Bench bench(Catalog({1, 1}, {4e6, 1e6}), {{1e6}, {1e6}}, 1e6);
        bench.Cache({{0, 1}, {1, 1}});
        bench.deployment.access.band = {1, 1e6, Fading::NONE, interference};
        bench.deployment.access.table = {{{0, {3}, 3}, {1, {2}, 2}}, {{0, {2}, 2}, {1, {3}, 3}}};
        BenchRun run(bench);
        run.network.GetUsers()[0].client->Request(0);
        run.network.GetUsers()[1].client->Request(1);
        run.Run(100);
        // 1 Mb/s beside the interferer, and 2 Mb/s once that has fallen silent after 1 s.
        EXPECT_NEAR(run.completed.at(1).delayS,
                    interference == Interference::ACTIVE ? 2.5 : 4,
                    1e-7);
        EXPECT_EQ(run.Metric("bound_violations"), 0);
    }
}

TEST(Radio, FetchedBytesTakeTheirOwnLane)
{
    Bench bench(Catalog({1, 1}, {8e5, 8e5}), {{8e6}}, 8e12);
    bench.Cache({{0, 1}});
    bench.plan.cells[0].access = {{0, 0, 1, 0.8}, {0, 0, 1, 0.2, FETCHED_LANE}};
    BenchRun run(bench);
    run.network.GetUsers()[0].client->Request(0);
    run.network.GetUsers()[0].client->Request(1);
    run.Run(100);
    EXPECT_NEAR(run.completed.at(0).delayS, 0.125, 1e-8);
    EXPECT_NEAR(run.completed.at(1).delayS, 0.5, 1e-8);
}

TEST(Controller, NamesEachConstraintThatAPlanBreaks)
{
    Bench bench(Catalog({1, 1}, {8e5, 8e5}), {{8e6}, {8e6}}, 8e6);
    bench.deployment.cells[0].storageBytes = 1.5e5;
    const BenchRun run(bench);
    const auto apply = [&](const CellPlan& first) {
        Plan plan = bench.plan;
        plan.cells[0] = first;
        run.network.GetController()->Apply(plan);
    };
    EXPECT_INPUT_ERROR(apply({{{0, 1}, {1, 1}}, {}, {}}), "cell 0 uses 1.6e+06 bits of storage");
    EXPECT_INPUT_ERROR(apply({{{0, 1}, {0, 1}}, {}, {}}), "caches file 0 twice");
    EXPECT_INPUT_ERROR(apply({{{2, 1}}, {}, {}}), "caches file 2, but the catalog has 2");
    EXPECT_INPUT_ERROR(apply({{}, {{0, 0, 900}}, {}}), "its power budget is 998 W");
    EXPECT_INPUT_ERROR(apply({{}, {{1, 0, 1}}, {}}), "receiver 1, which it does not serve");
    EXPECT_INPUT_ERROR(apply({{}, {{0, 3, 1}, {0, 3, 1}}, {}}), "gives out subcarrier 3 2 times");
    EXPECT_INPUT_ERROR(apply({{}, {{0, 0, NAN}}, {}}), "a power of nan");
}

} // namespace ns3::fiwi::test
