// SPDX-License-Identifier: GPL-2.0-only
#include "support/test-network.h"

#include "ns3/uinteger.h"

#include <cmath>
#include <gtest/gtest.h>

namespace ns3::fiwi::test
{

/// A random network with larger files, and so with trains that are harmless.
static Bench
BenchForTrains(uint32_t seed)
{
    std::mt19937 random(seed);
    Bench bench = RandomBench(random);
    Deployment& deployment = bench.deployment;
    std::vector<double> sizeBits = deployment.catalog.GetSizeBits();
    for (double& bits : sizeBits)
    {
        bits =
            8.0 * deployment.transport.packetBytes * (500 + random() % 1500) + 8 * (random() % 99);
    }
    deployment.catalog = Catalog(deployment.catalog.GetPopularity(), sizeBits);
    for (CellSite& cell : deployment.cells)
    {
        cell.bufferTurnoverS *= 1e9 / cell.bufferBytes / 50;
        cell.bufferBytes = 2e7;
    }
    deployment.transport.train = 8;
    return bench;
}

/// How long the bench takes for about so many packets, and the request rate that loads it lightly.
static std::pair<double, double>
PaceOf(const Bench& bench, double packets)
{
    BenchRun run(bench, "saturated");
    run.Run(0.1);
    const double packetsPerS = std::max(1.0, run.Metric("packets")) / 0.1;
    const auto users = static_cast<double>(bench.deployment.users.size());
    return {packets / packetsPerS, 0.15 * packetsPerS / 1250 / std::max(1.0, users)};
}

static int
SampledSeeds()
{
    const char* seeds = std::getenv("FIWI_CASES");
    return seeds != nullptr ? std::stoi(seeds) : 16;
}

TEST(SampledDelays, AreThoseOfARunWithoutTrains)
{
    double timed = 0;
    double packets = 0;
    double logRatios = 0;
    for (int seed = 0; seed < SampledSeeds(); ++seed)
    {
        SCOPED_TRACE(seed);
        Bench bench = BenchForTrains(seed);
        bench.singlePackets = 300'000;
        const auto [seconds, rate] = PaceOf(bench, 1e6);
        std::vector<std::map<std::string, double>> metrics;
        std::map<std::string, double> intervals;
        for (const uint32_t train : {1, 8})
        {
            bench.deployment.transport.train = train;
            const bool poisson = seed % 2 == 1;
            BenchRun run(
                bench,
                poisson ? "poisson" : "saturated",
                poisson ? std::map<std::string, std::string>{{"RequestRate", std::to_string(rate)}}
                        : std::map<std::string, std::string>());
            run.network.GetService()->SetAttribute("ExpectedPackets", UintegerValue(1'000'000));
            run.Run(poisson ? seconds / 0.15 : seconds);
            metrics.push_back(run.statistics->GetFigures());
            intervals = run.statistics->GetIntervals();
            const ByteLedger ledger = run.network.GetLedger();
            EXPECT_EQ(ledger.requested, ledger.delivered + ledger.inFlight);
        }
        if (metrics[0].at("packets") < 1e5)
        {
            continue;
        }
        EXPECT_EQ(metrics[1].at("bound_violations"), 0);
        for (const char* key : {"throughput_bps", "packet_delay_mean_s"})
        {
            const double truth = metrics[0].at(key);
            EXPECT_NEAR(metrics[1].at(key), truth, 0.03 * truth + 1.5 * intervals[key]) << key;
        }
        logRatios +=
            std::log(metrics[1].at("packet_delay_mean_s") / metrics[0].at("packet_delay_mean_s"));
        timed += metrics[1].at("timed_packets");
        packets += metrics[1].at("packets");
    }
    EXPECT_NEAR(logRatios / SampledSeeds(), 0, 0.04);
    EXPECT_GT(packets, 2e5 * SampledSeeds());
    EXPECT_LT(timed, packets / 4);
}

TEST(SampledDelays, KeepWithinTheBoundsOfSinglePacketsWhateverTheTrain)
{
    const char* const workloads[] = {"saturated", "poisson", "periodic", "isolated"};
    double checked = 0;
    double packets = 0;
    for (int seed = 0; seed < 12 * SampledSeeds(); ++seed)
    {
        SCOPED_TRACE(seed);
        std::mt19937 random(seed);
        Bench bench = RandomBench(random);
        bench.deployment.transport.train = 2 + random() % 100;
        bench.singlePackets = 500;
        const bool open = seed % 4 == 1 || seed % 4 == 2;
        BenchRun run(bench,
                     workloads[seed % 4],
                     open ? std::map<std::string, std::string>{{"RequestRate", "300"}}
                          : std::map<std::string, std::string>());
        run.Run(0.5);
        auto metrics = run.statistics->GetFigures();
        EXPECT_EQ(metrics["bound_violations"], 0);
        checked += metrics.at("checked_packets");
        packets += metrics.at("packets");
    }
    EXPECT_GT(checked, 2000 * SampledSeeds());
    EXPECT_LT(checked, packets / 4);
}

TEST(SampledDelays, WeighTheirPacketsByWhatTheyStandFor)
{
    // The first seconds, which are sampled densely, have only the quick user's hits of 2 x 0.1 ms.
    // Then come as many packets of 2 x 1 ms for the slow one.
    Bench bench(Catalog({1}, {8e9}), {{80e6, 8e6}}, 1e6);
    bench.Cache({{0, 1}});
    bench.deployment.transport.train = 64;
    bench.singlePackets = 100'000;
    BenchRun run(bench);
    for (const User& user : run.network.GetUsers())
    {
        user.client->Request(0);
        run.Run(1001);
    }
    EXPECT_EQ(run.Metric("packets"), 2e6);
    EXPECT_LT(run.Metric("timed_packets"), 1e5);
    EXPECT_NEAR(run.Metric("packet_delay_mean_s"), 1.1e-3, 0.02e-3);
    EXPECT_NEAR(run.Metric("packet_delay_max_s"), 2e-3, 1e-8);
}

TEST(SampledDelays, CostAFullFeederLessThanOnePercent)
{
    // The radios are barely quicker than their share of the feeder, so it cannot catch up.
    Bench bench(Catalog({1}, {8e7}), {std::vector(20, 10.2e6)}, 200e6);
    bench.deployment.transport.train = 64;
    bench.singlePackets = 400'000;
    BenchRun run(bench, "saturated");
    run.network.GetService()->SetAttribute("ExpectedPackets", UintegerValue(5'000'000));
    run.Run(200);
    EXPECT_GT(run.Metric("throughput_bps"), 0.99 * 200e6);
}

} // namespace ns3::fiwi::test
