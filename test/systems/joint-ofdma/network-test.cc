// SPDX-License-Identifier: GPL-2.0-only
#include "experiment/run/single-run.h"
#include "support/test-errors.h"
#include "support/test-files.h"
#include "systems/joint-ofdma/latency.h"
#include "systems/joint-ofdma/problem-json.h"

#include <cmath>
#include <numeric>

namespace ns3::fiwi::jointofdma
{

namespace
{

using Options = std::map<std::string, std::string>;

RunResult
RunMulticell(const Options& options, bool ideal = true)
{
    Settings settings("multicell-ofdma");
    if (ideal)
    {
        settings.Set("mode", "packet")
            .Set("forwarding", "store-and-forward")
            .Set("overheads", "false");
    }
    for (const auto& [name, value] : options)
    {
        settings.Set(name, value);
    }
    return RunOnce(settings, {true, "", {}});
}

Problem
WrittenProblem(const RunResult& run)
{
    return ReadProblem(JsonInput::Parse(run.files.at("problem.json"), "problem.json"));
}

/// Each link of the first period, and the sums over all periods.
void
ExpectMeasuredAsModelled(const OptimizerResult& result)
{
    const ResultTable& links = result.tables.at("links");
    ASSERT_THAT(std::vector(links.columns.begin(), links.columns.begin() + 7),
                testing::ElementsAre("stage",
                                     "receiver",
                                     "planned_bytes",
                                     "planned_rate_bps",
                                     "planned_latency_s",
                                     "bytes",
                                     "latency_s"));
    for (const std::vector<double>& row : links.rows)
    {
        EXPECT_EQ(row[5], row[2]) << result.optimizer << " " << row[0] << " " << row[1];
        EXPECT_NEAR(row[6], row[4], 1e-5 * row[4])
            << result.optimizer << " " << row[0] << " " << row[1];
    }
    for (const std::string stage : {"cached_access", "fetched_access", "backhaul", "total"})
    {
        const double plannedS = result.metrics.at("planned_" + stage + "_latency_s");
        EXPECT_NEAR(result.metrics.at(stage + "_latency_s"), plannedS, 1e-5 * plannedS) << stage;
    }
    EXPECT_NEAR(result.metrics.at("total_latency_s") / result.metrics.at("objective"), 1, 1e-5);
    EXPECT_NEAR(result.metrics.at("byte_hit_ratio"), result.metrics.at("planned_hit_ratio"), 0.05);
    EXPECT_EQ(result.metrics.at("bound_violations"), 0);
}

} // namespace

TEST(MulticellOfdma, EveryLinkTakesTheTimeThatTheModelSays)
{
    for (const char* name : {"tiny", "paper", "two-requests", "weak-signal"})
    {
        const std::string path = test::CasePath("joint-ofdma-" + std::string(name) + ".json");
        for (const OptimizerResult& result : RunMulticell({{"problem", path}}).optimizers)
        {
            ExpectMeasuredAsModelled(result);
        }
    }
}

TEST(MulticellOfdma, AlsoOverPeriodsWithRepeatedRequests)
{
    const RunResult run = RunMulticell(
        {{"periods", "3"}, {"requestsPerUser", "3"}, {"files", "8"}, {"storage", "600kB"}});
    for (const OptimizerResult& result : run.optimizers)
    {
        ExpectMeasuredAsModelled(result);
        EXPECT_LT(result.metrics.at("requests"), 3 * 3 * 24);
    }
}

TEST(MulticellOfdma, AFileWantedTwiceInACellCrossesTheBackhaulOnce)
{
    Options options{{"optimizer", "nc"},
                    {"files", "1"},
                    {"fileSize", "100kB"},
                    {"fileSizeSigma", "0"}};
    for (bool ideal : {true, false})
    {
        const Metrics metrics = RunMulticell(options, ideal).optimizers[0].metrics;
        EXPECT_EQ(metrics.at("backhaul_bytes"), 4 * 100e3);
        EXPECT_EQ(metrics.at("fetched_access_bytes"), 24 * 100e3);
    }
    options["shareFetches"] = "false";
    EXPECT_EQ(RunMulticell(options).optimizers[0].metrics.at("backhaul_bytes"), 24 * 100e3);
}

TEST(MulticellOfdma, HeadersLengthenTheCachedLinksByTheirShare)
{
    const Metrics metrics = RunMulticell({{"optimizer", "joint"}}, false).optimizers[0].metrics;
    EXPECT_NEAR(metrics.at("cached_access_latency_s") /
                    metrics.at("planned_cached_access_latency_s"),
                1500.0 / 1460,
                1e-3);
}

TEST(MulticellOfdma, ThePresetHasThePapersGainsAndSizes)
{
    const Problem problem = WrittenProblem(RunMulticell({{"mode", "plan"},
                                                         {"optimizer", "nc"},
                                                         {"files", "20000"},
                                                         {"backhaulSubcarriers", "2000"}}));
    ASSERT_EQ(problem.users.size(), 24);
    EXPECT_EQ(std::count_if(problem.users.begin(),
                            problem.users.end(),
                            [](const User& user) { return user.cell == 3; }),
              6);
    const double noiseW = std::pow(10, -20.4) * 19531.25;
    for (const Cell& cell : problem.cells)
    {
        const double mean =
            std::accumulate(cell.backhaulSnrPerW.begin(), cell.backhaulSnrPerW.end(), 0.0) / 2000;
        EXPECT_NEAR(mean * noiseW * 18e6, 0.8, 0.07);
        EXPECT_EQ(cell.powerW, 15);
        EXPECT_EQ(cell.storageBits, 15e6);
    }
    double logs = 0;
    double squares = 0;
    for (double bits : problem.catalog.GetSizeBits())
    {
        logs += std::log(bits / 1e6) / 20000;
        squares += std::pow(std::log(bits / 1e6) - 0.7, 2) / 20000;
    }
    EXPECT_NEAR(logs, 0.7, 0.02);
    EXPECT_NEAR(squares, 0.5, 0.02);
}

TEST(MulticellOfdma, TheBackhaulFadesWithTheSquareOfTheOriginsDistance)
{
    for (const char* layout : {"ring", "hexagonal"})
    {
        const auto snrAt = [&](const char* distance) {
            const RunResult run = RunMulticell({{"mode", "plan"},
                                                {"optimizer", "nc"},
                                                {"cells", "1"},
                                                {"layout", layout},
                                                {"originDistance", distance}});
            return WrittenProblem(run).cells[0].backhaulSnrPerW[0];
        };
        EXPECT_NEAR(snrAt("1km") / snrAt("3km"), 9, 1e-6) << layout;
    }
}

TEST(MulticellOfdma, TheWrittenFilesPoseAndSolveTheSameProblem)
{
    const RunResult run =
        RunMulticell({{"mode", "plan"}, {"optimizer", "joint"}, {"requestsPerUser", "2"}});
    const test::TempFolder folder;
    const RunResult again =
        RunMulticell({{"problem", folder.Write("p.json", run.files.at("problem.json"))},
                      {"solution", folder.Write("s.json", run.files.at("solution.json"))}});
    EXPECT_NEAR(again.optimizers[0].metrics.at("objective"),
                run.optimizers[0].metrics.at("objective"),
                1e-9);
    ExpectMeasuredAsModelled(again.optimizers[0]);
}

TEST(MulticellOfdma, AnImpossibleDeadlineEndsAProblemButNotARun)
{
    const RunResult run =
        RunMulticell({{"optimizer", "joint"}, {"deadline", "10ms"}, {"periods", "2"}});
    EXPECT_EQ(run.optimizers[0].metrics.at("infeasible_plans"), 2);
    EXPECT_EQ(run.optimizers[0].metrics.at("completed_requests"), 48);
    EXPECT_EQ(run.files.count("solution.json"), 0);
    const test::TempFolder folder;
    const std::string path = folder.Write("p.json", run.files.at("problem.json"));
    EXPECT_THAT(
        [&] {
            RunMulticell({{"problem", path}, {"optimizer", "nc"}});
        },
        testing::ThrowsMessage<InfeasibleError>(
            testing::ContainsRegex("user [0-9]+ misses the deadline")));
}

TEST(MulticellOfdma, PeriodsGoOnWhenALinkHasNoSubcarrier)
{
    for (const Options& shortage : {Options{{"subcarriers", "20"}},
                                    Options{{"backhaulSubcarriers", "3"}},
                                    Options{{"originPower", "0"}}})
    {
        Options options{{"optimizer", "nc"}, {"periods", "3"}};
        options.insert(shortage.begin(), shortage.end());
        const Metrics metrics = RunMulticell(options).optimizers[0].metrics;
        EXPECT_EQ(metrics.at("infeasible_plans"), 3) << shortage.begin()->first;
        EXPECT_EQ(metrics.count("objective"), 0);
        EXPECT_EQ(metrics.count("total_latency_s"), 0);
    }
}

TEST(MulticellOfdma, APlanForKnownRequestsIsNotJudgedByPopularity)
{
    const RunResult run = RunMulticell(
        {{"optimizer", "joint"}, {"storage", "1GB"}, {"periods", "2"}, {"requestRate", "0.1"}});
    EXPECT_EQ(run.optimizers[0].metrics.count("unstable"), 0);
    EXPECT_EQ(run.optimizers[0].metrics.at("planned_hit_ratio"), 1);
    ExpectMeasuredAsModelled(run.optimizers[0]);
}

TEST(MulticellOfdma, APlanMadeWithoutTheRequestsHasNoModelLatencies)
{
    const RunResult run = RunMulticell({{"optimizer", "equal-share,joint"}});
    const Metrics& blind = run.optimizers[0].metrics;
    for (const char* key : {"objective", "optimality_gap", "planned_total_latency_s"})
    {
        EXPECT_EQ(blind.count(key), 0) << key;
    }
    EXPECT_GT(blind.at("total_latency_s"), 1);
    const auto reuse = testing::Contains(testing::Field(&Warning::mark, "reuses band"));
    EXPECT_THAT(run.optimizers[0].warnings, reuse);
    EXPECT_THAT(run.optimizers[1].warnings, testing::Not(reuse));
    EXPECT_EQ(WrittenProblem(run).users[0].requests.size(), 1);

    const test::TempFolder folder;
    const Metrics replayed =
        RunMulticell({{"solution", folder.Write("s.json", run.files.at("solution-joint.json"))}})
            .optimizers[0]
            .metrics;
    EXPECT_EQ(replayed.count("objective"), 0);
    EXPECT_NEAR(replayed.at("total_latency_s"), run.optimizers[1].metrics.at("objective"), 1e-4);
}

TEST(MulticellOfdma, LinksAreMeteredThroughHandovers)
{
    const Metrics metrics = RunMulticell({{"optimizer", "nc"},
                                          {"periods", "10"},
                                          {"speed", "30"},
                                          {"layout", "hexagonal"},
                                          {"duration", "3000"}})
                                .optimizers[0]
                                .metrics;
    ASSERT_GT(metrics.at("handovers"), 10);
    // The backhaul does not move, so its time follows the bytes that it carried.
    EXPECT_NEAR(metrics.at("backhaul_latency_s") / metrics.at("planned_backhaul_latency_s"),
                metrics.at("backhaul_bytes") / metrics.at("planned_backhaul_bytes"),
                0.05);
}

TEST(MulticellOfdma, ACellFailsWithinTheRunOrTheRunIsRefused)
{
    Options options{{"optimizer", "nc"}, {"periods", "2"}, {"failCell", "0"}, {"duration", "100"}};
    EXPECT_INPUT_ERROR(RunMulticell(options), "before the failure at 50 s");
    options["failTime"] = "90";
    EXPECT_INPUT_ERROR(RunMulticell(options), "before the failure at 90 s");
    options["failTime"] = "0.5";
    options["driftInterval"] = "99";
    const OptimizerResult result = RunMulticell(options).optimizers[0];
    EXPECT_GE(result.metrics.at("handovers"), 6);
    EXPECT_THAT(result.notes, testing::Contains(testing::HasSubstr("shorter than driftInterval")));
}

TEST(MulticellOfdma, ATighterDeadlineDoesNotLowerTheBound)
{
    Options options{{"mode", "plan"}, {"optimizer", "joint"}, {"requestsPerUser", "4"}};
    const Metrics loose = RunMulticell(options).optimizers[0].metrics;
    options["deadline"] = "2.3";
    const Metrics tight = RunMulticell(options).optimizers[0].metrics;
    EXPECT_GE(tight.at("objective_bound"), loose.at("objective_bound"));
    EXPECT_GT(tight.at("optimality_gap"), 0);
    EXPECT_LT(tight.at("optimality_gap"), 0.023);
}

TEST(MulticellOfdma, FreeCacheFillingIsCountedAndNoted)
{
    const RunResult run = RunMulticell({{"mode", "plan"},
                                        {"periods", "5"},
                                        {"files", "10000"},
                                        {"zipf", "0"},
                                        {"fileSize", "100kB"},
                                        {"fileSizeSigma", "0"},
                                        {"storage", "300kB"}});
    const auto filledBytes = [&](size_t optimizer) {
        return run.optimizers[optimizer].metrics.at("planned_cache_fill_bytes");
    };
    // No request repeats, so joint replaces all that four cells hold each period; cmp fills once.
    EXPECT_NEAR(filledBytes(0), 4 * 300e3, 1);
    EXPECT_NEAR(filledBytes(1), 4 * 300e3 / 5, 1);
    EXPECT_EQ(filledBytes(2), 0);
    EXPECT_THAT(run.optimizers[0].notes, testing::Contains(testing::HasSubstr("free of charge")));
}

TEST(MulticellOfdma, UsersOfACellWithoutBackhaulAreUnserved)
{
    const RunResult run =
        RunMulticell({{"mode", "plan"}, {"optimizer", "nc"}, {"backhaulSubcarriers", "3"}});
    EXPECT_EQ(run.optimizers[0].metrics.at("unserved_users"), 6);
}

TEST(MulticellOfdma, RefusesWhatItCannotPlan)
{
    EXPECT_INPUT_ERROR(RunMulticell({{"workload", "saturated"}, {"optimizer", "joint"}}),
                       "use the workload 'periodic'");
    EXPECT_INPUT_ERROR(RunMulticell({{"optimizer", "exhaustive"}}), "too large");
}

} // namespace ns3::fiwi::jointofdma
