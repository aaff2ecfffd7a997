// SPDX-License-Identifier: GPL-2.0-only
#include "random-problems.h"
#include "support/test-errors.h"
#include "support/test-files.h"
#include "systems/joint-ofdma/latency.h"
#include "systems/joint-ofdma/problem-json.h"
#include "systems/joint-ofdma/solver/solvers.h"

namespace ns3::fiwi::jointofdma
{

using test::DrawJointOfdmaProblem;
using testing::HasSubstr;

namespace
{

/// The objective of a plan that must be feasible and state it truly.
double
FeasibleObjective(const Problem& problem, const Plan& plan)
{
    const Verdict verdict = Judge(problem, plan);
    EXPECT_THAT(verdict.broken, testing::IsEmpty());
    EXPECT_EQ(plan.shortfall, "");
    EXPECT_DOUBLE_EQ(plan.objective.value_or(-1), verdict.objective);
    return verdict.objective;
}

double
LongestLatencyS(const Problem& problem, const Plan& plan)
{
    double longestS = 0;
    for (const std::vector<LinkLoad>& stage : GetLinkLoads(problem, plan))
    {
        for (const LinkLoad& link : stage)
        {
            longestS = std::max(longestS, link.GetLatencyS());
        }
    }
    return longestS;
}

Problem
ReadSolverCase(const std::string& name)
{
    return ReadProblem(JsonInput::ReadFile(test::CasePath("joint-ofdma-" + name + ".json")));
}

} // namespace

class JointOfdmaCase : public testing::TestWithParam<const char*>
{
};

TEST_P(JointOfdmaCase, MeetsTheIndependentAnswer)
{
    const std::string name = GetParam();
    const Problem problem = ReadSolverCase(name);
    const JsonInput expected =
        JsonInput::ReadFile(test::CasePath("joint-ofdma-" + name + ".expected.json"))["joint"];
    const Plan plan = SolveJointly(problem);
    const double objective = FeasibleObjective(problem, plan);
    EXPECT_LE(objective, expected["best_known"].Number() * 1.001);
    EXPECT_GE(objective, expected["proven_bound"].Number());
    EXPECT_LE(plan.bound.value(), expected["best_known"].Number());
    EXPECT_GE(plan.bound.value(), expected["proven_bound"].Number() * 0.999);
    EXPECT_TRUE(std::is_sorted(plan.history.rbegin(), plan.history.rend()));
    EXPECT_NEAR(plan.history.back(), objective, 1e-9 * objective);
}

INSTANTIATE_TEST_SUITE_P(
    Files,
    JointOfdmaCase,
    testing::Values("tiny", "paper", "small-cache", "two-requests", "weak-signal"));

TEST(JointOfdmaSolvers, ExhaustiveFindsTheKnownOptimumAndRefusesALargeProblem)
{
    const Problem tiny = ReadSolverCase("tiny");
    EXPECT_NEAR(FeasibleObjective(tiny, SolveExhaustively(tiny)), 16.584149956452343, 1e-7);
    EXPECT_INPUT_ERROR(SolveExhaustively(ReadSolverCase("paper")), "too large");
}

TEST(JointOfdmaSolvers, JointIsWithinHalfAPercentOfItsBoundAndBeatsTheBaselines)
{
    for (uint32_t seed = 0; seed < 20; ++seed)
    {
        test::JointOfdmaShape shape;
        shape.storageBits = 1e6 * seed;
        const Problem problem = DrawJointOfdmaProblem(seed, shape);
        const Plan plan = SolveJointly(problem);
        const double objective = FeasibleObjective(problem, plan);
        EXPECT_LT(objective, plan.bound.value() * 1.005) << seed;
        EXPECT_LE(objective, FeasibleObjective(problem, SolveWithMostPopular(problem))) << seed;
        EXPECT_LE(objective, FeasibleObjective(problem, SolveWithoutCache(problem))) << seed;
    }
}

TEST(JointOfdmaSolvers, JointMatchesEnumerationWithAndWithoutBindingDeadlines)
{
    int feasible = 0;
    for (uint32_t seed = 0; seed < 60; ++seed)
    {
        const double snrFactor = std::pow(1e-5, seed % 3);
        Problem problem =
            DrawJointOfdmaProblem(seed, {2, 3, 1 + seed % 4, 4 + seed % 3, 3, 6, 4e6, snrFactor});
        problem.deadlineS = UNLIMITED;
        if (seed % 5 < 2)
        {
            problem.deadlineS = 0.95 * LongestLatencyS(problem, SolveExhaustively(problem));
        }
        const Plan optimum = SolveExhaustively(problem);
        const Plan plan = SolveJointly(problem);
        ASSERT_EQ(plan.shortfall.empty(), optimum.shortfall.empty()) << seed;
        if (optimum.shortfall.empty())
        {
            const double least = FeasibleObjective(problem, optimum);
            EXPECT_GE(FeasibleObjective(problem, plan), least * (1 - 1e-9)) << seed;
            EXPECT_LE(plan.objective.value(), least * 1.005) << seed;
            EXPECT_LE(plan.bound.value(), least * (1 + 1e-9)) << seed;
            ++feasible;
        }
    }
    EXPECT_GT(feasible, 40);
}

TEST(JointOfdmaSolvers, AFullerCacheCanBeWorse)
{
    const Problem problem = ReadSolverCase("two-requests");
    int splitUsers = 0;
    const LinkLoads loads = GetLinkLoads(problem, SolveJointly(problem));
    for (size_t user = 0; user < problem.users.size(); ++user)
    {
        splitUsers += loads[CACHED_ACCESS][user].bits > 0 && loads[FETCHED_ACCESS][user].bits > 0;
    }
    EXPECT_LE(splitUsers, 2);
    EXPECT_GT(SolveWithMostPopular(problem).objective, SolveWithoutCache(problem).objective);
}

TEST(JointOfdmaSolvers, MeetsADeadlineThatBinds)
{
    for (const char* name : {"paper", "small-cache", "two-requests"})
    {
        Problem problem = ReadSolverCase(name);
        const Plan free = SolveJointly(problem);
        problem.deadlineS = 0.85 * LongestLatencyS(problem, free);
        const Plan plan = SolveJointly(problem);
        EXPECT_GT(FeasibleObjective(problem, plan), free.objective.value()) << name;
        EXPECT_LE(LongestLatencyS(problem, plan), problem.deadlineS * (1 + 1e-7)) << name;
        EXPECT_LT(plan.objective.value(), plan.bound.value() * 1.02) << name;
    }
}

TEST(JointOfdmaSolvers, SplitsFewUsersToMeetTheBackhaulsDeadline)
{
    Problem problem = DrawJointOfdmaProblem(1, {4, 24, 2});
    problem.deadlineS = 0.77 * LongestLatencyS(problem, SolveJointly(problem));
    const Plan plan = SolveJointly(problem);
    EXPECT_LT(FeasibleObjective(problem, plan), plan.bound.value() * 1.08);
}

TEST(JointOfdmaSolvers, NamesWhoMissesADeadlineThatCannotBeMet)
{
    Problem problem = ReadSolverCase("tiny");
    problem.deadlineS = 1;
    for (const auto solve :
         {SolveJointly, SolveExhaustively, SolveWithMostPopular, SolveWithoutCache})
    {
        const Plan plan = solve(problem);
        EXPECT_THAT(plan.shortfall, testing::ContainsRegex("user . misses the deadline of 1 s"));
        EXPECT_TRUE(plan.objective);
        EXPECT_FALSE(plan.bound);
    }
}

TEST(JointOfdmaSolvers, NamesALinkWithoutASubcarrier)
{
    const Plan crowded = SolveJointly(DrawJointOfdmaProblem(1, {2, 6, 1, 5, 4}));
    EXPECT_THAT(crowded.shortfall, testing::StartsWith("user "));
    EXPECT_THAT(crowded.shortfall, HasSubstr("6 links need one, and the band has 5"));
    EXPECT_FALSE(crowded.objective);
    const Plan cutOff = SolveJointly(DrawJointOfdmaProblem(1, {3, 6, 1, 16, 2, 50, 0}));
    EXPECT_THAT(cutOff.shortfall, testing::StartsWith("cell "));
}

TEST(JointOfdmaSolvers, SplitsNoUserWhenThereIsOneSubcarrierEach)
{
    const Problem problem = DrawJointOfdmaProblem(1, {4, 24, 3, 24, 4});
    EXPECT_LT(FeasibleObjective(problem, SolveJointly(problem)),
              SolveWithoutCache(problem).objective.value());
}

TEST(JointOfdmaSolvers, ADeadBackhaulMattersOnlyIfTheCacheIsTooSmall)
{
    Problem problem = ReadSolverCase("tiny");
    problem.cells[1].backhaulSnrPerW.assign(3, 0);
    EXPECT_THAT(SolveJointly(problem).shortfall, HasSubstr("cell 1 "));
    problem.cells[1].storageBits = 2958000 + 3498000;
    FeasibleObjective(problem, SolveJointly(problem));
    problem.users[0].snrPerW.assign(5, 0);
    EXPECT_THAT(SolveJointly(problem).shortfall, HasSubstr("user 0 "));
}

TEST(JointOfdmaSolvers, ARepeatedRequestChangesNothing)
{
    Problem problem = ReadSolverCase("tiny");
    problem.users[0].requests = {2, 0, 2, 2};
    EXPECT_NEAR(FeasibleObjective(problem, SolveJointly(problem)), 16.584149956452343, 1e-7);
}

TEST(JointOfdmaSolvers, NoRequestsTakeNoTime)
{
    Problem problem = ReadSolverCase("tiny");
    problem.users[0].requests.clear();
    problem.users.pop_back();
    EXPECT_EQ(FeasibleObjective(problem, SolveJointly(problem)), 0);
    problem.users.clear();
    problem.accessSubcarriers = 0;
    EXPECT_EQ(FeasibleObjective(problem, SolveJointly(problem)), 0);
    EXPECT_EQ(FeasibleObjective(problem, SolveExhaustively(problem)), 0);
}

TEST(JointOfdmaSolvers, MostPopularSkipsAFileThatDoesNotFit)
{
    Problem problem = ReadSolverCase("tiny");
    problem.catalog = Catalog({1, 5, 4, 3, 2}, {1e6, 2e6, 2e6, 1e6, 1e6});
    const std::vector<CachedFile> cached = SolveWithMostPopular(problem).cells[0].cached;
    ASSERT_EQ(cached.size(), 2);
    EXPECT_EQ(cached[0].file, 1);
    EXPECT_EQ(cached[1].file, 3);
}

} // namespace ns3::fiwi::jointofdma
