// SPDX-License-Identifier: GPL-2.0-only
#include "support/test-network.h"

#include "ns3/fiwi-prediction.h"

#include <gmock/gmock.h>

namespace ns3::fiwi::test
{

static Prediction
PredictionOf(const BenchRun& run)
{
    const auto controller = run.network.GetController();
    return Predict(controller->GetSnapshot(), controller->GetPlan());
}

/// Sends Poisson requests over one 8 Mb/s link, on which a 1,000-byte packet takes 1 ms.
static void
ExpectMeanDelay(Bench bench, double load, double requests, double expectedS)
{
    const double rate = load * 8e6 / bench.deployment.catalog.GetMeanRequestBits();
    const auto users = static_cast<double>(bench.deployment.users.size());
    BenchRun run(bench, "poisson", {{"RequestRate", std::to_string(rate / users)}});
    run.Run(requests / rate);
    EXPECT_NEAR(run.Metric("file_delay_mean_s") / expectedS, 1, 0.03) << load;
    EXPECT_NEAR(PredictionOf(run).fileDelayS.value().value / expectedS, 1, 0.005) << load;
    EXPECT_EQ(run.Metric("bound_violations"), 0);
}

static Bench
OneRadioLink(const Catalog& catalog, Scheduling scheduling)
{
    Bench bench(catalog, {{8e6}}, 1e6);
    for (uint32_t file = 0; file < catalog.GetCount(); ++file)
    {
        bench.plan.cells[0].cached.push_back({file, 1});
    }
    bench.deployment.transport.scheduling = scheduling;
    return bench;
}

TEST(Queueing, FifoWithEqualFilesIsMD1)
{
    for (double load : {0.3, 0.6, 0.8})
    {
        ExpectMeanDelay(OneRadioLink(Catalog({1}, {8000}), Scheduling::FIFO),
                        load,
                        4e5 * load * load,
                        1e-3 * (1 + load / (2 * (1 - load))));
    }
}

TEST(Queueing, FifoWithUnequalFilesIsMG1)
{
    // The service takes 1 ms with probability 0.9, else 11 ms: E[S] = 2 ms, E[S^2] = 13 ms^2.
    for (double load : {0.3, 0.6, 0.8})
    {
        ExpectMeanDelay(OneRadioLink(Catalog({9, 1}, {8000, 88000}), Scheduling::FIFO),
                        load,
                        8e5 * load * load,
                        1e-3 * (2 + load / 2 * 13 / (2 * (1 - load))));
    }
}

TEST(Queueing, RoundRobinIsProcessorSharing)
{
    // E[S] = 16 ms. First in, first out would be 20% quicker at the highest load.
    for (double load : {0.3, 0.6, 0.8})
    {
        ExpectMeanDelay(OneRadioLink(Catalog({1, 1}, {40000, 216000}), Scheduling::ROUND_ROBIN),
                        load,
                        3e5 * load * load,
                        16e-3 / (1 - load));
    }
}

TEST(Queueing, TheFeederIsOneQueueForAllUsers)
{
    Bench bench(Catalog({1, 1}, {40000, 216000}), std::vector(2, std::vector(2, 3e10)), 8e6);
    // Round robin tends to processor sharing as packets shrink against files.
    bench.deployment.transport.packetBytes = 400;
    ExpectMeanDelay(bench, 0.6, 4e4, 16e-3 / 0.4);
    bench.deployment.transport.packetBytes = 1000;
    bench.deployment.transport.scheduling = Scheduling::FIFO;
    ExpectMeanDelay(bench, 0.6, 4e4, 1e-3 * (16 + 0.6 / 16 * 377 / 0.8));
}

TEST(Queueing, UnderFifoAMissHoldsItsUsersLinkWhileItsFirstPacketIsFetched)
{
    Bench bench(Catalog({1}, {4000}), {{5e6}}, 20e6);
    bench.deployment.transport.scheduling = Scheduling::FIFO;
    // 0.2 ms on the feeder and 0.8 ms on the air: M/D/1 at a load of 0.6.
    ExpectMeanDelay(bench, 0.3, 1e5, 1.75e-3);
}

TEST(Queueing, AnOverloadedLinkHasNoMeanDelay)
{
    BenchRun run(OneRadioLink(Catalog({1}, {8000}), Scheduling::FIFO),
                 "poisson",
                 {{"RequestRate", "1200"}});
    run.Run(10);
    const Prediction prediction = PredictionOf(run);
    EXPECT_THAT(prediction.unstable, testing::HasSubstr("user 0 is offered 1.2 times"));
    EXPECT_FALSE(prediction.fileDelayS);
    EXPECT_NEAR(run.Metric("unfinished_requests"), 2000, 400);
}

TEST(Queueing, APeriodicUserNeverWaits)
{
    BenchRun run(OneRadioLink(Catalog({1}, {80000}), Scheduling::FIFO),
                 "periodic",
                 {{"RequestRate", "50"}});
    run.Run(0.999);
    EXPECT_EQ(run.Metric("requests"), 50);
    EXPECT_NEAR(run.Metric("file_delay_max_s"), 0.01, 1e-9);
    EXPECT_NEAR(PredictionOf(run).fileDelayS.value().value, 0.01, 1e-9);
}

TEST(Queueing, IsolatedRequestsSkipUsersWithoutARate)
{
    Bench bench(Catalog({1}, {8e4}), {{8e6, 0, 4e6}}, 8e6);
    bench.deployment.transport.forwarding = Forwarding::STORE_AND_FORWARD;
    BenchRun run(bench, "isolated");
    run.Run(1.001);
    EXPECT_NEAR(run.Metric("file_delay_mean_s"), 0.025, 1e-8);
    EXPECT_NEAR(PredictionOf(run).fileDelayS.value().value, 0.025, 1e-8);
    EXPECT_TRUE(PredictionOf(run).fileDelayS.value().exact);
}

/// 40 users at 10 Mb/s, half of whose requests hit, behind 200 Mb/s.
static Bench
BurstyMisses()
{
    Bench bench(Catalog({1, 1}, {8e5, 8e5}), {std::vector(40, 10e6)}, 200e6);
    bench.Cache({{0, 1}});
    return bench;
}

TEST(BurstyMisses, CostWhatTheClosedFormSays)
{
    BenchRun run(BurstyMisses(), "saturated", {}, 1);
    run.Run(31);
    const Estimate predicted = PredictionOf(run).throughputBps.value();
    EXPECT_NEAR(predicted.value, 379.6e6, 0.05e6);
    EXPECT_TRUE(predicted.exact);
    EXPECT_NEAR(run.Metric("throughput_bps") / 379.6e6, 1, 0.01);
}

TEST(BurstyMisses, AreTheSameInTrains)
{
    Bench bench = BurstyMisses();
    bench.deployment.catalog = Catalog({1, 1}, {8e6, 8e6});
    std::vector<std::map<std::string, double>> metrics;
    for (uint32_t train : {1, 16})
    {
        bench.deployment.transport.train = train;
        bench.deployment.transport.overheads = true;
        BenchRun run(bench, "saturated", {}, 2);
        run.Run(22);
        metrics.push_back(run.statistics->GetFigures());
    }
    for (const char* key : {"throughput_bps", "packets", "file_delay_mean_s"})
    {
        EXPECT_NEAR(metrics[1].at(key) / metrics[0].at(key), 1, 0.01) << key;
    }
}

} // namespace ns3::fiwi::test
