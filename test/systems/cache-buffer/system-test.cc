// SPDX-License-Identifier: GPL-2.0-only
#include "experiment/run/single-run.h"
#include "support/test-errors.h"
#include "support/test-files.h"
#include "systems/cache-buffer/network.h"
#include "systems/cache-buffer/problem-json.h"
#include "systems/cache-buffer/solver/solvers.h"

#include "ns3/config.h"
#include "ns3/fiwi-network.h"
#include "ns3/fiwi-two-tier.h"
#include "ns3/simulator.h"
#include "ns3/string.h"

namespace ns3::fiwi::cachebuffer
{

namespace
{

using Options = std::map<std::string, std::string>;

RunResult
RunWith(Options options, Options defaults = {})
{
    options.merge(defaults);
    Settings settings(KIND);
    for (const auto& [name, value] : options)
    {
        settings.Set(name, value);
    }
    return RunOnce(settings, {true, "", {}});
}

/// A small network under the paper's own assumptions, unless the options say otherwise.
Metrics
MeasureLoneDownloads(const Options& options)
{
    const Options defaults{{"optimizer", "icp"},
                           {"users", "100"},
                           {"duration", "20000"},
                           {"train", "64"},
                           {"forwarding", "store-and-forward"},
                           {"overheads", "false"}};
    return RunWith(options, defaults).optimizers.at(0).metrics;
}

Problem
ReadWrittenProblem(const RunResult& run)
{
    return ReadProblem(JsonInput::Parse(run.files.at("problem.json"), "problem.json"));
}

} // namespace

TEST(CacheBufferSystem, ThePresetPosesTheReferenceProblem)
{
    const RunResult run = RunWith({{"mode", "plan"}});
    const Problem problem = ReadWrittenProblem(run);
    EXPECT_NEAR(problem.macroAccessCost, 660, 0.005 * 660);
    const std::vector<Pico> expected{{1e9, 6.03, 0.1318}, {1e9, 26.4, 0.0788}, {1e9, 7.65, 0.1216}};
    for (size_t pico = 0; pico < 3; ++pico)
    {
        EXPECT_EQ(problem.picos.at(pico).storageBits, expected[pico].storageBits);
        EXPECT_NEAR(problem.picos[pico].accessCost / expected[pico].accessCost, 1, 0.005);
        EXPECT_NEAR(problem.picos[pico].fronthaulCost / expected[pico].fronthaulCost, 1, 0.005);
    }
    ASSERT_EQ(run.optimizers.size(), 5);
    EXPECT_NEAR(run.optimizers[0].tables.at("iterations").rows.back().at(1),
                run.optimizers[0].metrics.at("objective"),
                1e-9);

    const TwoTierNetwork defaults;
    const UserForecast macro = defaults.Deploy().cells.back().forecast.value();
    EXPECT_DOUBLE_EQ(macro.users * macro.hzPerBps, problem.macroAccessCost);
    EXPECT_EQ(8 * defaults.picos[0].storageBytes, problem.picos[0].storageBits);
    EXPECT_EQ(defaults.picos[0].bufferTurnoverS, problem.turnoverS);
}

TEST(CacheBufferSystem, TheRadioGivesACrowdTheForecastCosts)
{
    TwoTierNetwork twoTier;
    twoTier.users = 20'000;
    Snapshot snapshot = Network(twoTier.Deploy()).GetController()->TakeSnapshot();
    Simulator::Destroy();
    const Problem forecast = ToProblem(snapshot);
    for (CellState& cell : snapshot.cells)
    {
        cell.forecast.reset();
    }
    const Problem drawn = ToProblem(snapshot);
    EXPECT_NEAR(drawn.macroAccessCost / forecast.macroAccessCost, 1, 0.03);
    for (size_t pico = 0; pico < 3; ++pico)
    {
        EXPECT_NEAR(drawn.picos[pico].accessCost / forecast.picos[pico].accessCost, 1, 0.2);
    }
}

TEST(CacheBufferSystem, AProblemFileComesBackAsSolutionsToItself)
{
    const std::string path = test::CasePath("cache-buffer-uneven.json");
    const Problem problem = ReadProblem(JsonInput::ReadFile(path));
    const RunResult run =
        RunWith({{"problem", path}, {"forwarding", "store-and-forward"}, {"overheads", "false"}});
    for (const OptimizerResult& result : run.optimizers)
    {
        const auto file =
            JsonInput::Parse(run.files.at("solution-" + result.optimizer + ".json"), "s");
        const Verdict verdict = Judge(problem, ReadChoices(file, problem));
        EXPECT_THAT(verdict.broken, testing::IsEmpty());
        EXPECT_NEAR(verdict.objective, file["objective"].Number(), 1e-9);
    }
    const Metrics& exact = run.optimizers.back().metrics;
    EXPECT_NEAR(exact.at("objective"), SolveExact(problem).objective, 1e-9);
    // One user in each of the 13 cells.
    EXPECT_NEAR(exact.at("user_delay_s"), exact.at("objective") / 13, 1e-9);
    EXPECT_NEAR(exact.at("published_file_delay_s"), exact.at("objective") / 13, 1e-9);
    EXPECT_NEAR(exact.at("predicted_file_delay_s"), exact.at("objective") / 13, 1e-9);
}

TEST(CacheBufferSystem, AUsersSolutionIsApplied)
{
    const RunResult run =
        RunWith({{"problem", test::CasePath("cache-buffer-paper.json")},
                 {"solution", test::CasePath("cache-buffer-paper.solution.json")}});
    EXPECT_NEAR(run.optimizers.at(0).metrics.at("objective"), 3.3249034837831353, 1e-9);
}

TEST(CacheBufferSystem, EachFileOfALoneStoredDownloadTakesEquation6)
{
    // One user at 2 Mb/s. The cache holds 2.5 Mbit, and the buffer 1.5 Mbit, less than a file.
    const test::TempFolder folder;
    const std::string problem = folder.Write("p.json", R"({"format": 1, "kind": "cache-buffer",
        "bandwidth_hz": 1e6, "buffer_turnover_s": 3, "macro_access_cost": 0,
        "catalog": {"popularity": [0.4, 0.3, 0.3], "size_bits": [2e6, 1e6, 4e6]},
        "cells": [{"storage_bits": 4e6, "access_cost": 0.5, "fronthaul_cost": 0.2}]})");
    const std::string solution =
        folder.Write("s.json", R"({"cells": [{"fraction": [1, 0.5, 0], "fronthaul_hz": 8e5}]})");
    const RunResult run = RunWith({{"problem", problem},
                                   {"solution", solution},
                                   {"mode", "packet"},
                                   {"duration", "300"},
                                   {"forwarding", "store-and-forward"},
                                   {"overheads", "false"}});
    const double perMissedMbitS = 0.2 / 0.8 + 3 / 1.5;
    const std::vector<double> expectedS{1, 0.5 + 0.5 * perMissedMbitS, 2 + 4 * perMissedMbitS};
    const ResultTable& table = run.optimizers.at(0).tables.at("published-delays");
    ASSERT_EQ(table.rows.size(), 3);
    for (size_t file = 0; file < 3; ++file)
    {
        EXPECT_NEAR(table.rows[file].at(3), expectedS[file], 1e-9) << "published";
        EXPECT_NEAR(table.rows[file].at(4), expectedS[file], 1e-6) << "measured";
    }
}

