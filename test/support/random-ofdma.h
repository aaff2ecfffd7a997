// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "model/solver/ofdma-allocator.h"

#include <random>

namespace ns3::fiwi::test
{

/// Rayleigh-faded SNRs around a mean.
inline std::vector<double>
DrawFadedSnrs(std::mt19937& random, uint32_t subcarriers, double mean)
{
    std::exponential_distribution<double> fading;
    std::vector<double> snrPerW(subcarriers);
    for (double& snr : snrPerW)
    {
        snr = mean * fading(random);
    }
    return snrPerW;
}

/// Links with log-normal loads and path gains, dealt to the budgets in turn.
inline OfdmaProblem
DrawOfdmaProblem(uint32_t seed, uint32_t links, uint32_t subcarriers, uint32_t budgets, double snr)
{
    std::mt19937 random(seed);
    std::lognormal_distribution<double> spread(0, 0.7);
    OfdmaProblem problem{subcarriers, 2e4, std::vector<double>(budgets, 15), {}};
    for (uint32_t l = 0; l < links; ++l)
    {
        const double loadBits = 2e6 * spread(random);
        const double mean = snr * spread(random);
        problem.links.push_back(
            {loadBits, 0, l % budgets, DrawFadedSnrs(random, subcarriers, mean)});
    }
    return problem;
}

} // namespace ns3::fiwi::test
