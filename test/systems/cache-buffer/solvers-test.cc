// SPDX-License-Identifier: GPL-2.0-only
#include "support/test-errors.h"
#include "support/test-files.h"
#include "systems/cache-buffer/problem-json.h"
#include "systems/cache-buffer/solver/solvers.h"

#include <cmath>
#include <map>
#include <random>

namespace ns3::fiwi::cachebuffer
{

namespace
{

RandomSource
SeededSource(uint32_t seed)
{
    return [engine = std::mt19937(seed)]() mutable { return (engine() + 0.5) / 4294967296.0; };
}

/// Sizes, storage and turnover are each spread over `decades` either way.
Problem
DrawProblem(const RandomSource& random, size_t picos, size_t files, double decades)
{
    const auto around = [&](double middle) {
        return middle * std::pow(10, decades * (2 * random() - 1));
    };
    std::vector<double> popularity;
    std::vector<double> sizeBits;
    for (size_t file = 0; file < files; ++file)
    {
        popularity.push_back(file > 0 && random() < 0.1 ? 0 : around(1));
        sizeBits.push_back(around(1e7));
    }
    Problem problem{{popularity, sizeBits}, around(1e7), around(0.1), 0, {}};
    for (size_t pico = 0; pico < picos; ++pico)
    {
        problem.picos.push_back({1.1 * random() * problem.catalog.GetTotalBits(), 0, around(0.3)});
    }
    return problem;
}

Problem
MakePaperProblem(double zipf, double storageBits, double turnoverS)
{
    return {Catalog::Zipf(1000, 1e7, zipf),
            1e7,
            turnoverS,
            0.5,
            {{storageBits, 0.5, 0.13}, {storageBits, 0.3, 0.08}, {storageBits, 0.6, 0.12}}};
}

/// Every method's solution, each checked to be feasible and to achieve what it states.
std::map<std::string, Solution>
SolveAll(const Problem& problem)
{
    std::map<std::string, Solution> all{{"exact", SolveExact(problem)},
                                        {"icp", SolveIcp(problem)},
                                        {"oceb", SolveOceb(problem)},
                                        {"ocfbob", SolveOcfbob(problem)}};
    all["sacp"] = Anneal(problem, all["icp"], SeededSource(1));
    for (const auto& [name, solution] : all)
    {
        const Verdict verdict = Judge(problem, solution.picos);
        EXPECT_THAT(verdict.broken, testing::IsEmpty()) << name;
        EXPECT_EQ(verdict.objective, solution.objective) << name;
        EXPECT_LE(all["exact"].bound, solution.objective) << name;
    }
    EXPECT_GE(all["exact"].bound, all["exact"].objective * (1 - 1e-7));
    EXPECT_LE(all["icp"].objective, all["exact"].objective * (1 + 1e-7));
    return all;
}

/// What each feasible placement of three files on a grid stores and misses, in no special order.
std::vector<CacheLoad>
ListGridLoads(const Catalog& catalog, const Pico& pico, int steps)
{
    std::vector<CacheLoad> loads;
    const int points = steps + 1;
    for (int code = 0; code < points * points * points; ++code)
    {
        std::vector<double> fraction;
        for (int rest = code; fraction.size() < 3; rest /= points)
        {
            fraction.push_back(static_cast<double>(rest % points) / steps);
        }
        const CacheLoad load = GetLoad(catalog, fraction);
        if (load.storedBits < pico.storageBits)
        {
            loads.push_back(load);
        }
    }
    return loads;
}

/// A pico's least fronthaul and buffer delay over those placements.
double
GetGridDelayS(const Problem& problem,
              const Pico& pico,
              const std::vector<CacheLoad>& loads,
              double fronthaulHz)
{
    double leastS = HUGE_VAL;
    for (const CacheLoad& load : loads)
    {
        const double perBitS = pico.fronthaulCost / fronthaulHz +
                               problem.turnoverS / (pico.storageBits - load.storedBits);
        leastS = std::min(leastS, load.missedBits * perBitS);
    }
    return leastS;
}

} // namespace

TEST(CacheBufferSolvers, MeetTheExpectedFiles)
{
    for (const std::string name : {"paper", "slow-buffer", "uneven"})
    {
        const std::string stem = test::CasePath("cache-buffer-" + name);
        const auto expected = JsonInput::ReadFile(stem + ".expected.json");
        for (const auto& [method, solution] :
             SolveAll(ReadProblem(JsonInput::ReadFile(stem + ".json"))))
        {
            const JsonInput entry = expected[method];
            const double value = entry[entry.Has("equals") ? "equals" : "best_known"].Number();
            EXPECT_NEAR(solution.objective, value, value * entry["tolerance"].Number())
                << name << " " << method;
        }
    }
}

TEST(CacheBufferSolvers, NoPointOfAGridBeatsExactOrOceb)
{
    const RandomSource random = SeededSource(2);
    int closelyMet = 0;
    for (int trial = 0; trial < 60; ++trial)
    {
        const Problem problem = DrawProblem(random, 2, 3, 1);
        const auto first = ListGridLoads(problem.catalog, problem.picos[0], 12);
        const auto second = ListGridLoads(problem.catalog, problem.picos[1], 12);
        const auto gridS = [&](double share) {
            const double firstHz = share * problem.bandwidthHz;
            return GetGridDelayS(problem, problem.picos[0], first, firstHz) +
                   GetGridDelayS(problem, problem.picos[1], second, problem.bandwidthHz - firstHz);
        };
        double bestS = HUGE_VAL;
        for (int step = 0; step < 40; ++step)
        {
            bestS = std::min(bestS, gridS((step + 0.5) / 40));
        }
        const double exactS = SolveExact(problem).objective;
        EXPECT_LE(exactS, bestS * (1 + 1e-12)) << trial;
        EXPECT_LE(SolveOceb(problem).objective, gridS(0.5) * (1 + 1e-12)) << trial;
        closelyMet += bestS <= 1.05 * exactS ? 1 : 0;
    }
    EXPECT_GT(closelyMet, 40) << "the grid is too coarse to show anything";
}

TEST(CacheBufferSolvers, TheBoundIsMetAtEveryScale)
{
    const RandomSource random = SeededSource(3);
    for (int trial = 0; trial < 400; ++trial)
    {
        SCOPED_TRACE(trial);
        SolveAll(DrawProblem(random, 1 + trial % 7, 1 + trial % 31, 0.5 + trial % 4));
    }
}

TEST(CacheBufferSolvers, IcpEndsOnARootOfTheCorrectedQuintic)
{
    const Problem problem = MakePaperProblem(0, 1e9, 1);
    const Solution solution = SolveIcp(problem, {100, 0});
    std::vector<double> demand;
    for (size_t pico = 0; pico < 3; ++pico)
    {
        const double missedBits =
            GetLoad(problem.catalog, solution.picos[pico].fraction).missedBits;
        demand.push_back(std::sqrt(problem.picos[pico].fronthaulCost * missedBits));
    }
    const double x = demand[0];
    const double b = problem.picos[0].fronthaulCost;
    const double q = 1e-3;
    const double k = q * 1e9 - 1e7;
    const double first = (demand[1] + demand[2] + x) * std::pow(x * x + b * k, 2);
    EXPECT_NEAR(first, -k * problem.turnoverS * problem.bandwidthHz * b * q * x, 1e-6 * first);
}

TEST(CacheBufferSolvers, IcpFallsToItsObjectiveInAFewIterations)
{
    const Problem problem = MakePaperProblem(0.8, 1e9, 5);
    const Solution solution = SolveIcp(problem);
    ASSERT_THAT(solution.history.size(), testing::AllOf(testing::Ge(2), testing::Le(5)));
    EXPECT_TRUE(std::is_sorted(solution.history.rbegin(), solution.history.rend()));
    EXPECT_NEAR(solution.history.back(), solution.objective, 1e-12);
    EXPECT_NEAR(SolveIcp(problem, {1, 0}).objective, solution.history.front(), 1e-12);
}

TEST(CacheBufferSolvers, AnnealingLeavesAPoorStartForTheOptimum)
{
    const Problem problem{{{0.7, 0.3}, {1e7, 1e7}}, 1e7, 0.01, 0, {{1.5e7, 0, 0.2}}};
    const Solution start = SolveOcfbob(problem);
    const double bestS = SolveExact(problem).objective;
    ASSERT_GT(start.objective, 1.5 * bestS);
    const Solution annealed = Anneal(problem, start, SeededSource(4), {0.999, 1e-4, 0.05});
    EXPECT_NEAR(annealed.objective, bestS, 0.01 * bestS);
}

TEST(CacheBufferSolvers, StorageBelowOneFileHoldsAPartOfIt)
{
    // The paper's Fig. 3. With a buffer y the delay is (0.5 + y) (1 + 0.1 / y), in Mbit and s.
    const Problem problem{{{1}, {1e6}}, 1e6, 0.1, 0, {{0.5e6, 0, 1}}};
    for (const auto& [name, solution] : SolveAll(problem))
    {
        const double wanted = name == "ocfbob" ? 0.25 : 0.5 - std::sqrt(0.05);
        EXPECT_NEAR(solution.picos[0].fraction[0], wanted, 1e-9) << name;
    }
}

TEST(CacheBufferSolvers, StorageForTheWholeCatalogLeavesOnlyTheAccessDelay)
{
    for (double storageBits : {1e10, 1e11, 1e30})
    {
        const Problem problem = MakePaperProblem(0.8, storageBits, 5);
        EXPECT_NEAR(SolveAll(problem)["exact"].objective, 1.9, 1e-12);
    }
}

TEST(CacheBufferSolvers, ATurnoverOfZeroNeedsNoBuffer)
{
    const Problem problem = MakePaperProblem(0.8, 1e9, 0);
    const Solution solution = SolveAll(problem)["exact"];
    EXPECT_EQ(GetLoad(problem.catalog, solution.picos[0].fraction).storedBits, 1e9);
    SolveAll(MakePaperProblem(0.8, 0, 0));
    SolveAll(MakePaperProblem(0.8, 1e9, 1e-30));
}

TEST(CacheBufferSolvers, NoStorageIsInfeasibleWhereABufferIsNeeded)
{
    EXPECT_THAT(
        [] { SolveExact(MakePaperProblem(0.8, 0, 5)); },
        testing::ThrowsMessage<InfeasibleError>(testing::HasSubstr("cell 0 has no storage")));
}

} // namespace ns3::fiwi::cachebuffer
