// SPDX-License-Identifier: GPL-2.0-only
#include "support/test-errors.h"

#include "ns3/fiwi-catalog.h"

#include <cmath>

namespace ns3::fiwi
{

TEST(Catalog, ScalesCountsAndRanksFiles)
{
    const Catalog catalog({1, 6, 1, 2}, {80, 8, 16, 40});
    EXPECT_THAT(catalog.GetPopularity(), testing::ElementsAre(0.1, 0.6, 0.1, 0.2));
    EXPECT_THAT(catalog.GetRanking(), testing::ElementsAre(1, 3, 0, 2));
    EXPECT_DOUBLE_EQ(catalog.GetMeanRequestBits(), 22.4);
    EXPECT_EQ(catalog.GetTotalBits(), 144);
}

TEST(Catalog, ZipfMandelbrotFollowsItsLaw)
{
    const Catalog catalog = Catalog::Zipf(100, 8, 0.8, 2);
    EXPECT_NEAR(catalog.GetPopularity()[0] / catalog.GetPopularity()[9], std::pow(4, 0.8), 1e-12);
}

TEST(Catalog, NamesWhatIsWrong)
{
    EXPECT_INPUT_ERROR(Catalog({1, 1}, {8}), "2 popularities but 1 sizes");
    EXPECT_INPUT_ERROR(Catalog({1, NAN}, {8, 8}), "file 1 has popularity nan");
    EXPECT_INPUT_ERROR(Catalog({1, 1}, {8, 0}), "file 1 has a size of 0");
    EXPECT_INPUT_ERROR(Catalog({0, 0}, {8, 8}), "sum to 0");
}

} // namespace ns3::fiwi
