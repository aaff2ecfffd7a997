// SPDX-License-Identifier: GPL-2.0-only
#include "run-options.h"
#include "support/test-errors.h"
#include "support/test-files.h"

#include "ns3/rng-seed-manager.h"

#include <cmath>

namespace ns3::fiwi::test
{

static Metrics
RunExact(Options options)
{
    options["optimizer"] = "exact";
    return RunWith(options).at(0).metrics;
}

TEST(MainJob, QuickstartMeasuresEnoughAndAgreesWithTheory)
{
    const std::vector<OptimizerResult> results = RunWith({});
    ASSERT_EQ(results.size(), 5U);
    for (const OptimizerResult& result : results)
    {
        SCOPED_TRACE(result.optimizer);
        const Metrics& metrics = result.metrics;
        EXPECT_GE(metrics.at("requests"), 1000);
        EXPECT_EQ(metrics.at("hits") + metrics.at("misses"), metrics.at("requests"));
        EXPECT_EQ(metrics.at("bound_violations") + metrics.at("dropped_packets"), 0);
        EXPECT_NEAR(metrics.at("predicted_throughput_bps") / metrics.at("throughput_bps"), 1, 0.02);
        EXPECT_NEAR(metrics.at("hit_ratio"), metrics.at("planned_hit_ratio"), 0.03);
        EXPECT_EQ(result.intervals.size(), 4U);
        EXPECT_TRUE(result.warnings.empty());
        EXPECT_LE(metrics.at("objective"), results[0].metrics.at("objective_bound"));
    }
    // As `--train=1` measures them in two minutes.
    EXPECT_NEAR(results[0].metrics.at("packet_delay_mean_s") / 4.56e-3, 1, 0.05);
    EXPECT_NEAR(results[0].metrics.at("packet_delay_p50_s") / 2.27e-3, 1, 0.05);
    EXPECT_NEAR(results[0].metrics.at("packet_delay_p99_s") / 13.15e-3, 1, 0.1);
}

TEST(MainJob, BurstsOfMissesCostTheEponPlanTwoPercent)
{
    const Metrics metrics = RunExact({{"problem", CasePath("power-cache-epon.json")},
                                      {"mode", "packet"},
                                      {"overheads", "false"},
                                      {"duration", "15000"},
                                      {"train", "1024"}});
    EXPECT_NEAR(metrics.at("planned_throughput_bps"), 2.461e9, 0.001e9);
    EXPECT_NEAR(metrics.at("throughput_bps"), 2.41e9, 0.015e9);
}

TEST(MainJob, TrainsKeepThroughputAndPacketDelays)
{
    Options options{{"fileSize", "4MB"},
                    {"storage", "1.6GB"},
                    {"cachePower", "1.5e-10"},
                    {"warmup", "1"},
                    {"duration", "20"},
                    {"train", "1"}};
    const Metrics single = RunExact(options);
    options["train"] = "16";
    const Metrics trains = RunExact(options);
    EXPECT_NEAR(trains.at("throughput_bps") / single.at("throughput_bps"), 1, 0.01);
    EXPECT_LT(trains.at("timed_packets"), trains.at("packets") / 4);
    for (const auto& [key, value] : single)
    {
        if (key.find("packet_delay_") != std::string::npos && key.find("max") == std::string::npos)
        {
            const bool analytic = key == "packet_delay_floor_s" || key == "packet_delay_bound_s";
            EXPECT_NEAR(trains.at(key), value, analytic ? 0 : 0.05 * value + 1e-4) << key;
        }
    }
}

TEST(MainJob, AutomaticTrainsKeepAReactiveCachesDelayWithinOnePercent)
{
    const std::string options = "cells=1 users=1 exactUsers=true fileSize=600kB storage=1MB "
                                "backhaul=8Mbps workload=isolated cachePolicy=lru warmup=0 ";
    const Metrics trains = RunOne(options).metrics;
    EXPECT_GT(trains.at("train"), 1);
    EXPECT_NEAR(trains.at("file_delay_mean_s") /
                    RunOne(options + "train=1 duration=1000").metrics.at("file_delay_mean_s"),
                1,
                0.01);
}

TEST(MainJob, OneSeedGivesOneResultWhateverElseRuns)
{
    Options options{{"cells", "4"},
                    {"users", "20"},
                    {"fileSize", "100kB"},
                    {"workload", "poisson"},
                    {"requestRate", "3"},
                    {"duration", "5"},
                    {"warmup", "1"},
                    {"train", "1"}};
    const Metrics alone = RunExact(options);
    options["optimizer"] = "wf-rc,exact";
    const std::vector<OptimizerResult> both = RunWith(options);
    EXPECT_EQ(both[1].metrics, alone);
    EXPECT_EQ(both[0].metrics.at("requests"), alone.at("requests"));
    RngSeedManager::SetRun(2);
    EXPECT_NE(RunExact(options).at("throughput_bps"), alone.at("throughput_bps"));
    RngSeedManager::SetRun(1);
}

TEST(MainJob, HeadroomLeavesItsShareOfTheFeederFree)
{
    const Metrics metrics =
        RunExact({{"backhaul", "1Gbps"}, {"headroom", "0.25"}, {"mode", "plan"}});
    EXPECT_NEAR(metrics.at("planned_throughput_bps") * (1 - metrics.at("planned_hit_ratio")),
                750e6,
                2e6);
}

TEST(MainJob, EmptyAndOverfullNetworksRun)
{
    const auto runSmall = [](Options options) {
        options.insert({{"cells", "6"},
                        {"users", "3"},
                        {"exactUsers", "true"},
                        {"files", "5"},
                        {"fileSize", "100kB"},
                        {"duration", "2"},
                        {"optimizer", "wf-fc"}});
        return RunWith(options).at(0).metrics;
    };
    EXPECT_EQ(runSmall({{"users", "0"}}).at("throughput_bps"), 0);
    EXPECT_EQ(runSmall({{"storage", "0"}}).at("hit_ratio"), 0);
    EXPECT_EQ(runSmall({}).at("hit_ratio"), 1);
    EXPECT_EQ(runSmall({{"power", "2W"}}).at("unserved_users"), 3);
    EXPECT_INPUT_ERROR(runSmall({{"power", "1W"}}), "below its circuit power");
}

TEST(MainJob, AnUnstableNetworkGetsNoMean)
{
    const Metrics metrics =
        RunExact({{"workload", "poisson"}, {"requestRate", "1"}, {"mode", "plan"}});
    EXPECT_EQ(metrics.at("unstable"), 1);
    EXPECT_EQ(metrics.count("predicted_file_delay_s"), 0U);
}

TEST(MainJob, AHeavyOverloadStillEndsWithItsVerdict)
{
    const Metrics metrics = RunExact(
        {{"workload", "poisson"}, {"requestRate", "1000"}, {"cells", "2"}, {"users", "10"}});
    EXPECT_EQ(metrics.at("unstable"), 1);
    EXPECT_GT(metrics.at("unfinished_requests"), metrics.at("completed_requests"));
}

TEST(MainJob, RefusesWhatItCouldNotFinishOrWrite)
{
    EXPECT_INPUT_ERROR(RunExact({{"fileSize", "1PB"}}), "give a shorter duration");
    EXPECT_INPUT_ERROR(RunExact({{"mode", "plan"}, {"packetLog", "true"}}), "--mode=packet");
}

TEST(OwnSolution, IsCheckedAndRun)
{
    const std::string folder = FIWI_SOURCE_DIR "/examples/problems/";
    Options options{{"problem", folder + "two-cells.json"},
                    {"solution", folder + "two-cells-solution.json"},
                    {"mode", "packet"},
                    {"duration", "100"}};
    const Metrics metrics = RunWith(options).at(0).metrics;
    const double rateBps = 1e6 * std::log2(6001.0 * 901 * 10001 * 1601 * 181);
    EXPECT_NEAR(metrics.at("objective"), rateBps, 1);
    EXPECT_NEAR(metrics.at("hit_ratio"), 0.75, 0.05);

    const TempFolder scratch;
    options["solution"] = scratch.Write(
        "bad.json",
        R"({"cells": [{"cached": [0, 1, 2, 3], "power_w": [0.1, 0.1]}, {"cached": [], "power_w": [0.5, 0.5, 0.5]}]})");
    for (const char* constraint : {"storage", "power", "backhaul"})
    {
        EXPECT_INPUT_ERROR(RunWith(options), constraint);
    }
}

} // namespace ns3::fiwi::test
