// SPDX-License-Identifier: GPL-2.0-only
#include "model/analysis/che.h"

#include <cmath>
#include <gtest/gtest.h>

namespace ns3::fiwi
{

TEST(Che, EquallyPopularFilesHitInProportionToTheCache)
{
    for (const CheModel model : {CheModel::LRU, CheModel::FIFO})
    {
        EXPECT_NEAR(CheCache(Catalog::Zipf(1000, 8, 0), 8 * 250, model).GetHitRatio(), 0.25, 1e-9);
        EXPECT_NEAR(CheCache(Catalog::Zipf(1000, 8, 0), 8, model).GetHitRatio(), 0.001, 1e-9);
    }
}

TEST(Che, MatchesTwoFilesSolvedByHand)
{
    // Room for one of two: with x = exp(-T / 3), x + x^2 = 1 under LRU, and T^2 = 9 / 2 under FIFO.
    const Catalog catalog({1, 2}, {8, 8});
    const double x = (std::sqrt(5) - 1) / 2;
    EXPECT_NEAR(CheCache(catalog, 8, CheModel::LRU).GetHitRatio(), (1 - x + 2 * x) / 3, 1e-9);
    const double rare = 1 / (1 + std::sqrt(2));
    EXPECT_NEAR(CheCache(catalog, 8, CheModel::FIFO).GetHitRatio(),
                (rare + 2 * (1 - rare)) / 3,
                1e-9);
}

TEST(Che, LeavesOutFilesThatNeverEnter)
{
    const Catalog catalog({3, 1, 0}, {1000, 10, 10});
    EXPECT_DOUBLE_EQ(CheCache(catalog, 10, CheModel::LRU).GetHitRatio(), 0.25);
    EXPECT_DOUBLE_EQ(CheCache(catalog, 1e9, CheModel::FIFO).GetHitRatio(), 1);
    EXPECT_EQ(CheCache(catalog, 0, CheModel::LRU).GetHitRatio(), 0);
}

} // namespace ns3::fiwi
