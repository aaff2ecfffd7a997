// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "../../model/analysis/ergodic-capacity.h"
#include "problem.h"

namespace ns3::fiwi::powercache
{

/// A bound on the mean throughput over deployments, at the cache size that makes it greatest.
struct MeanBound
{
    double throughputBps{0};
    uint32_t files{0}; ///< in each cache; the fewest if several sizes are as good
    double cachedBits{0};
    double userRateBps{0}; ///< the ergodic capacity with the power that this cache leaves
};

struct MeanBounds
{
    MeanBound published; ///< Eq. 34: min(K tau, C + hit x K tau)
    MeanBound tight;     ///< from constraint 7c: min(K tau, C / (1 - hit))
};

/**
 * Both bounds for a problem whose files are of one size and whose cells are all like its first.
 * Its users are not read: the bounds are over every way in which they may fall.
 */
MeanBounds BoundMeanThroughput(const Problem& problem,
                               double meanUsersPerCell,
                               const DiscChannel& channel);

/// Both bounds with caches of one size, which must fit: the `files` most popular.
MeanBounds BoundMeanThroughputAt(uint32_t files,
                                 const Problem& problem,
                                 double meanUsersPerCell,
                                 const DiscChannel& channel);

/// The most files that the storage and the power of such a problem's cells allow.
uint32_t CountFilesThatFit(const Problem& problem);

} // namespace ns3::fiwi::powercache
