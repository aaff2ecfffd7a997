// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "scaled-problem.h"

namespace ns3::fiwi::ofdma
{

/// The part of a subcarrier's time that a link has in the relaxation.
struct TimeShare
{
    uint32_t link;
    double share;
};

/// The optimum of the time-sharing relaxation.
struct DualSolution
{
    std::vector<LinkPrices> prices; ///< per link
    std::vector<double> powerPrice; ///< per budget
    double rent{0};  ///< the price of all power plus the best profit on each subcarrier
    double bound{0}; ///< no assignment costs less
    std::vector<std::vector<TimeShare>> shares; ///< per subcarrier
};

/**
 * Maximises the Lagrange dual. Subgradient steps crawl, because at a high SNR all links bid
 * almost alike; so each subcarrier's maximum over links is smoothed to a log-sum-exp, and Newton's
 * method follows the optimum as the smoothing falls. The bound is that of the unsmoothed dual.
 */
DualSolution SolveDual(const ScaledProblem& problem);

} // namespace ns3::fiwi::ofdma
