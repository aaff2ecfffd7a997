// SPDX-License-Identifier: GPL-2.0-only
#include "run-options.h"
#include "support/test-errors.h"

#include <gmock/gmock.h>

namespace ns3::fiwi::test
{

using testing::Contains;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;

static const std::string SMALL = "cells=2 users=8 exactUsers=true fileSize=20kB ";

TEST(RunLength, FollowsTheSpreadOfFileSizes)
{
    const OptimizerResult result = RunOne("fileSizeSigma=1.5 train=1024");
    // By Little's law, whatever the sizes are.
    EXPECT_NEAR(result.metrics.at("file_delay_mean_s") /
                    result.metrics.at("predicted_file_delay_s"),
                1,
                0.04);
    EXPECT_GT(result.metrics.at("warmup_s"), result.metrics.at("file_delay_p99_s"));
    EXPECT_THAT(MarksOf(result), IsEmpty());
}

TEST(RunLength, FollowsTheLoad)
{
    const OptimizerResult result = RunOne("workload=poisson requestRate=0.007 train=1024");
    EXPECT_NEAR(result.metrics.at("file_delay_mean_s") /
                    result.metrics.at("predicted_file_delay_s"),
                1,
                0.04);
    EXPECT_NEAR(result.metrics.at("file_delay_p99_s"), 600, 50);
    EXPECT_THAT(MarksOf(result), IsEmpty());
}

TEST(RunLength, ARunThatIsTooShortSaysSo)
{
    for (const char* options : {"fileSizeSigma=1.5 warmup=200 duration=700",
                                "workload=poisson requestRate=0.007 warmup=200 duration=1000",
                                "cells=2 users=8 warmup=200 duration=1000"})
    {
        EXPECT_THAT(MarksOf(RunOne(std::string("train=1024 ") + options)), Contains("short run"))
            << options;
    }
    EXPECT_THAT(RunOne("cells=2 users=8 duration=100").intervals, IsEmpty());
}

TEST(RunLength, PeriodsLastTheirTime)
{
    const Metrics metrics = RunOne(SMALL + "workload=periodic requestRate=1 periods=2").metrics;
    EXPECT_EQ(metrics.at("duration_s"), 2);
    EXPECT_DOUBLE_EQ(metrics.at("throughput_bps"), 8 * 8 * 20e3);

    const Metrics endless = RunOne(SMALL + "workload=periodic requestRate=0.37").metrics;
    const double periods = 0.37 * endless.at("duration_s");
    EXPECT_NEAR(periods, std::round(periods), 1e-6);
}

TEST(RunLength, MergedRepeatsAreNoStall)
{
    const OptimizerResult result =
        RunOne("scenario=multicell-ofdma optimizer=nc requestsPerUser=2 periods=10");
    EXPECT_LT(result.metrics.at("requests"), 2 * 10 * 24);
    EXPECT_THAT(result.notes, Not(Contains(HasSubstr("stalled"))));
}

TEST(Precision, IsMetByAllOptimizersInOneDuration)
{
    const std::string options = SMALL + "storage=2MB backhaul=40Mbps workload=poisson ";
    const auto results = RunWith(OptionsOf(options + "optimizer=exact,wf-rc precision=1.5%"));
    for (const OptimizerResult& result : results)
    {
        ASSERT_EQ(result.intervals.size(), 4U);
        for (const auto& [key, halfWidth] : result.intervals)
        {
            EXPECT_LE(halfWidth, 0.015 * result.metrics.at(key)) << key;
        }
        EXPECT_EQ(result.metrics.at("duration_s"), results[0].metrics.at("duration_s"));
    }
    EXPECT_GT(results[0].metrics.at("duration_s"),
              RunWith(OptionsOf(options + "optimizer=exact,wf-rc"))[0].metrics.at("duration_s"));
}

TEST(Precision, SaysWhyItStopped)
{
    const auto reasonWith = [](const std::string& options) {
        const std::vector<Warning> warnings = RunOne(SMALL + options).warnings;
        return warnings.empty() ? "" : warnings.back().note;
    };
    EXPECT_THAT(reasonWith("workload=poisson precision=1e-5"), HasSubstr("too long to compute"));
    EXPECT_THAT(reasonWith("workload=poisson requestRate=200 precision=0.1"),
                HasSubstr("backlog grows"));
}

TEST(Precision, IsRefusedWhereItCannotWork)
{
    EXPECT_INPUT_ERROR(RunOne(SMALL + "precision=0.1 duration=10"), "chooses the duration");
    EXPECT_INPUT_ERROR(RunOne(SMALL + "precision=0.1 workload=periodic periods=3"), "by itself");
    EXPECT_INPUT_ERROR(RunOne(SMALL + "precision=0.1 failCell=0"), "a cell fails");
}

} // namespace ns3::fiwi::test
