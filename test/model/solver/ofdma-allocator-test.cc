// SPDX-License-Identifier: GPL-2.0-only
#include "support/random-ofdma.h"

#include <cmath>
#include <gtest/gtest.h>

namespace ns3::fiwi::test
{

namespace
{

/// Recomputes rates, cost and spending from owners and powers alone.
void
ExpectConsistent(const OfdmaProblem& problem, const OfdmaAllocation& allocation)
{
    std::vector<double> rateBps(problem.links.size());
    std::vector<double> spentW(problem.budgetW.size());
    for (uint32_t n = 0; n < problem.subcarriers; ++n)
    {
        if (allocation.owner[n] != NO_LINK)
        {
            const OfdmaLink& link = problem.links[allocation.owner[n]];
            rateBps[allocation.owner[n]] += problem.subcarrierHz / std::log(2) *
                                            std::log1p(allocation.powerW[n] * link.snrPerW[n]);
            spentW[link.budget] += allocation.powerW[n];
        }
    }
    double cost = 0;
    bool feasible = true;
    for (size_t l = 0; l < rateBps.size(); ++l)
    {
        const OfdmaLink& link = problem.links[l];
        EXPECT_NEAR(allocation.rateBps[l], rateBps[l], 1e-9 * rateBps[l]);
        cost += rateBps[l] > 0 ? link.loadBits / rateBps[l] : 0;
        feasible &= rateBps[l] * (1 + 1e-6) >= link.leastRateBps;
        feasible &= rateBps[l] > 0 || link.loadBits == 0;
    }
    EXPECT_NEAR(allocation.score.cost, cost, 1e-9 * cost);
    EXPECT_EQ(allocation.score.IsFeasible(), feasible);
    for (size_t b = 0; b < spentW.size(); ++b)
    {
        EXPECT_LE(spentW[b], problem.budgetW[b] * (1 + 1e-9));
    }
}

/// The bound that the prices prove, which unlike an allocation's is never cut to its cost.
double
PricedBound(const OfdmaProblem& problem)
{
    const OfdmaPrices prices = PriceOfdma(problem);
    double bound = -prices.rent;
    for (size_t l = 0; l < problem.links.size(); ++l)
    {
        const OfdmaLink& link = problem.links[l];
        bound += PricedLinkCost(link.loadBits, link.leastRateBps, prices.perBps[l]);
    }
    return bound;
}

/// Two links on three subcarriers of one budget: all owners, and powers on a grid.
double
GridOptimum(const OfdmaProblem& problem)
{
    constexpr int STEPS = 100;
    double best = HUGE_VAL;
    for (int owners = 1; owners < 7; ++owners)
    {
        for (int i = 0; i <= STEPS; ++i)
        {
            for (int j = 0; i + j <= STEPS; ++j)
            {
                const int steps[] = {i, j, STEPS - i - j};
                double rate[] = {0, 0};
                for (int n = 0; n < 3; ++n)
                {
                    const int l = owners >> n & 1;
                    const double powerW = problem.budgetW[0] * steps[n] / STEPS;
                    rate[l] +=
                        problem.subcarrierHz * std::log2(1 + powerW * problem.links[l].snrPerW[n]);
                }
                const auto& links = problem.links;
                if (rate[0] >= links[0].leastRateBps && rate[1] >= links[1].leastRateBps)
                {
                    best =
                        std::min(best, links[0].loadBits / rate[0] + links[1].loadBits / rate[1]);
                }
            }
        }
    }
    return best;
}

} // namespace

TEST(OfdmaAllocator, WaterFillsALoneLink)
{
    const OfdmaAllocation allocation = AllocateOfdma({3, 1, {3}, {{6, 0, 0, {1, 0.5, 0.1}}}});
    EXPECT_NEAR(allocation.powerW[0], 2, 1e-9);
    EXPECT_NEAR(allocation.powerW[1], 1, 1e-9);
    EXPECT_EQ(allocation.owner[2], NO_LINK);
    EXPECT_NEAR(allocation.score.cost, 6 / std::log2(4.5), 1e-9);
}

TEST(OfdmaAllocator, SplitsAFlatBandByTheRootsOfTheLoads)
{
    const std::vector<double> flat(60, 255);
    const OfdmaAllocation allocation =
        AllocateOfdma({60, 1, {60}, {{1, 0, 0, flat}, {4, 0, 0, flat}, {9, 0, 0, flat}}});
    for (int l = 0; l < 3; ++l)
    {
        EXPECT_NEAR(allocation.rateBps[l], 80 * (l + 1), 1e-6);
    }
    EXPECT_GT(allocation.bound, allocation.score.cost * 0.9999);
}

TEST(OfdmaAllocator, MatchesAGridSearch)
{
    for (uint32_t seed = 0; seed < 24; ++seed)
    {
        OfdmaProblem problem = DrawOfdmaProblem(seed, 2, 3, 1, seed % 3 == 0 ? 0.1 : 100);
        if (seed % 2 == 1)
        {
            problem.links[0].leastRateBps = 1.05 * AllocateOfdma(problem).rateBps[0];
        }
        const OfdmaAllocation allocation = AllocateOfdma(problem);
        const double grid = GridOptimum(problem);
        ExpectConsistent(problem, allocation);
        ASSERT_EQ(allocation.score.IsFeasible(), std::isfinite(grid)) << seed;
        if (std::isfinite(grid))
        {
            EXPECT_LE(allocation.score.cost, grid * (1 + 1e-9)) << seed;
            EXPECT_GE(allocation.score.cost, grid * 0.98) << seed;
            EXPECT_LE(PricedBound(problem), allocation.score.cost * (1 + 1e-9)) << seed;
        }
    }
}

TEST(OfdmaAllocator, ComesCloseToItsBoundAtAnySnr)
{
    for (double snr : {1e-9, 1e-3, 1.0, 1e4, 1e12, 1e40})
    {
        for (uint32_t seed = 0; seed < 4; ++seed)
        {
            const OfdmaProblem problem = DrawOfdmaProblem(seed, 12, 256, 1 + seed, snr);
            const OfdmaAllocation allocation = AllocateOfdma(problem);
            ExpectConsistent(problem, allocation);
            EXPECT_LE(PricedBound(problem), allocation.score.cost * (1 + 1e-6)) << snr;
            EXPECT_GE(allocation.bound, allocation.score.cost * (snr < 1 ? 0.98 : 0.997)) << snr;
        }
    }
}

TEST(OfdmaAllocator, LocalSearchComesCloseToEnumeration)
{
    for (uint32_t seed = 0; seed < 60; ++seed)
    {
        const double snr = std::pow(1e3, seed % 4) / 10;
        const OfdmaProblem problem = DrawOfdmaProblem(seed, 4 + seed % 3, 7, 1 + seed % 2, snr);
        const double optimum = AllocateOfdmaExactly(problem).score.cost;
        const OfdmaAllocation allocation = AllocateOfdma(problem);
        EXPECT_GE(allocation.score.cost, optimum * (1 - 1e-9)) << seed;
        EXPECT_LE(allocation.score.cost, optimum * 1.005) << seed;
        EXPECT_LE(allocation.bound, optimum * (1 + 1e-9)) << seed;
    }
}

TEST(OfdmaAllocator, MeetsLeastRatesThatAnotherAllocationMeets)
{
    for (uint32_t seed = 0; seed < 40; ++seed)
    {
        const double snr = std::pow(1e3, seed % 4);
        OfdmaProblem problem = DrawOfdmaProblem(seed, 5 + seed % 7, 64, 1 + seed % 3, snr);
        OfdmaProblem other = problem;
        for (OfdmaLink& link : other.links)
        {
            link.loadBits = 1 / link.loadBits;
        }
        const OfdmaAllocation witness = AllocateOfdma(other);
        for (size_t l = 0; l < problem.links.size(); ++l)
        {
            problem.links[l].leastRateBps = 0.98 * witness.rateBps[l];
        }
        const OfdmaAllocation allocation = AllocateOfdma(problem);
        ExpectConsistent(problem, allocation);
        EXPECT_TRUE(allocation.score.IsFeasible()) << seed;
        EXPECT_LE(PricedBound(problem), allocation.score.cost) << seed;
    }
}

TEST(OfdmaAllocator, ServesEveryLinkWhenALeastRateIsOutOfReach)
{
    OfdmaProblem problem = DrawOfdmaProblem(1, 5, 64, 1, 1e4);
    problem.links[2].leastRateBps = 1e12;
    const OfdmaAllocation allocation = AllocateOfdma(problem);
    ExpectConsistent(problem, allocation);
    EXPECT_EQ(allocation.score.starved, 0);
    EXPECT_GT(allocation.score.lateness, 1);
}

TEST(OfdmaAllocator, GivesALinkWithoutLoadJustItsLeastRate)
{
    OfdmaProblem problem = DrawOfdmaProblem(1, 3, 32, 1, 1e4);
    problem.links[0].loadBits = problem.links[1].loadBits = 0;
    problem.links[1].leastRateBps = 1e6;
    const OfdmaAllocation allocation = AllocateOfdma(problem);
    EXPECT_EQ(allocation.rateBps[0], 0);
    EXPECT_NEAR(allocation.rateBps[1], 1e6, 1);
    problem.links[2].loadBits = 0;
    EXPECT_TRUE(AllocateOfdma(problem).score.IsFeasible());
}

TEST(OfdmaAllocator, FindsTheOnlyMatching)
{
    OfdmaProblem problem{12, 1, {1}, {}};
    for (uint32_t l = 0; l < 12; ++l)
    {
        problem.links.push_back({1.0 + l, 0, 0, std::vector<double>(12)});
        for (uint32_t n = 0; n < 12 - l; ++n)
        {
            problem.links[l].snrPerW[n] = 100.0 / (1 + n);
        }
    }
    const OfdmaAllocation allocation = AllocateOfdma(problem);
    for (uint32_t n = 0; n < 12; ++n)
    {
        EXPECT_EQ(allocation.owner[n], 11 - n);
    }
}

TEST(OfdmaAllocator, CountsTheLinksThatCannotBeServed)
{
    OfdmaProblem problem = DrawOfdmaProblem(1, 6, 4, 2, 1e4);
    EXPECT_EQ(AllocateOfdma(problem).score.starved, 2);
    problem.budgetW[0] = 0;
    EXPECT_EQ(AllocateOfdma(problem).score.starved, 3);
    problem.links[1].snrPerW.assign(4, 0);
    EXPECT_EQ(AllocateOfdma(problem).score.starved, 4);
    ExpectConsistent(problem, AllocateOfdma(problem));
    problem.links.clear();
    EXPECT_TRUE(AllocateOfdma(problem).score.IsFeasible());
}

} // namespace ns3::fiwi::test
