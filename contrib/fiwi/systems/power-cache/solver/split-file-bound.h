// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "cell-options.h"

namespace ns3::fiwi::powercache
{

/// The optimum if caches could hold parts of files.
struct SplitFileOptimum
{
    double boundBps{0};             ///< no solution with whole files does better
    std::vector<double> cachedBits; ///< per cell
};

/// @param rates per cell of the problem
SplitFileOptimum SolveWithSplitFiles(const Problem& problem,
                                     const CacheMenu& menu,
                                     const std::vector<RateCurve>& rates);

} // namespace ns3::fiwi::powercache
