// SPDX-License-Identifier: GPL-2.0-only
#include "sample-problems.h"
#include "support/test-errors.h"
#include "support/test-files.h"
#include "systems/power-cache/problem-json.h"
#include "systems/power-cache/solver/solvers.h"

#include "ns3/fiwi-optimizer.h"

namespace ns3::fiwi::powercache
{

namespace
{

JsonInput
ReadCaseFile(const std::string& name)
{
    return JsonInput::ReadFile(test::CasePath("power-cache-" + name + ".json"));
}

Plan
PlanWith(const std::string& optimizer, const Snapshot& snapshot)
{
    Plan plan = Optimizer::Create(optimizer, KIND)->Optimize(snapshot);
    const Verdict verdict = Judge(snapshot, plan);
    EXPECT_THAT(verdict.broken, testing::IsEmpty()) << optimizer;
    EXPECT_NEAR(verdict.objective, plan.objective.value_or(-1), 1e-9 * verdict.objective);
    return plan;
}

double
ObjectiveOf(const std::string& optimizer, const Snapshot& snapshot)
{
    return PlanWith(optimizer, snapshot).objective.value_or(-1);
}

} // namespace

TEST(PowerCacheOptimizers, MeetTheAnswersOfAMilpSolver)
{
    for (const std::string name : {"tiny", "paper", "epon", "starved", "uneven", "mmwave"})
    {
        SCOPED_TRACE(name);
        const Snapshot snapshot = SnapshotOf(ReadProblem(ReadCaseFile(name)));
        const JsonInput expected = ReadCaseFile(name + ".expected");
        for (const std::string& optimizer : expected.Keys())
        {
            const JsonInput answer = expected[optimizer];
            const double objective = ObjectiveOf(optimizer, snapshot);
            EXPECT_GE(objective,
                      answer["best_known"].Number() * (1 - answer["tolerance"].Number()));
            EXPECT_LE(objective, answer["proven_bound"].Number() * (1 + 1e-9));
        }
        const Plan exact = PlanWith("exact", snapshot);
        const double bound = exact.bound.value_or(0);
        EXPECT_GE(bound, expected["exact"]["best_known"].Number());
        EXPECT_LE(bound, exact.objective.value_or(0) * (1 + 3e-6));
        for (const char* baseline : {"vabwf-dp", "wf-fc", "ep-pf", "wf-rc"})
        {
            EXPECT_LE(ObjectiveOf(baseline, snapshot), bound);
        }
    }
}

TEST(PowerCacheOptimizers, ExactThrottlesEvenlyWhereThePaperSwitchesCellsOff)
{
    const Snapshot snapshot = SnapshotOf(ReadProblem(ReadCaseFile("starved")));
    const Plan exact = PlanWith("exact", snapshot);
    const Plan even = PlanWith("wf-fc", snapshot);
    const Plan paper = PlanWith("vabwf-dp", snapshot);
    size_t off = 0;
    for (size_t cell = 0; cell < snapshot.cells.size(); ++cell)
    {
        ASSERT_EQ(exact.cells[cell].access.size(), snapshot.GetUsersByCell()[cell].size());
        EXPECT_NEAR(exact.cells[cell].access[0].powerW / even.cells[cell].access[0].powerW,
                    1,
                    1e-9);
        off += paper.cells[cell].access.empty() ? 1 : 0;
    }
    EXPECT_GT(off, 10U);
}

TEST(PowerCacheOptimizers, BaselinesDoWhatTheirNamesSay)
{
    const Snapshot snapshot = SnapshotOf(ReadProblem(ReadCaseFile("paper")));
    const CellPlan full = PlanWith("wf-fc", snapshot).cells[0];
    ASSERT_EQ(full.cached.size(), 400U);
    EXPECT_EQ(full.cached.back().file, snapshot.catalog.GetRanking()[399]);

    const CellPlan equal = PlanWith("ep-pf", snapshot).cells[0];
    const double eachW = (5 - 0.005 * equal.cached.size()) / 1.2 / 11;
    ASSERT_EQ(equal.access.size(), 11U);
    for (const RadioGrant& grant : equal.access)
    {
        EXPECT_NEAR(grant.powerW, eachW, 1e-12);
    }

    double meanFile = 0;
    for (const CellPlan& cell : PlanWith("wf-rc", snapshot).cells)
    {
        ASSERT_EQ(cell.cached.size(), 400U);
        for (const CachedFile& held : cell.cached)
        {
            meanFile += held.file / (32 * 400.0);
        }
    }
    EXPECT_NEAR(meanFile, 499.5, 10);
}

TEST(PowerCacheOptimizers, SumOverFeedersAndSkipFailedCells)
{
    Problem first = ReadProblem(ReadCaseFile("epon"));
    const Problem second = ReadProblem(ReadCaseFile("starved"));
    Snapshot snapshot = SnapshotOf(first);
    AddTree(snapshot, second);
    snapshot.cells[0].working = false;
    first.cells.erase(first.cells.begin());
    const double sumBps = SolveExactly(first).throughputBps + SolveExactly(second).throughputBps;
    const Plan plan = PlanWith("exact", snapshot);
    EXPECT_NEAR(plan.objective.value_or(0), sumBps, 1e-6 * sumBps);
    EXPECT_NEAR(plan.bound.value_or(0), sumBps, 3e-6 * sumBps);
    EXPECT_TRUE(PlanWith("wf-fc", snapshot).cells[0].cached.empty());
}

TEST(PowerCacheOptimizers, ExactClosesItsGapOnLargeUnequalCatalogs)
{
    std::mt19937 random(1);
    for (double exponent : {0.0, 0.8})
    {
        for (double backhaulBps : {0.1e9, 0.5e9})
        {
            Problem problem = DrawPaperProblem(random, 8, 6, backhaulBps);
            problem.catalog = DrawUnequalCatalog(random, 400, 1e9, exponent);
            const Solution exact = SolveExactly(problem);
            EXPECT_THAT(JudgeSolution(problem, exact).broken, testing::IsEmpty());
            EXPECT_NEAR(exact.boundBps.value_or(0) / exact.throughputBps, 1 + 2e-6, 1.01e-6);
            EXPECT_GE(exact.throughputBps, SolveWithFullCaches(problem).throughputBps);
        }
    }
}

TEST(PowerCacheOptimizers, RefillKeepsTheCachesAndFillsTheFeeder)
{
    // One user at SNR 15 per W; half of one of two equal files is cached, for 1 W of 2.
    Snapshot snapshot = SnapshotOf({Catalog::Zipf(2, 2, 0), 10, 1, 1, 1, 1, {{2, 4, {15}}}});
    snapshot.cells[0].cached = {{1, 0.5}};
    const Plan plan = RefillPower(snapshot, Throttling::EVEN);
    EXPECT_DOUBLE_EQ(plan.objective.value_or(0), 4);
    EXPECT_EQ(plan.cells[0].cached.at(0).fraction, 0.5);
    snapshot.feeders[0].contentRateBps = 1.5;
    EXPECT_DOUBLE_EQ(RefillPower(snapshot, Throttling::BEST).cells[0].access.at(0).powerW, 0.2);
}

TEST(PowerCacheOptimizers, RefuseNetworksThatPoseAnotherProblem)
{
    const auto expectUnfit = [](const std::string& text, void (*change)(Snapshot&)) {
        Snapshot snapshot = SnapshotOf(ReadProblem(ReadCaseFile("tiny")));
        change(snapshot);
        EXPECT_INPUT_ERROR(PlanWith("exact", snapshot), text);
    };
    expectUnfit("wireless", [](Snapshot& s) { s.backhaul = Band{}; });
    expectUnfit("interfere", [](Snapshot& s) { s.access.interference = Interference::ACTIVE; });
    expectUnfit("fading", [](Snapshot& s) { s.access.fading = Fading::ERGODIC; });
    expectUnfit("amplifier", [](Snapshot& s) { s.cells[1].amplifierFactor = 2; });
    expectUnfit("user 2", [](Snapshot& s) { s.users[2].paths[0].snrPerW = {1, 2}; });
    expectUnfit("least rates", [](Snapshot& s) { s.users[2].minRateBps = 1; });
}

TEST(PowerCacheJudge, AcceptsTheSampleAndNamesEachBrokenConstraint)
{
    const Problem tiny = ReadProblem(ReadCaseFile("tiny"));
    const Solution sample = ReadSolution(ReadCaseFile("tiny.solution"), tiny);
    EXPECT_THAT(JudgeSolution(tiny, sample).broken, testing::IsEmpty());
    EXPECT_NEAR(JudgeSolution(tiny, sample).objective, 85887500.05397768, 1e-6);

    const auto expectBroken = [&](const std::string& text,
                                  void (*change)(Problem&, CellSolution&)) {
        Problem problem = tiny;
        Solution solution = sample;
        change(problem, solution.cells[1]);
        EXPECT_THAT(JudgeSolution(problem, solution).broken,
                    testing::ElementsAre(testing::HasSubstr(text)));
    };
    expectBroken("cached twice", [](auto&, auto& cell) { cell.cached.push_back(0); });
    expectBroken("no such file", [](auto&, auto& cell) { cell.cached.push_back(12); });
    expectBroken("negative power", [](auto&, auto& cell) { cell.powerW[0] = -1; });
    expectBroken("budget exceeded: cell 1", [](auto&, auto& cell) { cell.powerW[0] *= 1.001; });
    expectBroken("storage exceeded: cell 1", [](auto& p, auto&) { p.cells[1].storageBits = 2e9; });
    expectBroken("subchannels: cell 1", [](auto& p, auto&) { p.subchannels = 4; });
    expectBroken("backhaul exceeded", [](auto& p, auto&) { p.backhaulBps *= 0.9; });
}

TEST(PowerCacheFiles, RoundTripAndRefuseBadShapes)
{
    const Problem tiny = ReadProblem(ReadCaseFile("tiny"));
    const Problem again = ReadProblem(JsonInput::Parse(WriteProblem(tiny).Dump(), "p.json"));
    const Solution solution = SolveExactly(again);
    const JsonInput written = JsonInput::Parse(WriteSolution(solution).Dump(), "s.json");
    EXPECT_NEAR(JudgeSolution(tiny, ReadSolution(written, tiny)).objective, 85887500.05, 0.01);

    Problem fewer = tiny;
    fewer.cells[2].snrPerW.pop_back();
    EXPECT_INPUT_ERROR(ReadSolution(written, fewer), "cells[2].power_w");
    fewer.cells[0].powerW = -1;
    EXPECT_INPUT_ERROR(ReadProblem(JsonInput::Parse(WriteProblem(fewer).Dump(), "p.json")),
                       "cells[0].power_w");
}

} // namespace ns3::fiwi::powercache
