// SPDX-License-Identifier: GPL-2.0-only
#include "experiment/run/single-run.h"
#include "support/test-errors.h"
#include "support/test-files.h"
#include "systems/fair-hetnet/latency.h"
#include "systems/fair-hetnet/problem-json.h"

#include <cmath>
#include <fstream>
#include <utility>

namespace ns3::fiwi::fairhetnet
{
namespace
{

using Options = std::map<std::string, std::string>;

/// Quickly, and as the model has it, unless the options say otherwise.
RunResult
RunHetnet(Options options)
{
    options.insert({{"mode", "packet"},
                    {"forwarding", "store-and-forward"},
                    {"overheads", "false"},
                    {"effort", "0.01"},
                    {"periods", "3"},
                    {"train", "32"}});
    Settings settings("fair-hetnet");
    for (const auto& [name, value] : options)
    {
        settings.Set(name, value);
    }
    return RunOnce(settings, {true, "", {}});
}

OptimizerResult
RunOneOptimizer(Options options)
{
    options.emplace("optimizer", "ftacps");
    return RunHetnet(options).optimizers.at(0);
}

std::vector<double>
GetColumn(const OptimizerResult& result,
          const std::string& name,
          const std::string& from = "latencies")
{
    const ResultTable& table = result.tables.at(from);
    const size_t index =
        std::find(table.columns.begin(), table.columns.end(), name) - table.columns.begin();
    std::vector<double> column;
    column.reserve(table.rows.size());
    for (const std::vector<double>& row : table.rows)
    {
        column.push_back(row.at(index));
    }
    return column;
}

void
ExpectEachUserAsModelled(const OptimizerResult& result, size_t rows)
{
    for (const std::string part : {"latency_s", "access_s", "backhaul_s"})
    {
        ASSERT_EQ(GetColumn(result, part).size(), rows);
        EXPECT_THAT(
            GetColumn(result, part),
            testing::Pointwise(testing::DoubleNear(1e-5), GetColumn(result, "planned_" + part)))
            << result.optimizer;
    }
    for (const std::string key : {"total_latency_s",
                                  "access_latency_s",
                                  "backhaul_latency_s",
                                  "largest_latency_s",
                                  "latency_jain",
                                  "hit_ratio"})
    {
        EXPECT_NEAR(result.metrics.at(key), result.metrics.at("planned_" + key), 1e-4) << key;
    }
}

Problem
ParseWritten(const RunResult& run, const std::string& name)
{
    return ReadProblem(JsonInput::Parse(run.files.at(name), name));
}

TEST(FairHetnetNetwork, AllPlacementsMeetTheSamePeriodsAndDeliverAsModelled)
{
    const RunResult run = RunHetnet({});
    ASSERT_EQ(run.optimizers.size(), 6U);
    for (const OptimizerResult& result : run.optimizers)
    {
        ExpectEachUserAsModelled(result, 90);
        EXPECT_EQ(GetColumn(result, "period").back(), 2);
        EXPECT_EQ(GetColumn(result, "file"), GetColumn(run.optimizers[0], "file"));
        EXPECT_EQ(ParseWritten(run, "period-" + result.optimizer + ".json").users[7].snrPerW,
                  ParseWritten(run, "period-nc.json").users[7].snrPerW);
    }
    EXPECT_EQ(run.optimizers.back().metrics.at("hit_ratio"), 0);
}

TEST(FairHetnetNetwork, MinMaxDeliversAsModelledWhenManyShareAFetch)
{
    const OptimizerResult result =
        RunOneOptimizer({{"optimizer", "nc"}, {"fairness", "min-max"}, {"zipf", "1.5"}});
    ExpectEachUserAsModelled(result, 90);
    EXPECT_EQ(result.metrics.at("objective"), result.metrics.at("planned_largest_latency_s"));
}

TEST(FairHetnetNetwork, AGivenSolutionDeliversItsObjective)
{
    const OptimizerResult result =
        RunHetnet({{"problem", test::CasePath("fair-hetnet-small-pf.json")},
                   {"solution", test::CasePath("fair-hetnet-small-pf.solution.json")},
                   {"periods", "1"}})
            .optimizers.at(0);
    ExpectEachUserAsModelled(result, 6);
    EXPECT_NEAR(result.metrics.at("total_latency_s"), 17.235286, 1e-5);
}

TEST(FairHetnetNetwork, LoneDownloadsTakeTheCachingPhasesMeanLatency)
{
    const OptimizerResult result =
        RunOneOptimizer({{"problem", test::CasePath("fair-hetnet-small-caching.json")},
                         {"workload", "isolated"},
                         {"duration", "2e5"},
                         {"train", "1024"}});
    EXPECT_NEAR(result.metrics.at("file_delay_mean_s") * 6 / result.metrics.at("objective"),
                1,
                0.06);
    EXPECT_DOUBLE_EQ(result.metrics.at("predicted_file_delay_s") * 6,
                     result.metrics.at("objective"));
}

TEST(FairHetnetNetwork, PlanModeAveragesTheSamePeriods)
{
    EXPECT_EQ(GetColumn(RunOneOptimizer({{"mode", "plan"}}), "planned_latency_s"),
              GetColumn(RunOneOptimizer({}), "planned_latency_s"));
}

TEST(FairHetnetNetwork, IdleInterferersOnlyHelp)
{
    const OptimizerResult result = RunOneOptimizer({{"interference", "active"}});
    EXPECT_THAT(GetColumn(result, "latency_s"),
                testing::Pointwise(testing::Le(), GetColumn(RunOneOptimizer({}), "latency_s")));
    EXPECT_LT(result.metrics.at("access_latency_s"),
              0.95 * result.metrics.at("planned_access_latency_s"));
}

TEST(FairHetnetNetwork, WrittenSolutionsSolveTheWrittenProblems)
{
    const RunResult run =
        RunHetnet({{"optimizer", "ftacps,urc"}, {"mode", "plan"}, {"weights", "1,3"}});
    for (const auto& [problemName, solutionName] :
         {std::pair("problem.json", "solution-ftacps.json"),
          std::pair("problem.json", "solution-urc.json"),
          std::pair("period-urc.json", "period-solution-urc.json")})
    {
        const Problem problem = ParseWritten(run, problemName);
        const JsonInput file = JsonInput::Parse(run.files.at(solutionName), solutionName);
        const Verdict verdict = Judge(problem, ReadSolution(file, problem));
        EXPECT_THAT(verdict.broken, testing::IsEmpty());
        EXPECT_NEAR(verdict.objective / file["objective"].Number(), 1, 1e-9);
        EXPECT_EQ(problem.users.at(29).weight, 3);
        EXPECT_NEAR(problem.cells.at(4).storageBits / problem.catalog.GetTotalBits(), 0.03, 1e-9);
    }
}

TEST(FairHetnetNetwork, PathsHaveTheStatedLossAndShadowing)
{
    const RunResult run = RunHetnet({{"optimizer", "nc"},
                                     {"mode", "plan"},
                                     {"periods", "1"},
                                     {"macroUsers", "200"},
                                     {"macroRadius", "900m"},
                                     {"minRate", "0"}});
    const Problem problem = ParseWritten(run, "problem.json");
    const auto getPlaces = [&run](const std::string& table) {
        return std::pair(GetColumn(run.optimizers[0], "x_m", table),
                         GetColumn(run.optimizers[0], "y_m", table));
    };
    const auto [userX, userY] = getPlaces("users");
    const auto [cellX, cellY] = getPlaces("cells");
    double meanDb = 0;
    double squareDb = 0;
    for (size_t path = 0; path < 1100; ++path)
    {
        const size_t user = path / 5;
        const size_t cell = path % 5;
        const double km =
            std::max(std::hypot(userX[user] - cellX[cell], userY[user] - cellY[cell]) / 1000, 0.01);
        const double shadowDb = 10 * std::log10(problem.users.at(user).snrPerW[cell][0] * 312.5e3) -
                                204 + 128.1 + 37.6 * std::log10(km);
        meanDb += shadowDb / 1100;
        squareDb += shadowDb * shadowDb / 1100;
    }
    EXPECT_NEAR(meanDb, 0, 0.8);
    EXPECT_NEAR(std::sqrt(squareDb), 8, 0.6);
}

TEST(FairHetnetNetwork, FixedAssociationKeepsFemtoUsersAtFemtos)
{
    const OptimizerResult fixed = RunOneOptimizer({{"association", "fixed"}});
    const std::vector<double> cells = GetColumn(fixed, "cell");
    for (size_t row = 0; row < cells.size(); ++row)
    {
        EXPECT_EQ(cells[row], cells[row % 30]);
        EXPECT_TRUE(row % 30 >= 20 || cells[row] > 0);
    }
    EXPECT_GT(fixed.metrics.at("objective"), RunOneOptimizer({}).metrics.at("objective"));
}

TEST(FairHetnetNetwork, InfeasiblePeriodsAreCountedAndServed)
{
    const OptimizerResult late = RunOneOptimizer({{"deadline", "1s"}});
    EXPECT_EQ(late.metrics.at("infeasible_plans"), 3);
    EXPECT_EQ(late.metrics.at("completed_requests"), 90);
    const OptimizerResult cutOff = RunOneOptimizer({{"originPower", "0"}});
    EXPECT_EQ(cutOff.metrics.at("infeasible_plans"), 3);
    EXPECT_EQ(cutOff.metrics.count("total_latency_s"), 0U);
}

TEST(FairHetnetNetwork, AnInfeasibleProblemNamesTheCause)
{
    Problem problem =
        ReadProblem(JsonInput::ReadFile(test::CasePath("fair-hetnet-small-mmf.json")));
    problem.users[1].minRateBps = 1e9;
    const test::TempFolder folder;
    const std::string path = folder.Write("p.json", WriteProblem(problem).Dump());
    EXPECT_THAT(
        [&] {
            RunOneOptimizer({{"problem", path}});
        },
        testing::ThrowsMessage<InfeasibleError>(testing::HasSubstr("user 1 gets")));
}

TEST(FairHetnetNetwork, PacketsKeepTheirOrderWhenPlansMoveAFetchToAnotherLane)
{
    Settings settings("fair-hetnet");
    for (const auto& [name, value] : Options{{"optimizer", "nc"},
                                             {"effort", "0.005"},
                                             {"fileSize", "200kB"},
                                             {"scheduler", "fifo"},
                                             {"periods", "8"},
                                             {"requestRate", "3"},
                                             {"packetLog", "true"}})
    {
        settings.Set(name, value);
    }
    const test::TempFolder folder;
    RunOnce(settings, {false, folder.Path(), {}});
    std::ifstream log(folder.Path("packets.csv"));
    std::map<std::pair<int, int>, uint64_t> nextOffset;
    uint64_t packets = 0;
    uint64_t misplaced = 0;
    for (std::string row; std::getline(log, row);)
    {
        std::replace(row.begin(), row.end(), ',', ' ');
        std::istringstream fields(row);
        double ignored = 0;
        std::pair<int, int> request;
        uint64_t offset = 0;
        uint64_t bytes = 0;
        if (fields >> ignored >> request.first >> request.second >> ignored >> ignored >> offset >>
            bytes)
        {
            ++packets;
            misplaced += std::exchange(nextOffset[request], offset + bytes) == offset ? 0 : 1;
        }
    }
    EXPECT_GT(packets, 20'000U);
    EXPECT_EQ(misplaced, 0U);
}

TEST(FairHetnetNetwork, RefusesWhatItCannotHonour)
{
    EXPECT_INPUT_ERROR(RunHetnet({{"requestsPerUser", "2"}, {"optimizer", "ftacps"}}),
                       "one request per user");
    EXPECT_INPUT_ERROR(RunHetnet({{"weights", "1,-1"}}), "weight");
    EXPECT_INPUT_ERROR(RunHetnet({{"cells", "100"}}), "at most 99 femtos");
    EXPECT_INPUT_ERROR(RunHetnet({{"users", "0"}, {"macroUsers", "0"}}), "0 users");
    EXPECT_INPUT_ERROR(RunHetnet({{"storage", "1GB"}, {"storageShare", "0.5"}}), "storageShare");
}

} // namespace
} // namespace ns3::fiwi::fairhetnet
