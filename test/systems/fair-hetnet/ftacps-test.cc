// SPDX-License-Identifier: GPL-2.0-only
#include "model/analysis/spectral-efficiency.h"
#include "random-problems.h"
#include "support/test-files.h"
#include "systems/fair-hetnet/latency.h"
#include "systems/fair-hetnet/problem-json.h"
#include "systems/fair-hetnet/solver/access-channel.h"

#include <gmock/gmock.h>

namespace ns3::fiwi::fairhetnet
{
namespace
{

using testing::HasSubstr;
constexpr test::HetnetSize SMALL{3, 6, 8, 60};

/// Solves, and checks what holds for every problem, feasible or not.
Outcome
SolveAndCheck(const Problem& problem, const SearchOptions& options = {0.05, {}})
{
    const Placement placement =
        problem.phase == Phase::CACHING ? PlaceForCachingPhase(problem) : GetPlacement(problem);
    Outcome outcome = Solve(problem, placement, options, test::MakeSeededSource(1));
    const Verdict verdict = Judge(problem, outcome.solution);
    EXPECT_EQ(verdict.objective, outcome.objective);
    EXPECT_THAT(verdict.broken, testing::Each(testing::StartsWith("user")));
    EXPECT_EQ(verdict.broken.empty(), outcome.shortfall.empty());
    EXPECT_TRUE(std::is_sorted(outcome.history.rbegin(), outcome.history.rend()));
    EXPECT_EQ(outcome.history.back(), outcome.objective);
    return outcome;
}

double
FindLargestLatencyS(Problem problem, const Solution& solution)
{
    problem.fairness = Fairness::MIN_MAX;
    return Judge(problem, solution).objective;
}

/// Two cells that do not hear each other, each with one user who misses, on flat channels.
Problem
MakeTwoLoneCells(Fairness fairness)
{
    Problem problem;
    problem.catalog = {{1, 1}, {4e6, 1e6}};
    problem.fairness = fairness;
    problem.subcarrierHz = 1e6;
    problem.originPowerW = 2;
    problem.cells = {{2, 0, {15, 0}, {}}, {2, 0, {0, 15}, {}}};
    problem.users = {{1, 0, {{3, 3}, {0, 0}}, 0}, {3, 0, {{0, 0}, {1, 1}}, 1}};
    return problem;
}

TEST(Ftacps, BeatsTheBestKnownOnEveryCase)
{
    for (const std::string name :
         {"small-pf", "small-mmf", "small-caching", "paper-pf", "paper-mmf"})
    {
        const std::string stem = test::CasePath("fair-hetnet-" + name);
        const Outcome outcome = SolveAndCheck(ReadProblem(JsonInput::ReadFile(stem + ".json")), {});
        EXPECT_EQ(outcome.shortfall, "") << name;
        EXPECT_LE(outcome.objective,
                  JsonInput::ReadFile(stem + ".expected.json")["ftacps"]["best_known"].Number())
            << name;
        EXPECT_GT(outcome.history.size(), 5U) << name;
    }
}

TEST(Ftacps, MatchesAScanOfTheOnlyFreePower)
{
    double leastSum = HUGE_VAL;
    double leastMax = HUGE_VAL;
    for (int step = 1; step < 20000; ++step)
    {
        const double powerW = step * 1e-4;
        const double firstS = 1 + 4 / std::log2(1 + 15 * powerW);
        const double secondS = 0.5 + 1 / std::log2(1 + 15 * (2 - powerW));
        leastSum = std::min(leastSum, firstS + 3 * secondS);
        leastMax = std::min(leastMax, std::max(firstS, secondS));
    }
    EXPECT_NEAR(SolveAndCheck(MakeTwoLoneCells(Fairness::PROPORTIONAL)).objective, leastSum, 3e-3);
    EXPECT_NEAR(SolveAndCheck(MakeTwoLoneCells(Fairness::MIN_MAX)).objective, leastMax, 3e-3);
}

TEST(Ftacps, SeparatesCellsThatDrownEachOther)
{
    Problem problem = MakeTwoLoneCells(Fairness::PROPORTIONAL);
    problem.cells = {{1, 1e7, {1}, {0}}, {1, 1e7, {1}, {1}}};
    problem.users[0].snrPerW = problem.users[1].snrPerW = {{1023, 1023}, {1023, 1023}};
    // Each has one subcarrier to itself, at 10 Mb/s.
    EXPECT_NEAR(SolveAndCheck(problem).objective, 0.4 + 3 * 0.1, 1e-3);
}

TEST(Ftacps, EachFairnessWinsItsOwnMeasureAndSearchBeatsFixedAssociation)
{
    for (uint32_t seed = 1; seed <= 5; ++seed)
    {
        const Problem sum = test::DrawHetnetPeriod(seed, SMALL, Fairness::PROPORTIONAL);
        const Outcome forSum = SolveAndCheck(sum);
        const Outcome forMax =
            SolveAndCheck(test::DrawHetnetPeriod(seed, SMALL, Fairness::MIN_MAX));
        EXPECT_LT(forSum.objective, Judge(sum, forMax.solution).objective);
        EXPECT_LT(forMax.objective, FindLargestLatencyS(sum, forSum.solution));
        const std::vector<uint32_t> homes{0, 1, 2, 0, 1, 2};
        const Outcome fixed = SolveAndCheck(sum, {0.05, homes});
        EXPECT_EQ(fixed.solution.servingCell, homes);
        EXPECT_LE(forSum.objective, 1.01 * fixed.objective);
    }
}

TEST(Ftacps, MeetsADeadlineThatTheFreeOptimumMisses)
{
    for (uint32_t seed = 1; seed <= 5; ++seed)
    {
        Problem problem = test::DrawHetnetPeriod(seed, SMALL, Fairness::PROPORTIONAL);
        const Outcome free = SolveAndCheck(problem);
        const Solution fastest =
            SolveAndCheck(test::DrawHetnetPeriod(seed, SMALL, Fairness::MIN_MAX)).solution;
        problem.deadlineS =
            (FindLargestLatencyS(problem, free.solution) + FindLargestLatencyS(problem, fastest)) /
            2;
        const Outcome bound = SolveAndCheck(problem, {0.2, {}});
        EXPECT_EQ(bound.shortfall, "");
        EXPECT_LT(bound.objective, Judge(problem, fastest).objective);
    }
}

TEST(Ftacps, NamesWhatCannotBeMetAndServesTheRest)
{
    const Problem usual = test::DrawHetnetPeriod(1, SMALL, Fairness::PROPORTIONAL);
    Problem problem = usual;
    problem.deadlineS = 1e-3;
    EXPECT_THAT(SolveAndCheck(problem).shortfall, HasSubstr("past the deadline of 0.001 s"));
    EXPECT_EQ(SolveAndCheck(problem).objective, SolveAndCheck(usual).objective);

    problem = usual;
    problem.users[2].minRateBps = 1e10;
    const Outcome greedy = SolveAndCheck(problem);
    EXPECT_THAT(greedy.shortfall, testing::MatchesRegex("user 2 gets .* of 1e\\+10 bit/s"));
    EXPECT_TRUE(std::isfinite(greedy.objective));

    problem = usual;
    problem.users[3].snrPerW.assign(SMALL.cells, std::vector<double>(SMALL.subcarriers));
    problem.users[3].minRateBps = 0;
    EXPECT_EQ(SolveAndCheck(problem).shortfall,
              "user 3 gets no rate on the access, so it can meet no deadline");
}

TEST(Ftacps, CopesWithOddProblems)
{
    using Edit = void (*)(Problem&);
    const std::vector<std::pair<Edit, bool>> edits{
        {[](Problem& p) { p.users[0].weight = 0; }, true},
        {[](Problem& p) { p.users[0].weight = 1e9; }, true},
        {[](Problem& p) { p.cells[1].powerW = 0; }, true},
        {[](Problem& p) { p.cells[0].backhaulSnrPerW.assign(SMALL.subcarriers, 0); }, true},
        {[](Problem& p) { p.cells[0].powerW = p.cells[1].powerW = p.cells[2].powerW = 1e-12; },
         true},
        {[](Problem& p) { p.cells[0].powerW = p.originPowerW = 1e12; }, true},
        {[](Problem& p) { p.originPowerW = 1e-9; }, true},
        {[](Problem& p) { p.users.resize(1); }, true},
        {[](Problem& p) {
             for (Cell& cell : p.cells)
             {
                 cell.backhaulSnrPerW.resize(1);
             }
         },
         true},
        {[](Problem& p) { p.originPowerW = 0; }, false},
        {[](Problem& p) { p.users.resize(30, p.users.front()); }, false},
    };
    for (size_t trial = 0; trial < 4 * edits.size(); ++trial)
    {
        const auto draw = trial % 2 == 0 ? test::DrawHetnet : test::DrawHetnetPeriod;
        Problem problem = draw(trial, SMALL, static_cast<Fairness>(trial / 2 % 2));
        for (User& user : problem.users)
        {
            user.minRateBps = 0;
        }
        edits[trial / 4].first(problem);
        const Outcome outcome = SolveAndCheck(problem);
        EXPECT_EQ(outcome.shortfall.empty(), edits[trial / 4].second) << trial << outcome.shortfall;
    }
}

TEST(FairHetnetChannel, TabulatedErgodicRatesAreNearlyExact)
{
    const Problem problem = test::DrawHetnet(1, {}, Fairness::PROPORTIONAL);
    const AccessChannel channel(problem);
    for (uint32_t user = 0; user < channel.users; ++user)
    {
        const double powerW = std::pow(10, -static_cast<double>(user % 8));
        const std::vector<Slot> row{{user, powerW, 0}, {0, 0.01, 0}, {}, {0, 1e-5, 0}, {}};
        const double* gains = channel.GetGains(0, user);
        const double exact =
            M_LN2 * ErgodicEfficiency(powerW * gains[0], {0.01 * gains[1], 1e-5 * gains[3]});
        EXPECT_NEAR(channel.GetRate(0, row.data(), 0), exact, 3e-4 * exact);
    }
}

} // namespace
} // namespace ns3::fiwi::fairhetnet
