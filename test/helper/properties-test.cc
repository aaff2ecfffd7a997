// SPDX-License-Identifier: GPL-2.0-only
#include "support/test-network.h"

#include <gtest/gtest.h>
#include <numeric>

namespace ns3::fiwi::test
{

static void
ExpectBalanced(const Network& network)
{
    const ByteLedger ledger = network.GetLedger();
    EXPECT_EQ(ledger.requested, ledger.delivered + ledger.inFlight + ledger.dropped);
    EXPECT_EQ(ledger.dropped, 0U);
    for (const Cell& cell : network.GetCells())
    {
        EXPECT_LE(cell.buffer->GetReservedBytes(), std::ceil(cell.buffer->GetCapacityBytes()));
    }
}

static void
ExpectPartsSumTo(const DelayParts& parts, double delayS)
{
    EXPECT_NEAR(std::accumulate(parts.begin(), parts.end(), 0.0), delayS, 1e-12);
    EXPECT_GE(*std::min_element(parts.begin(), parts.end()), 0);
}

TEST(RandomNetworks, ConserveBytesAndKeepWithinTheirBounds)
{
    const char* const workloads[] = {"saturated", "poisson", "periodic", "isolated"};
    double packets = 0;
    for (uint32_t seed = 0; seed < 600; ++seed)
    {
        SCOPED_TRACE(seed);
        std::mt19937 random(seed);
        const Bench bench = RandomBench(random);
        const std::string workload = workloads[seed % 4];
        std::map<std::string, std::string> attributes;
        if (workload == "poisson" || workload == "periodic")
        {
            attributes["RequestRate"] = std::to_string(random() % 4 * 300);
        }
        if (workload == "periodic")
        {
            attributes["RequestsPerUser"] = std::to_string(1 + random() % 4);
        }
        BenchRun run(bench, workload, attributes);
        for (int step = 0; step < 4; ++step)
        {
            run.Run(0.0123);
            ExpectBalanced(run.network);
        }
        auto metrics = run.statistics->GetFigures();
        ASSERT_EQ(metrics["bound_violations"], 0);
        EXPECT_EQ(metrics.at("checked_packets"), metrics.at("timed_packets"));
        EXPECT_EQ(metrics.count("unchecked_packets"), 0U);
        packets += metrics.at("packets");
        for (const RequestRecord& request : run.completed)
        {
            ExpectPartsSumTo(request.parts, request.delayS);
        }
        const DelayDistribution delays = run.statistics->GetPacketDelays();
        ExpectPartsSumTo(delays.GetMeanParts(), delays.GetMeanS());
        if (delays.GetCount() > 0)
        {
            const DelayBounds bounds(run.network.GetController()->GetSnapshot(), bench.plan);
            EXPECT_GE(delays.GetMinS() + 1e-8, bounds.GetNetworkFloorS().value());
            EXPECT_LE(delays.GetMaxS() - 1e-8, bounds.GetNetworkBoundS().value());
        }
    }
    EXPECT_GT(packets, 500'000);
}

TEST(RandomNetworks, FinishEveryRequestAsAHitOrAMiss)
{
    for (uint32_t seed = 0; seed < 150; ++seed)
    {
        SCOPED_TRACE(seed);
        std::mt19937 random(seed);
        Bench bench = RandomBench(random);
        bench.singlePackets = 100;
        BenchRun run(bench);
        const Catalog& catalog = run.network.GetService()->GetCatalog();
        size_t requests = 0;
        uint64_t bytes = 0;
        for (const User& user : run.network.GetUsers())
        {
            for (int count = 0; count < 5 && user.client->IsServed(); ++count, ++requests)
            {
                const uint32_t file = random() % catalog.GetCount();
                user.client->Request(file);
                bytes += catalog.GetWholeBytes(file);
            }
        }
        run.Run(1000);
        ASSERT_EQ(run.completed.size(), requests);
        const auto hits = std::count_if(run.completed.begin(),
                                        run.completed.end(),
                                        [](const auto& request) { return request.hit; });
        EXPECT_EQ(run.Metric("hits"), hits);
        EXPECT_EQ(run.Metric("hits") + run.Metric("misses"), requests);
        EXPECT_EQ(run.network.GetLedger().delivered, bytes);
        for (const Cell& cell : run.network.GetCells())
        {
            EXPECT_EQ(cell.buffer->GetReservedBytes(), 0U);
        }
    }
}

TEST(DelayBound, IsNearlyReachedWhenAllUsersMissAtOnce)
{
    for (const char* pon : {"ideal", "epon", "gpon", "xgpon"})
    {
        Bench bench(Catalog({1}, {8e6}), std::vector(8, std::vector(5, 1e9)), 100e6);
        bench.deployment.pon = pon;
        bench.deployment.transport.overheads = true;
        BenchRun run(bench, "saturated");
        run.Run(0.2);
        const DelayBounds bounds(run.network.GetController()->GetSnapshot(), bench.plan);
        EXPECT_EQ(run.Metric("bound_violations"), 0) << pon;
        EXPECT_GT(run.Metric("packet_delay_max_s"), 0.8 * bounds.GetNetworkBoundS().value()) << pon;
    }
}

TEST(DelayBound, CatchesALinkThatIsSlowerOrQuickerThanPlanned)
{
    for (double powerW : {0.9, 1.0, 1.1})
    {
        Bench bench(Catalog({1}, {8e5}), {{10e6}}, 40e6);
        bench.Cache({{0, 1}});
        BenchRun run(bench, "saturated");
        run.network.GetCells()[0].access->SetGrants({{0, 0, powerW}});
        run.Run(1);
        EXPECT_EQ(run.Metric("bound_violations") > 0, powerW != 1) << powerW;
    }
}

TEST(DelayBound, IsNotClaimedOnceGainsChange)
{
    Bench bench(Catalog({1}, {8e5}), {{10e6}}, 40e6);
    BenchRun run(bench, "saturated");
    run.Run(1);
    run.network.GetAccessChannel()->SetPath(0, {0, {1e-3}, 1e-3});
    run.Run(1);
    EXPECT_EQ(run.Metric("bound_violations"), 0);
    EXPECT_GT(run.Metric("unchecked_packets"), 0);
}

} // namespace ns3::fiwi::test
