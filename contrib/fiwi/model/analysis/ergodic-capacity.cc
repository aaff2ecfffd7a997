// SPDX-License-Identifier: GPL-2.0-only
#include "ergodic-capacity.h"

#include <algorithm>
#include <boost/math/special_functions/gamma.hpp>
#include <cmath>
#include <tuple>

namespace ns3::fiwi
{

namespace
{

// Gains lie on a grid of their logarithms, counted downwards. Errors go as the step squared.
constexpr double GAIN_STEP = 0.04;
/// Fading beyond exp(5) and below exp(-30) is too rare to count.
constexpr size_t STEPS_ABOVE_MEAN = 125;
constexpr size_t STEPS_BELOW_MEAN = 750;

/// The chance of being in this state with a path loss of so many steps.
std::vector<double>
TabulatePathLoss(const DiscChannel& channel, bool inSight)
{
    const double exponent = (inSight ? channel.inSight : channel.blocked).exponent;
    const double logRadius = std::log(std::max(1.0, channel.radiusM));
    std::vector<double> chances(static_cast<size_t>(exponent * logRadius / GAIN_STEP) + 2, 0.0);
    const auto add = [&](double logDistance, double areaShare) {
        const double clear = std::exp(-channel.blockagePerM * std::exp(logDistance));
        const double chance = areaShare * (inSight ? clear : 1 - clear);
        const double place = exponent * logDistance / GAIN_STEP;
        const auto step = static_cast<size_t>(place);
        chances[step] += chance * (step + 1 - place);
        chances[step + 1] += chance * (place - step);
    };
    const size_t rings = 1000;
    const auto areaWithin = [&](size_t ring) {
        return std::exp(2 * logRadius * (static_cast<double>(ring) / rings - 1));
    };
    add(0, areaWithin(0));
    for (size_t ring = 0; ring < rings; ++ring)
    {
        add((ring + 0.5) / rings * logRadius, areaWithin(ring + 1) - areaWithin(ring));
    }
    return chances;
}

/// The chance that the fading's gain lies in each step, the highest first.
std::vector<double>
TabulateFading(double shape)
{
    using DoublesOnly = boost::math::policies::policy<boost::math::policies::promote_double<false>>;
    std::vector<double> chances;
    double above = 0;
    for (size_t step = 0; step < STEPS_ABOVE_MEAN + STEPS_BELOW_MEAN; ++step)
    {
        const double lowerEdge = std::exp((STEPS_ABOVE_MEAN - 0.5 - step) * GAIN_STEP);
        const double aboveEdge = boost::math::gamma_q(shape, shape * lowerEdge, DoublesOnly());
        chances.push_back(aboveEdge - above);
        above = aboveEdge;
    }
    return chances;
}

/// The chance of each step of the whole gain: loss and fading convolved, over both states.
std::vector<double>
TabulateGain(const DiscChannel& channel)
{
    std::vector<double> chances;
    for (bool inSight : {true, false})
    {
        if (!inSight && channel.blockagePerM == 0)
        {
            continue;
        }
        const std::vector<double> loss = TabulatePathLoss(channel, inSight);
        const std::vector<double> fading =
            TabulateFading((inSight ? channel.inSight : channel.blocked).shape);
        chances.resize(std::max(chances.size(), loss.size() + fading.size()), 0.0);
        for (size_t lost = 0; lost < loss.size(); ++lost)
        {
            for (size_t faded = 0; faded < fading.size(); ++faded)
            {
                chances[lost + faded] += loss[lost] * fading[faded];
            }
        }
    }
    return chances;
}

} // namespace

bool
DiscChannel::operator==(const DiscChannel& other) const
{
    const auto values = [](const DiscChannel& c) {
        return std::tie(c.radiusM,
                        c.snrPerWAt1M,
                        c.blockagePerM,
                        c.inSight.exponent,
                        c.inSight.shape,
                        c.blocked.exponent,
                        c.blocked.shape);
    };
    return values(*this) == values(other);
}

ErgodicCapacity::ErgodicCapacity(const DiscChannel& channel)
{
    // Raising the level by a step adds the same power and rate to every path under water.
    Level level{std::exp(-GAIN_STEP * STEPS_ABOVE_MEAN) / channel.snrPerWAt1M, 0, 0, 0};
    for (double chance : TabulateGain(channel))
    {
        level.wet += chance;
        m_levels.push_back(level);
        const double riseW = level.heightW * std::expm1(GAIN_STEP);
        level.heightW += riseW;
        level.powerW += level.wet * riseW;
        level.nats += level.wet * GAIN_STEP;
    }
}

double
ErgodicCapacity::GetEfficiency(double meanPowerW) const
{
    if (meanPowerW <= 0)
    {
        return 0;
    }
    const auto isReached = [=](const Level& level) { return level.powerW <= meanPowerW; };
    const Level& level =
        *std::prev(std::partition_point(m_levels.begin(), m_levels.end(), isReached));
    const double riseW = (meanPowerW - level.powerW) / level.wet;
    return (level.nats + level.wet * std::log1p(riseW / level.heightW)) / M_LN2;
}

} // namespace ns3::fiwi
