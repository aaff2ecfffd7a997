// SPDX-License-Identifier: GPL-2.0-only
#include "experiment/run/theory-check.h"
#include "model/analysis/fetch-queues.h"
#include "run-options.h"

#include <gmock/gmock.h>

namespace ns3::fiwi::test
{

static const std::string ONE_LINK =
    "problem=" FIWI_SOURCE_DIR "/examples/validation/equal-files.json "
    "overheads=false workload=poisson requestRate=8 ";

static double
PredictedOverMeasured(const OptimizerResult& result, const std::string& what)
{
    return what == "throughput"
               ? result.metrics.at("predicted_throughput_bps") / result.metrics.at("throughput_bps")
               : result.metrics.at("predicted_file_delay_s") /
                     result.metrics.at("file_delay_mean_s");
}

TEST(Predictions, OneTransferAtATimeIsFirstInFirstOut)
{
    const OptimizerResult result =
        RunOne(ONE_LINK + "transfersPerUser=1 mode=packet train=128 duration=30000");
    EXPECT_NEAR(result.metrics.at("predicted_file_delay_s"), 0.3, 1e-6);
    EXPECT_EQ(result.natures.at("predicted_file_delay_s"), "exact");
    EXPECT_NEAR(result.metrics.at("file_delay_mean_s"), 0.3, 0.012);
}

TEST(Predictions, ARequestOfABatchWaitsOnlyForTheSmallerFile)
{
    // A file takes 0.05 s, or one time in ten 0.55 s: 0.1 s of its own, and 0.055 s of the other.
    const OptimizerResult result =
        RunOne("problem=" FIWI_SOURCE_DIR "/examples/validation/unequal-files.json "
               "overheads=false workload=periodic requestsPerUser=2 mergeRepeats=false "
               "requestRate=1 mode=packet train=1 duration=6000");
    EXPECT_NEAR(result.metrics.at("predicted_file_delay_s"), 0.155, 1e-6);
    EXPECT_NEAR(result.metrics.at("file_delay_mean_s"), 0.155, 0.01);
}

TEST(Predictions, GiveNoDelayForBatchesThatQueueForRoom)
{
    const std::string batches = "scenario=fiwi-mmwave cells=1 users=7 exactUsers=true files=20 "
                                "fileSize=20kB storage=0 workload=periodic requestRate=10 "
                                "forwarding=store-and-forward mode=plan buffer=";
    EXPECT_EQ(RunOne(batches + "1MB").metrics.count("predicted_file_delay_s"), 1U);
    const Metrics cramped = RunOne(batches + "40kB").metrics;
    EXPECT_EQ(cramped.count("predicted_file_delay_s"), 0U);
    EXPECT_EQ(cramped.count("predicted_throughput_bps"), 1U);
}

TEST(Predictions, CopeWithABufferThatIsAllButEmpty)
{
    EXPECT_EQ(WaitFactor(1e-16, 1e4), 0);
    // M/M/2 at half load waits a third of a service time.
    EXPECT_NEAR(WaitFactor(0.5, 2), 1.0 / 3, 1e-12);
}

TEST(Predictions, AreExactOnlyWhereTheirAssumptionsHold)
{
    const auto natureWith = [](const std::string& options) {
        return RunOne(ONE_LINK + options).natures.at("predicted_file_delay_s");
    };
    EXPECT_EQ(natureWith(""), "exact");
    for (const char* options : {"transfersPerUser=3",
                                "train=32",
                                "packetSize=60000",
                                "overheads=true",
                                "cachePolicy=lru"})
    {
        EXPECT_EQ(natureWith(options), "approximation") << options;
    }
}

TEST(Predictions, KnowThatABufferOfOneFileServesOneFetch)
{
    const OptimizerResult result = RunOne(
        "cells=2 users=8 fileSize=1MB workload=poisson forwarding=store-and-forward buffer=1MB");
    EXPECT_EQ(result.metrics.at("unstable"), 1);
    EXPECT_EQ(result.metrics.count("predicted_throughput_bps"), 0U);
    EXPECT_NEAR(result.metrics.at("throughput_bps"), 22e6, 1e6);
    EXPECT_THAT(result.warnings.at(0).note, testing::HasSubstr("room in the relay buffer"));
}

TEST(Predictions, AllowForMergedRepeats)
{
    const OptimizerResult result = RunOne("cells=2 users=8 files=20 fileSize=100kB "
                                          "workload=periodic requestsPerUser=8 mergeRepeats=true");
    EXPECT_NEAR(result.metrics.at("predicted_throughput_bps"), 41.5e6, 0.2e6);
    EXPECT_NEAR(PredictedOverMeasured(result, "throughput"), 1, 0.015);
}

TEST(Predictions, AllowForTheRoundTripOfSmallFiles)
{
    for (const std::string options : {"scenario=fiwi-mmwave fileSize=10kB storage=1MB",
                                      "scenario=fiwi-mmwave fileSize=3kB storage=0",
                                      "fileSize=20kB storage=0"})
    {
        EXPECT_NEAR(PredictedOverMeasured(RunOne("cells=2 users=8 " + options), "throughput"),
                    1,
                    0.04)
            << options;
    }
}

TEST(Predictions, AllowForSharedFetches)
{
    const std::string options = "optimizer=equal-share cells=1 users=20 exactUsers=true files=2 "
                                "fileSize=100kB storage=0 backhaul=50Mbps shareFetches=true ";
    // Twenty users ask for 80 Mb/s.
    const OptimizerResult poisson = RunOne(options + "workload=poisson requestRate=5");
    EXPECT_EQ(poisson.metrics.at("unstable"), 0);
    EXPECT_NEAR(poisson.metrics.at("offered_load"),
                poisson.metrics.at("backhaul_utilization"),
                0.1);
    EXPECT_NEAR(PredictedOverMeasured(poisson, "delay"), 1, 0.1);
    EXPECT_NEAR(PredictedOverMeasured(RunOne(options + "files=20 zipf=0"), "throughput"), 1, 0.15);
}

static OptimizerResult
Predicting(double throughputBps, const char* nature)
{
    OptimizerResult result;
    result.metrics = {{"predicted_throughput_bps", throughputBps},
                      {"throughput_bps", 100},
                      {"predicted_file_delay_s", 1},
                      {"duration_s", 1000},
                      {"unstable", 0}};
    result.intervals["throughput_bps"] = 1;
    result.natures["predicted_throughput_bps"] = nature;
    return result;
}

TEST(TheoryCheck, WarnsOfAPredictionFarOutsideTheInterval)
{
    const auto warningsWith = [](double throughputBps, const char* nature) {
        OptimizerResult result = Predicting(throughputBps, nature);
        CheckTheory(false, result);
        return result.warnings.size();
    };
    EXPECT_EQ(warningsWith(103, "exact"), 0U);
    EXPECT_EQ(warningsWith(110, "exact"), 1U);
    EXPECT_EQ(warningsWith(110, "approximation"), 0U);
    EXPECT_EQ(warningsWith(60, "approximation"), 1U);
}

TEST(TheoryCheck, AGrowingBacklogTakesBackTheWordStable)
{
    OptimizerResult result = Predicting(100, "exact");
    CheckTheory(true, result);
    EXPECT_THAT(MarksOf(result), testing::ElementsAre("growing backlog"));
    EXPECT_EQ(result.metrics.count("unstable") + result.metrics.count("predicted_file_delay_s"),
              0U);
}

TEST(TheoryCheck, SeesABacklogGrowWhereTheoryCannotTell)
{
    // One packet of room: a cell fetches 1,460 bytes each round trip.
    const OptimizerResult result =
        RunOne("cells=1 users=8 fileSize=20kB storage=0 buffer=1460 workload=poisson duration=20");
    EXPECT_EQ(result.metrics.count("unstable"), 0U);
    EXPECT_THAT(MarksOf(result), testing::Contains("growing backlog"));
}

TEST(Objective, IsAbsentWhereAPlanOwesItToABrokenConstraint)
{
    // equal-share gives each user several subchannels, where the problem allows one.
    const auto results =
        RunWith(OptionsOf("mode=plan cells=1 users=4 optimizer=equal-share,exact"));
    EXPECT_GT(results[0].metrics.at("planned_throughput_bps"),
              results[1].metrics.at("objective_bound"));
    EXPECT_EQ(results[0].metrics.at("infeasible_plans"), 1);
    EXPECT_EQ(results[0].metrics.count("objective") + results[0].metrics.count("optimality_gap"),
              0U);
}

TEST(Violations, AreCountedOnlyWhenAllPacketsWereChecked)
{
    const Metrics none = RunOne("cells=1 users=3 duration=1us warmup=0").metrics;
    EXPECT_EQ(none.at("checked_packets"), 0);
    EXPECT_EQ(none.count("bound_violations"), 0U);

    const Metrics some = RunOne("scenario=fair-hetnet optimizer=cmp effort=0.005 cells=1 periods=4 "
                                "fileSize=200kB requestRate=10")
                             .metrics;
    EXPECT_GT(some.at("unchecked_packets"), 0);
    EXPECT_EQ(some.at("checked_packets") + some.at("unchecked_packets"), some.at("packets"));
    EXPECT_EQ(some.count("bound_violations"), 0U);
}

} // namespace ns3::fiwi::test