TEST(CacheBufferSystem, Equation6HoldsInEveryCorner)
{
    for (const Options& options :
         std::vector<Options>{{},
                              {{"zipf", "0"}},
                              {{"storage", "500kB"}, {"optimizer", "ocfbob"}},
                              {{"storage", "2GB"}},
                              {{"bufferTurnover", "0"}},
                              {{"bufferTurnover", "0"}, {"storage", "0"}},
                              {{"fileSizeSigma", "1"}},
                              {{"cells", "6"}, {"optimizer", "sacp"}}})
    {
        SCOPED_TRACE(testing::PrintToString(options));
        const Metrics metrics = MeasureLoneDownloads(options);
        EXPECT_LT(metrics.at("published_delay_error_max"), 1e-4);
        EXPECT_NEAR(metrics.at("pico_delay_over_published"), 1, 1e-4);
        EXPECT_NEAR(metrics.at("predicted_file_delay_s") / metrics.at("published_file_delay_s"),
                    1,
                    1e-9);
        EXPECT_EQ(metrics.at("dropped_packets"), 0);
        EXPECT_EQ(metrics.at("bound_violations"), 0);
    }
}

TEST(CacheBufferSystem, CutThroughBeatsEquation6AndLoadExceedsIt)
{
    EXPECT_LT(MeasureLoneDownloads({{"forwarding", "cut-through"}}).at("pico_delay_over_published"),
              0.9);
    const Metrics loaded = MeasureLoneDownloads(
        {{"workload", "saturated"}, {"duration", "300"}, {"bufferTurnover", "50"}});
    EXPECT_GT(loaded.at("pico_delay_over_published"), 1.1);
}

