// SPDX-License-Identifier: GPL-2.0-only
#include "sample-problems.h"
#include "systems/power-cache/bounds.h"

#include "ns3/fiwi-water-filling.h"

#include <gtest/gtest.h>

namespace ns3::fiwi::powercache
{

namespace
{

/// Water-filling over very many drawn users tends to the ergodic capacity.
double
DrawEfficiency(const DiscChannel& channel, double meanPowerW)
{
    std::mt19937 random(1);
    std::uniform_real_distribution<> uniform;
    std::vector<double> snrPerW(200'000);
    for (size_t user = 0; user < snrPerW.size(); ++user)
    {
        const double distanceM =
            std::max(1.0, channel.radiusM * std::sqrt((user + 0.5) / snrPerW.size()));
        const bool inSight = uniform(random) < std::exp(-channel.blockagePerM * distanceM);
        const PathLaw& law = inSight ? channel.inSight : channel.blocked;
        snrPerW[user] = channel.snrPerWAt1M * std::pow(distanceM, -law.exponent) *
                        std::gamma_distribution<>(law.shape, 1 / law.shape)(random);
    }
    return WaterFilling(snrPerW).GetEfficiency(meanPowerW * snrPerW.size()) / snrPerW.size();
}

} // namespace

TEST(PowerCacheBounds, MatchIndependentlyComputedValues)
{
    struct Row
    {
        double radiusM;
        double backhaulGbps;
        double publishedGbps;
        double tightGbps;
        uint32_t files;
    };

    std::mt19937 random(1);
    for (const Row& row : {Row{50, 2.488, 2.7724, 2.7724, 3},
                           Row{100, 2.488, 2.3728, 2.3728, 0},
                           Row{200, 2.488, 1.9728, 1.9728, 0},
                           Row{100, 1.25, 2.3622, 2.3622, 71},
                           Row{100, 0.5, 2.2999, 2.2998, 397},
                           Row{100, 0.25, 2.0541, 1.1611, 400}})
    {
        const Problem problem = DrawPaperProblem(random, 32, 1, row.backhaulGbps * 1e9);
        const DiscChannel channel{row.radiusM, std::pow(10, 20.4) / 500e3, 0, {4, 1}, {4, 1}};
        const MeanBounds bounds = BoundMeanThroughput(problem, 200.0 / 32, channel);
        EXPECT_NEAR(bounds.published.throughputBps / 1e9, row.publishedGbps, 2e-4);
        EXPECT_NEAR(bounds.tight.throughputBps / 1e9, row.tightGbps, 2e-4);
        EXPECT_EQ(bounds.tight.files, row.files);
    }
}

TEST(PowerCacheBounds, HoldAtTheEdges)
{
    std::mt19937 random(1);
    const DiscChannel channel{100, 1e14, 0, {4, 1}, {4, 1}};
    Problem problem = DrawPaperProblem(random, 4, 1, 0);
    EXPECT_EQ(BoundMeanThroughput(problem, 0, channel).published.throughputBps, 0);
    EXPECT_EQ(BoundMeanThroughput(problem, 5, channel).tight.throughputBps, 0);

    problem.catalog = Catalog::Zipf(7, 8e8, 0.8);
    const MeanBound allCached = BoundMeanThroughput(problem, 5, channel).tight;
    EXPECT_EQ(allCached.files, 7U);
    EXPECT_DOUBLE_EQ(allCached.throughputBps, 20 * allCached.userRateBps);
}

TEST(ErgodicCapacity, AgreesWithMonteCarlo)
{
    const double mmWaveSnrPerW = std::pow(10, 20.4 + 1.8 - 6.14) / 10e6;
    for (const auto& [channel, meanPowerW] :
         {std::pair{DiscChannel{100, mmWaveSnrPerW, 0.002, {2, 3}, {4, 2}}, 0.33},
          std::pair{DiscChannel{150, mmWaveSnrPerW, 0.01, {2.1, 0.5}, {3.4, 7.5}}, 1e-3},
          std::pair{DiscChannel{2, 1, 0, {4, 1}, {4, 1}}, 0.5},
          std::pair{DiscChannel{100, 1e30, 0, {4, 1}, {4, 1}}, 1.0}})
    {
        const double efficiency = ErgodicCapacity(channel).GetEfficiency(meanPowerW);
        EXPECT_NEAR(efficiency / DrawEfficiency(channel, meanPowerW), 1, 0.005);
    }
}

} // namespace ns3::fiwi::powercache
