// SPDX-License-Identifier: GPL-2.0-only
#include "experiment/run/single-run.h"
#include "experiment/settings/sweep.h"
#include "sample-problems.h"
#include "support/test-errors.h"
#include "support/test-files.h"
#include "systems/power-cache/problem-json.h"
#include "systems/power-cache/solver/solvers.h"

#include "ns3/config.h"
#include "ns3/double.h"

namespace ns3::fiwi::powercache
{

namespace
{

RunResult
PlanExactly(Settings settings)
{
    return RunOnce(settings.Set("mode", "plan").Set("optimizer", "exact"), {true, "", {}});
}

Metrics
PlanMetrics(const Settings& settings)
{
    return PlanExactly(settings).optimizers.at(0).metrics;
}

/// With so many users in a cell, its water-filling is close to the ergodic capacity.
void
ExpectCrowdsMeetTheBound(const std::string& preset)
{
    Settings settings(preset);
    settings.Set("cells", "4").Set("users", "8000").Set("exactUsers", "true");
    const Metrics metrics =
        PlanMetrics(settings.Set("subcarriers", "4000").Set("backhaul", "1e14"));
    EXPECT_NEAR(metrics.at("objective") / metrics.at("bound_throughput_bps"), 1, 0.02);
}

} // namespace

TEST(PowerCacheSystem, ThePresetIsThePapersTable)
{
    const Metrics metrics = PlanMetrics(Settings("fiwi-ofdma").Set("backhaul", "0.25Gbps"));
    EXPECT_NEAR(metrics.at("published_bound_bps"), 2.0541e9, 2e5);
    EXPECT_NEAR(metrics.at("bound_throughput_bps"), 1.1611e9, 2e5);
    EXPECT_NEAR(metrics.at("objective"), 1.1611e9, 2e5);
    EXPECT_DOUBLE_EQ(metrics.at("analytic_cache_utilization"), 1);
}

TEST(PowerCacheSystem, TheLossModelsDrawWhatTheAnalysisAssumes)
{
    ExpectCrowdsMeetTheBound("fiwi-ofdma");
    ExpectCrowdsMeetTheBound("fiwi-mmwave");
    Config::SetDefault("ns3::fiwi::MmWaveLossModel::AntennaGain", DoubleValue(30));
    Config::SetDefault("ns3::fiwi::MmWaveLossModel::Blockage", DoubleValue(0.01));
    Config::SetDefault("ns3::fiwi::MmWaveLossModel::NlosExponent", DoubleValue(3));
    ExpectCrowdsMeetTheBound("fiwi-mmwave");
    Config::Reset();
}

TEST(PowerCacheSystem, GivesNoMeanBoundsOutsideTheirAssumptions)
{
    EXPECT_EQ(PlanMetrics(Settings().Set("fileSizeSigma", "1")).count("bound_throughput_bps"), 0U);
    const Metrics metrics =
        PlanMetrics(Settings().Set("problem", test::CasePath("power-cache-tiny.json")));
    EXPECT_EQ(metrics.count("bound_throughput_bps"), 0U);
}

TEST(PowerCacheSystem, ARunsFilesRepeatItsObjective)
{
    const RunResult first = PlanExactly(Settings("fiwi-mmwave").Set("backhaul", "9Gbps"));
    const test::TempFolder folder;
    Settings again;
    again.Set("problem", folder.Write("p.json", first.files.at("problem.json")));
    again.Set("solution", folder.Write("s.json", first.files.at("solution.json")));
    EXPECT_DOUBLE_EQ(RunOnce(again, {}).optimizers.at(0).metrics.at("objective"),
                     first.optimizers.at(0).metrics.at("objective"));
}

TEST(PowerCacheSystem, AFeederBoundPlanFillsTheFeeder)
{
    for (const char* pon : {"ideal", "gpon", "epon"})
    {
        for (const char* packetSize : {"1460", "200"})
        {
            SCOPED_TRACE(std::string(pon) + " with packets of " + packetSize);
            Settings settings("fiwi-mmwave");
            settings.Set("optimizer", "exact").Set("cells", "4").Set("users", "40");
            settings.Set("storage", "0").Set("pon", pon).Set("packetSize", packetSize);
            if (std::string(pon) == "ideal")
            {
                settings.Set("backhaul", "1Gbps");
            }
            settings.Set("train", "1").Set("warmup", "0.05").Set("duration", "0.2");
            const Metrics metrics = RunOnce(settings, {}).optimizers.at(0).metrics;
            EXPECT_GT(metrics.at("backhaul_utilization"), 0.99);
            const double contentShare = std::stod(packetSize) / (std::stod(packetSize) + 40);
            EXPECT_NEAR(metrics.at("throughput_bps") / metrics.at("objective"), contentShare, 0.01);
        }
    }
}

TEST(PowerCacheSystem, PlansForAProblemFilesOwnFeederRate)
{
    Problem problem = ReadProblem(JsonInput::ReadFile(test::CasePath("power-cache-tiny.json")));
    const test::TempFolder folder;
    for (double backhaulBps : {0.0, 0.25, 10.5, 4e7, 1e30})
    {
        problem.backhaulBps = backhaulBps;
        const std::string path = folder.Write("p.json", WriteProblem(problem).Dump());
        const double optimumBps = SolveExactly(problem).throughputBps;
        EXPECT_NEAR(PlanMetrics(Settings().Set("problem", path)).at("objective"),
                    optimumBps,
                    1e-9 * optimumBps);
    }
}

TEST(PowerCacheSystem, ARateChoosesTheIdealPonAndIsRefusedForARealOne)
{
    const auto ratePlanned = [](const Settings& settings) {
        const std::string problem =
            PlanExactly(ExpandSweep(settings).at(0).settings).files.at("problem.json");
        return JsonInput::Parse(problem, "problem")["backhaul_bps"].Number();
    };
    EXPECT_EQ(ratePlanned(Settings("quickstart").Set("backhaul", "2.488Gbps")), 2.488e9);
    EXPECT_EQ(ratePlanned(Settings("quickstart").Set("sweep", "backhaul=2e9,3e9")), 2e9);
    EXPECT_INPUT_ERROR(ratePlanned(Settings().Set("backhaul", "2e9").Set("pon", "epon")), "ideal");
}

} // namespace ns3::fiwi::powercache
