// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <vector>

namespace ns3::fiwi
{

/// A user that always has a transfer going, as one link sees it.
struct BurstyUser
{
    double rateBps{0};   ///< of its radio link
    double missShare{0}; ///< of its time on this link, were that never in the way
    double crossings{1}; ///< how often a miss crosses the link, on average
};

/**
 * The one rate at which a link caps the misses of saturated users, if it is to carry what it does.
 * Exact for equal users; unequal ones are replaced by equal ones with the same moments.
 */
double FindFairRateBps(const std::vector<BurstyUser>& users, double linkBps);

/// The rate of a miss on the link where it crosses that and then the radio, by mean value analysis.
double FindStoredRateBps(const std::vector<BurstyUser>& users, double linkBps);

} // namespace ns3::fiwi
