// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "../../../model/solver/random-source.h"
#include "cell-power.h"

namespace ns3::fiwi::powercache
{

/// The paper's Algorithms 1 and 2: a cell caches the most popular files and spends all, or is off.
Solution SolveByKnapsack(const Problem& problem, PowerSplit split);

/// Fills each cache with the most popular files that fit, and water-fills the rest of the power.
Solution SolveWithFullCaches(const Problem& problem);

/// Likewise, with files in a random order of each cell's own.
Solution SolveWithRandomCaches(const Problem& problem, const RandomSource& random);

/// The gap to the bound at which SolveExactly() stops unless told otherwise.
constexpr double EXACT_TOLERANCE = 1e-6;

/**
 * The optimum, with a proven bound. The problem is NP-hard, so work is limited: if it runs out,
 * the solution is the best found and the bound lies further above it than the tolerance.
 */
Solution SolveExactly(const Problem& problem, double tolerance = EXACT_TOLERANCE);

/**
 * Solves each feeder's cells apart, and sums the objectives. The bounds are summed only where
 * SplitsByFeeder(): elsewhere caches that help each other may beat them.
 */
Plan SolveEachFeeder(const Snapshot& snapshot,
                     const std::function<Solution(const Problem&)>& solve);

} // namespace ns3::fiwi::powercache
