// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <vector>

namespace ns3::fiwi
{

/// A user that always has a transfer going.
struct SaturatedUser
{
    double rateBps{0};   ///< of its radio link
    double missShare{0}; ///< of its time, were the backhaul never in the way
    double yield{1};     ///< the share of rateBps that it would then get
};

/**
 * The throughput of saturated users whose misses, and only those, share one backhaul link.
 * Exact for equal users; unequal ones are replaced by equal ones with the same moments.
 */
double SaturatedThroughputBps(const std::vector<SaturatedUser>& users, double backhaulBps);

/// The same where a miss crosses the backhaul and then the radio, by mean value analysis.
double StoredThroughputBps(const std::vector<SaturatedUser>& users, double backhaulBps);

} // namespace ns3::fiwi
