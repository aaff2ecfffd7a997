// SPDX-License-Identifier: GPL-2.0-only
#include "ns3/fiwi-water-filling.h"

#include <cmath>
#include <gmock/gmock.h>
#include <numeric>
#include <random>

namespace ns3::fiwi
{

TEST(WaterFilling, MatchesAHandComputation)
{
    // Floors of 4, 1 and 2 W: 3 W raise the water to 3.
    const WaterFilling water({0.25, 1, 0, 0.5});
    EXPECT_THAT(water.GetPowersW(3), testing::ElementsAre(0, 2, 0, 1));
    EXPECT_DOUBLE_EQ(water.GetEfficiency(3), std::log2(3 * 1.5));
    EXPECT_THAT(WaterFilling({0.25, 1, 0, 0.5}, 1).GetPowersW(3), testing::ElementsAre(0, 3, 0, 0));
}

TEST(WaterFilling, GivesNothingWithoutPowerOrSignal)
{
    EXPECT_EQ(WaterFilling({1, 2}).GetEfficiency(0), 0);
    EXPECT_EQ(WaterFilling({}).GetEfficiency(1), 0);
    EXPECT_THAT(WaterFilling({0, 0}).GetPowersW(1), testing::ElementsAre(0, 0));
}

TEST(WaterFilling, MeetsTheOptimalityConditionsAtEveryScale)
{
    std::mt19937 random(1);
    std::uniform_real_distribution<double> exponent(-2, 2);
    for (double scale : {1e-25, 1e-3, 1.0, 1e25})
    {
        std::vector<double> snrPerW(9);
        std::generate(snrPerW.begin(), snrPerW.end(), [&] {
            return scale * std::pow(10, exponent(random));
        });
        const WaterFilling water(snrPerW);
        const std::vector<double> powersW = water.GetPowersW(2);
        EXPECT_NEAR(std::accumulate(powersW.begin(), powersW.end(), 0.0), 2, 1e-12);
        double efficiency = 0;
        double highestWet = 0;
        double lowest = INFINITY;
        for (size_t i = 0; i < snrPerW.size(); ++i)
        {
            efficiency += std::log1p(powersW[i] * snrPerW[i]) / M_LN2;
            const double level = powersW[i] + 1 / snrPerW[i];
            highestWet = std::max(highestWet, powersW[i] > 0 ? level : 0);
            lowest = std::min(lowest, level);
        }
        EXPECT_NEAR(highestWet / lowest, 1, 1e-12);
        EXPECT_NEAR(water.GetEfficiency(2) / efficiency, 1, 1e-12);
    }
}

} // namespace ns3::fiwi