TEST(CacheBufferSystem, APlanOutsideTheModelIsNotJudgedByIt)
{
    TwoTierNetwork twoTier;
    twoTier.users = 50;
    const Snapshot snapshot = Network(twoTier.Deploy()).GetController()->TakeSnapshot();
    Simulator::Destroy();
    const Plan plan = ToPlan(snapshot, SolveIcp(ToProblem(snapshot)).picos);
    Plan changed = plan;
    *changed.cells[1].bufferBits /= 2;
    EXPECT_INPUT_ERROR(ToChoices(snapshot, changed), "buffer of cell 1");
    changed = plan;
    changed.cells.back().access.front().powerW /= 2;
    EXPECT_INPUT_ERROR(ToChoices(snapshot, changed), "cell 3 does not serve its users in equal");
    changed = plan;
    changed.backhaul.front().powerW /= 2;
    EXPECT_INPUT_ERROR(ToChoices(snapshot, changed), "full power");
}

TEST(CacheBufferSystem, BadSettingsNameTheirCause)
{
    EXPECT_INPUT_ERROR(RunWith({{"radius", "300"}}), "overlaps pico cell 2");
    EXPECT_INPUT_ERROR(RunWith({{"bandwidth", "0"}}), "out of range");
    EXPECT_INPUT_ERROR(RunWith({{"storage", "0"}}), "storage: pico cell 0 has no room");
    EXPECT_INPUT_ERROR(RunWith({{"power", "0"}}), "power: pico cell 0");
    EXPECT_INPUT_ERROR(RunWith({{"macroPower", "0"}}), "macroPower:");
    EXPECT_INPUT_ERROR(RunWith({{"cells", "50"}}), "could be placed without overlap");
    EXPECT_INPUT_ERROR(RunWith({{"cells", "500"}}), "too many");
    EXPECT_INPUT_ERROR(RunWith({{"bufferTurnover", "1e-10"}}), "bufferTurnover:");
}

TEST(CacheBufferSystem, OwnSitesAndUsersPoseTheProblem)
{
    const test::TempFolder folder;
    const std::string sites = folder.Write("sites.csv", "x,y,storage\n400,0,50MB\n-400,0,200MB\n");
    const std::string users = folder.Write("users.csv", "x,y\n410,0\n0,300\n0,-600\n");
    const Problem problem =
        ReadWrittenProblem(RunWith({{"sites", sites}, {"userFile", users}, {"mode", "plan"}}));
    ASSERT_EQ(problem.picos.size(), 2);
    EXPECT_EQ(problem.picos[0].storageBits, 400e6);
    EXPECT_EQ(problem.picos[1].storageBits, 1600e6);
    EXPECT_GT(problem.picos[0].accessCost, 0);
    EXPECT_EQ(problem.picos[1].accessCost, 0) << "it has no user";
}

TEST(CacheBufferSystem, AChangingNetworkIsNotSetAgainstTheFormulasOfItsStart)
{
    const auto expectMeasuredOnly = [](Options options) {
        options["duration"] = "20";
        options["users"] = "60";
        options["fileSize"] = "10kB";
        const Metrics metrics = MeasureLoneDownloads(options);
        EXPECT_GT(metrics.at("pico_file_delay_mean_s"), 0);
        for (const char* key :
             {"pico_delay_over_published", "published_delay_error_max", "published_file_delay_s"})
        {
            EXPECT_EQ(metrics.count(key), 0U) << key;
        }
    };
    expectMeasuredOnly({{"speed", "10"}});
    Config::SetDefault("ns3::fiwi::OfdmaChannel::RefreshInterval", StringValue("1s"));
    expectMeasuredOnly({});
    Config::Reset();
}

TEST(CacheBufferSystem, TheObjectiveFollowsARadioGivenAsAnAttribute)
{
    Config::SetDefault("ns3::fiwi::OfdmaChannel::PropagationLossModel",
                       StringValue("ns3::FriisPropagationLossModel"));
    const Metrics metrics = MeasureLoneDownloads({{"duration", "1"}, {"users", "30"}});
    Config::Reset();
    EXPECT_NEAR(metrics.at("user_delay_s") / metrics.at("published_file_delay_s"), 1, 1e-9);
}

} // namespace ns3::fiwi::cachebuffer
