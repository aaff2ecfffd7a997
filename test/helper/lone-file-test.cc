// SPDX-License-Identifier: GPL-2.0-only
#include "support/test-network.h"

#include <gmock/gmock.h>

namespace ns3::fiwi::test
{

/// One user at 10 Mb/s behind a 40 Mb/s feeder, and one file of 1 MB.
static Bench
LoneBench()
{
    return {Catalog({1}, {8e6}), {{10e6}}, 40e6};
}

static RequestRecord
Download(const Bench& bench)
{
    BenchRun run(bench);
    run.network.GetUsers()[0].client->Request(0);
    run.Run(100);
    EXPECT_EQ(run.statistics->GetFigures()["bound_violations"], 0);
    EXPECT_EQ(run.Metric("checked_packets"), bench.singlePackets == 0 ? 0 : run.Metric("packets"));
    EXPECT_EQ(run.network.GetCells()[0].buffer->GetReservedBytes(), 0U);
    return run.completed.at(0);
}

static auto
PartsAre(const DelayParts& parts)
{
    return testing::Pointwise(testing::DoubleNear(5e-9), parts);
}

TEST(LoneFile, AHitTakesItsAirTime)
{
    Bench bench = LoneBench();
    bench.Cache({{0, 1}});
    const RequestRecord request = Download(bench);
    EXPECT_TRUE(request.hit);
    EXPECT_NEAR(request.delayS, 0.8, 1e-9);
    EXPECT_THAT(request.parts, PartsAre({0, 0, 0, 0, 0, 0.8}));
}

TEST(LoneFile, CutThroughAddsOneFrameOnTheQuickerLink)
{
    Bench bench = LoneBench();
    EXPECT_NEAR(Download(bench).delayS, 0.8 + 8000 / 40e6, 1e-9);
    bench.deployment.transport.train = 8;
    bench.singlePackets = 0;
    EXPECT_NEAR(Download(bench).delayS, 0.8 + 64000 / 40e6, 1e-9);
    bench.deployment.backhaulBps = 2e6;
    EXPECT_NEAR(Download(bench).delayS, 4 + 64000 / 10e6, 1e-9);
}

TEST(LoneFile, StoreAndForwardRunsItsStagesInTurn)
{
    Bench bench = LoneBench();
    bench.Cache({{0, 0.25}});
    bench.deployment.transport.forwarding = Forwarding::STORE_AND_FORWARD;
    bench.deployment.cells[0].bufferBytes = 200'500;
    bench.deployment.cells[0].bufferTurnoverS = 0.401;
    const RequestRecord request = Download(bench);
    EXPECT_FALSE(request.hit);
    // 750 kB pass the feeder, and the buffer at 500 kB/s.
    EXPECT_THAT(request.parts, PartsAre({0, 0, 0.15, 1.5, 0, 0.8}));
    EXPECT_NEAR(request.delayS, 2.45, 5e-9);
}

TEST(LoneFile, CutThroughSendsTheCachedPartWhileItFetches)
{
    Bench bench = LoneBench();
    bench.Cache({{0, 0.5}});
    EXPECT_NEAR(Download(bench).delayS, 0.8, 1e-9);
}

TEST(LoneFile, OverheadsAddHeadersRequestsAndPropagation)
{
    Bench bench = LoneBench();
    bench.deployment.transport.overheads = true;
    bench.deployment.users[0].position = {299.792458, 0, 0};
    const double airS = 1e-6;
    const double fibreS = 20 * 4.9e-6;
    const double requestS = 320 / 20e6 + airS;
    const double fileS = 1000 * 8320 / 10e6 + airS;
    EXPECT_NEAR(Download(bench).delayS, requestS + (320 + 8320) / 40e6 + 2 * fibreS + fileS, 5e-9);
    bench.Cache({{0, 1}});
    EXPECT_NEAR(Download(bench).delayS, requestS + fileS, 5e-9);
}

TEST(LoneFile, RoundingToNanosecondsDoesNotAddUp)
{
    Bench bench(Catalog({1}, {8e8}), {{9.7e9}}, 1e6);
    bench.Cache({{0, 1}});
    EXPECT_NEAR(Download(bench).delayS, 8e8 / 9.7e9, 2e-9);
}

TEST(LoneFile, TheWindowFillsALongFastPath)
{
    Bench bench(Catalog({1}, {8e7}), {{500e6}}, 0);
    bench.deployment.transport.overheads = true;
    bench.deployment.pon = "gpon";
    bench.deployment.cells[0].fibreM = 60e3;
    EXPECT_LT(Download(bench).delayS, 8.32e7 / 500e6 + 2e-3);
}

TEST(SharedFetch, AFileWantedTwiceCrossesTheBackhaulOnce)
{
    for (Forwarding forwarding : {Forwarding::CUT_THROUGH, Forwarding::STORE_AND_FORWARD})
    {
        Bench bench(Catalog({1}, {8e6}), {{10e6, 20e6}}, 40e6);
        bench.deployment.transport.shareFetches = true;
        bench.deployment.transport.forwarding = forwarding;
        BenchRun run(bench);
        run.network.GetUsers()[0].client->Request(0);
        run.Run(0.1);
        run.network.GetUsers()[1].client->Request(0);
        run.Run(9.9);
        EXPECT_EQ(run.completed.size(), 2U);
        EXPECT_EQ(run.Metric("misses"), 2);
        EXPECT_NEAR(run.Metric("backhaul_utilization"), 0.2 / 10, 1e-9);
        EXPECT_EQ(run.network.GetCells()[0].buffer->GetReservedBytes(), 0U);
    }
}

TEST(Energy, IsChargedForCircuitsCacheAndTimeOnTheAir)
{
    Bench bench = LoneBench();
    bench.Cache({{0, 1}});
    bench.deployment.cells[0].cacheWPerBit = 1e-7;
    BenchRun run(bench);
    run.network.GetUsers()[0].client->Request(0);
    run.Run(10);
    EXPECT_NEAR(run.Metric("circuit_energy_j"), 2 * 10, 1e-9);
    EXPECT_NEAR(run.Metric("cache_energy_j"), 0.8 * 10, 1e-9);
    EXPECT_NEAR(run.Metric("radio_energy_j"), 1.2 * 0.8, 1e-9);
}

} // namespace ns3::fiwi::test
