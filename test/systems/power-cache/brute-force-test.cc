// SPDX-License-Identifier: GPL-2.0-only
#include "sample-problems.h"
#include "systems/power-cache/solver/solvers.h"

#include <algorithm>
#include <gmock/gmock.h>

namespace ns3::fiwi::powercache
{

namespace
{

/// Water-filling by bisection on the level, sharing nothing with the solver's.
double
BisectedRateBps(const Problem& problem, std::vector<double> snrPerW, double powerW)
{
    std::sort(snrPerW.rbegin(), snrPerW.rend());
    snrPerW.resize(std::min<size_t>(snrPerW.size(), problem.subchannels));
    double low = 0;
    double high = 1e4;
    double rateBps = 0;
    for (int step = 0; step < 64 && powerW > 0; ++step)
    {
        const double level = (low + high) / 2;
        double usedW = 0;
        rateBps = 0;
        for (double perW : snrPerW)
        {
            usedW += level * perW > 1 ? level - 1 / perW : 0;
            rateBps += problem.subchannelHz * std::log2(std::max(1.0, level * perW));
        }
        (usedW > powerW ? high : low) = level;
    }
    return rateBps;
}

struct Content
{
    double miss;
    double rateBps;
};

/// Every set of files that a cell can hold, or only those of the most popular.
std::vector<Content>
ListContents(const Problem& problem, const Cell& cell, bool prefixesOnly)
{
    const Catalog& catalog = problem.catalog;
    std::vector<Content> contents;
    for (uint32_t set = 0; set < 1U << catalog.GetCount();
         set = prefixesOnly ? 2 * set + 1 : set + 1)
    {
        double bits = 0;
        double missedBits = 0;
        for (uint32_t rank = 0; rank < catalog.GetCount(); ++rank)
        {
            const uint32_t file = catalog.GetRanking()[rank];
            const bool held = (set >> rank & 1) != 0;
            bits += held ? catalog.GetSizeBits()[file] : 0;
            missedBits += held ? 0 : catalog.GetSizeBits()[file] * catalog.GetPopularity()[file];
        }
        const double radioW = (cell.powerW - bits * problem.cacheWPerBit) / problem.amplifierFactor;
        if (bits <= cell.storageBits && radioW >= 0)
        {
            contents.push_back({missedBits / catalog.GetMeanRequestBits(),
                                BisectedRateBps(problem, cell.snrPerW, radioW)});
        }
    }
    return contents;
}

/// With contents fixed the problem is a linear program, solved by serving the least misses first.
double
ServeContents(std::vector<Content> chosen, double roomBps, bool mayThrottle)
{
    std::sort(chosen.begin(), chosen.end(), [](auto a, auto b) { return a.miss < b.miss; });
    double totalBps = 0;
    for (const auto& [miss, rateBps] : chosen)
    {
        const bool fits = rateBps * miss <= roomBps;
        totalBps += fits ? rateBps : mayThrottle ? roomBps / miss : 0;
        roomBps = std::max(0.0, roomBps - rateBps * miss);
    }
    return totalBps;
}

double
BruteForceBps(const Problem& problem, bool mayThrottle)
{
    std::vector<std::vector<Content>> lists;
    size_t combinations = 1;
    for (const Cell& cell : problem.cells)
    {
        lists.push_back(ListContents(problem, cell, !mayThrottle));
        if (!mayThrottle)
        {
            lists.back().push_back({0, 0});
        }
        combinations *= lists.back().size();
    }
    double bestBps = 0;
    std::vector<Content> chosen(lists.size());
    for (size_t combination = 0; combination < combinations; ++combination)
    {
        size_t digits = combination;
        for (size_t cell = 0; cell < lists.size(); digits /= lists[cell++].size())
        {
            chosen[cell] = lists[cell][digits % lists[cell].size()];
        }
        bestBps = std::max(bestBps, ServeContents(chosen, problem.backhaulBps, mayThrottle));
    }
    return bestBps;
}

/// Small, and often degenerate: zeros, empty cells, twins, crowds, and any feeder from none to
/// huge.
Problem
DrawSmallProblem(std::mt19937& random, size_t cells, size_t files, bool equalSizes)
{
    const auto uniform = [&](double low, double high) {
        return std::uniform_real_distribution<>(low, high)(random);
    };
    const auto orZero = [&](double value) { return random() % 12 == 0 ? 0 : value; };
    std::vector<double> popularity{uniform(0.1, 1)};
    std::vector<double> sizeBits{1};
    while (popularity.size() < files)
    {
        popularity.push_back(orZero(std::pow(uniform(0.1, 1), 2)));
        sizeBits.push_back(equalSizes ? 1 : uniform(0.2, 3));
    }
    Problem problem{{popularity, sizeBits}, 0, 1e6, 3, 1.2, orZero(uniform(0.02, 0.6)), {}};
    while (problem.cells.size() < cells)
    {
        Cell cell{orZero(uniform(0.3, 3)), orZero(uniform(0, 1.5 * files)), {}};
        for (size_t users = random() % 6; users > 0; --users)
        {
            cell.snrPerW.push_back(orZero(std::pow(10, uniform(-1, 3))));
        }
        const bool twin = !problem.cells.empty() && random() % 4 == 0;
        problem.cells.push_back(twin ? problem.cells.back() : cell);
    }
    const std::vector<double> scalesBps{0, 1e-3, 1e6, 3e6, 3e6, 1e7, 1e7, 1e15};
    problem.backhaulBps = cells * uniform(0.1, 1) * scalesBps[random() % scalesBps.size()];
    return problem;
}

void
ExpectSound(const Problem& problem, const Solution& solution, double optimumBps)
{
    const Verdict verdict = JudgeSolution(problem, solution);
    EXPECT_THAT(verdict.broken, testing::IsEmpty());
    EXPECT_NEAR(verdict.objective, solution.throughputBps, 1e-9 * verdict.objective);
    EXPECT_LE(verdict.objective, optimumBps * (1 + 1e-9) + 1e-6);
}

void
ExpectOptimal(const Problem& problem)
{
    const double optimumBps = BruteForceBps(problem, true);
    const Solution exact = SolveExactly(problem);
    ExpectSound(problem, exact, optimumBps);
    EXPECT_GE(exact.throughputBps, optimumBps * (1 - 1e-6) - 1e-6);
    EXPECT_GE(exact.boundBps.value_or(-1), optimumBps - 1e-6);
    EXPECT_LE(exact.boundBps.value_or(-1), optimumBps * (1 + 3e-6) + 1e-6);
    // A search that stops early must still state a bound that holds.
    EXPECT_GE(SolveExactly(problem, 1).boundBps.value_or(-1), optimumBps - 1e-6);

    ExpectSound(problem, SolveByKnapsack(problem, PowerSplit::WATER_FILLING), optimumBps);
    ExpectSound(problem, SolveByKnapsack(problem, PowerSplit::EQUAL), optimumBps);
    ExpectSound(problem, SolveWithFullCaches(problem), optimumBps);
    ExpectSound(problem, SolveWithRandomCaches(problem, [] { return 0.6; }), optimumBps);
}

/// For equal cells with three contents only the number that takes each matters.
double
CountTwinsBps(const Problem& problem)
{
    const std::vector<Content> contents = ListContents(problem, problem.cells.front(), true);
    const size_t cells = problem.cells.size();
    double bestBps = 0;
    for (size_t none = 0; none <= cells; ++none)
    {
        for (size_t one = 0; none + one <= cells; ++one)
        {
            const std::vector<Content> groups{
                {contents[0].miss, contents[0].rateBps * none},
                {contents[1].miss, contents[1].rateBps * one},
                {contents[2].miss, contents[2].rateBps * (cells - none - one)}};
            bestBps = std::max(bestBps, ServeContents(groups, problem.backhaulBps, true));
        }
    }
    return bestBps;
}

} // namespace

TEST(PowerCacheBruteForce, ExactIsOptimalForManyEqualCells)
{
    for (double backhaulBps = 1e7; backhaulBps < 6e8; backhaulBps *= 1.2)
    {
        Problem problem{Catalog::Zipf(3, 1, 1), backhaulBps, 1e6, 2, 1.2, 0.48, {}};
        problem.cells.assign(60, {1, 2, {20, 90}});
        const Solution exact = SolveExactly(problem);
        const double optimumBps = CountTwinsBps(problem);
        EXPECT_NEAR(exact.throughputBps / optimumBps, 1, 1e-6);
        EXPECT_NEAR(exact.boundBps.value_or(0) / optimumBps, 1 + 1.5e-6, 1.5e-6);
    }
}

TEST(PowerCacheBruteForce, AllStayFeasibleAndUnderTheBoundAtExtremeScales)
{
    std::mt19937 random(4);
    const auto scale = [&] { return std::pow(1e5, static_cast<int>(random() % 9) - 4); };
    for (size_t trial = 0; trial < 500 && !HasFailure(); ++trial)
    {
        SCOPED_TRACE(trial);
        Problem problem = DrawSmallProblem(random, 1 + trial % 9, 9, trial % 2 == 0);
        const double exponent = trial % 3 == 0 ? 20 : 0.8;
        problem.catalog = {Catalog::Zipf(9, 1, exponent).GetPopularity(),
                           problem.catalog.GetSizeBits()};
        const double gain = scale();
        const double power = scale();
        problem.cacheWPerBit *= power;
        problem.backhaulBps *= scale();
        for (Cell& cell : problem.cells)
        {
            cell.powerW *= power;
            std::for_each(cell.snrPerW.begin(), cell.snrPerW.end(), [&](double& g) { g *= gain; });
        }
        const Solution exact = SolveExactly(problem);
        const double boundBps = exact.boundBps.value_or(-1);
        EXPECT_LE(boundBps, exact.throughputBps * (1 + 1e-5) + 1e-6);
        ExpectSound(problem, exact, boundBps);
        ExpectSound(problem, SolveByKnapsack(problem, PowerSplit::EQUAL), boundBps);
        ExpectSound(problem, SolveWithFullCaches(problem), boundBps);
    }
}

TEST(PowerCacheBruteForce, ExactIsOptimalAndNothingBeatsItsBound)
{
    std::mt19937 random(1);
    const std::vector<std::pair<size_t, size_t>> shapes{{1, 7}, {2, 4}, {3, 3}, {4, 2}, {7, 1}};
    for (size_t trial = 0; trial < 1000 && !HasFailure(); ++trial)
    {
        SCOPED_TRACE(trial);
        const auto [cells, files] = shapes[trial % shapes.size()];
        ExpectOptimal(DrawSmallProblem(random, cells, files, trial % 2 == 0));
    }
}

TEST(PowerCacheBruteForce, ExactIsOptimalWhenItSearchesOnlyPartOfTheCatalog)
{
    std::mt19937 random(2);
    for (size_t trial = 0; trial < 20 && !HasFailure(); ++trial)
    {
        SCOPED_TRACE(trial);
        ExpectOptimal(DrawSmallProblem(random, 1, 14, false));
    }
}

TEST(PowerCacheBruteForce, ThePapersKnapsackIsSolved)
{
    std::mt19937 random(3);
    for (size_t trial = 0; trial < 300 && !HasFailure(); ++trial)
    {
        SCOPED_TRACE(trial);
        const Problem problem = DrawSmallProblem(random, 1 + trial % 5, 4, true);
        const double optimumBps = BruteForceBps(problem, false);
        EXPECT_NEAR(SolveByKnapsack(problem, PowerSplit::WATER_FILLING).throughputBps,
                    optimumBps,
                    1e-4 * optimumBps + 1e-6);
    }
}

} // namespace ns3::fiwi::powercache
