// SPDX-License-Identifier: GPL-2.0-only
#include "random-problems.h"

#include <gmock/gmock.h>

namespace ns3::fiwi::fairhetnet
{
namespace
{

using testing::ElementsAre;

Problem
MakeOneCache(const Catalog& catalog, double storageBits)
{
    Problem problem;
    problem.catalog = catalog;
    problem.cells = {{1, storageBits, {1}, {}}};
    return problem;
}

TEST(FairHetnetPlacement, KnapsackMatchesEnumeration)
{
    const RandomSource random = test::MakeSeededSource(1);
    for (int trial = 0; trial < 30; ++trial)
    {
        std::vector<double> values;
        std::vector<double> sizes;
        std::vector<std::pair<double, double>> subsets{{0, 0}};
        for (int item = 0; item < 12; ++item)
        {
            sizes.push_back(random());
            values.push_back(sizes.back() * (1 + random() * (trial % 3)));
            for (size_t k = subsets.size(); k-- > 0;)
            {
                subsets.emplace_back(subsets[k].first + values.back(),
                                     subsets[k].second + sizes.back());
            }
        }
        const double capacity = 7 * random();
        double best = 0;
        for (const auto& [value, size] : subsets)
        {
            best = size <= capacity ? std::max(best, value) : best;
        }
        double packed = 0;
        for (uint32_t item : PackKnapsack(values, sizes, capacity))
        {
            packed += values[item];
        }
        EXPECT_NEAR(packed, best, 1e-7);
    }
}

TEST(FairHetnetPlacement, PopularityAndItsRootDisagreeOnALargeFile)
{
    const Problem problem = MakeOneCache({{3, 8, 3, 1}, {2, 4, 2, 0.5}}, 4);
    EXPECT_THAT(PlaceMostPopular(problem)[0], ElementsAre(1));
    EXPECT_THAT(PlaceForCachingPhase(problem)[0], ElementsAre(1));
    const Problem flatter = MakeOneCache({{5, 8, 5, 1}, {2, 4, 2, 0.5}}, 4);
    EXPECT_THAT(PlaceMostPopular(flatter)[0], ElementsAre(1));
    EXPECT_THAT(PlaceForCachingPhase(flatter)[0], ElementsAre(0, 2));
}

TEST(FairHetnetPlacement, RandomOnesDrawWithTheStatedChances)
{
    const Problem problem = MakeOneCache({{1, 9}, {1, 1}}, 1);
    const RandomSource random = test::MakeSeededSource(1);
    double uniform = 0;
    double popular = 0;
    for (int trial = 0; trial < 4000; ++trial)
    {
        uniform += PlaceAtRandom(problem, 0, random)[0].at(0) / 4000.0;
        popular += PlaceAtRandom(problem, 0.5, random)[0].at(0) / 4000.0;
    }
    EXPECT_NEAR(uniform, 0.5, 0.025);
    EXPECT_NEAR(popular, 0.75, 0.025);
}

TEST(FairHetnetPlacement, DeliveryAwareBeatsTheOthersOnFreshPeriods)
{
    for (Fairness fairness : {Fairness::PROPORTIONAL, Fairness::MIN_MAX})
    {
        const Problem caching = test::DrawHetnet(1, {4, 16, 16, 300}, fairness);
        const SearchOptions options{0.01, {}};
        const auto judge = [&](const Placement& placement) {
            double sum = 0;
            for (uint32_t period = 0; period < 30; ++period)
            {
                const RandomSource random = test::MakeSeededSource(100 + period);
                const Problem problem = SamplePeriod(caching, placement, random);
                sum += Solve(problem, placement, options, random).objective;
            }
            return sum;
        };
        const double ours = judge(PlaceForDelivery(caching, options, test::MakeSeededSource(1)));
        EXPECT_LT(ours, judge(PlaceMostPopular(caching)));
        EXPECT_LT(ours, judge(PlaceForCachingPhase(caching)));
    }
}

} // namespace
} // namespace ns3::fiwi::fairhetnet
