// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "planned-links.h"

namespace ns3::fiwi
{

/// A user that always has a transfer going.
struct SaturatedUser
{
    uint32_t cell{0};
    double rateBps{0};   ///< of its radio link
    double missShare{0}; ///< of its time, were no other link ever in the way
    double yield{1};     ///< the share of rateBps that it would then get
};

/**
 * The throughput of each saturated user, whose misses share the senders on their ways. Each sender
 * is taken alone, as in bursty-misses.h, with what the others hold a user up as a pause.
 * @param stored a miss crosses its links in turn; else it goes at the rate of the slowest
 */
std::vector<double> ShareLinks(const PlannedLinks& links,
                               const std::vector<SaturatedUser>& users,
                               bool stored);

} // namespace ns3::fiwi
