// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <cstdint>
#include <vector>

namespace ns3::fiwi::test
{

/// What one user receives.
struct BaselineUser
{
    uint32_t cell{0};
    double linkBps{0};
    double contentBps{0};
};

/**
 * Carries these users' packets over stock ns-3: a point-to-point link from the origin to each cell,
 * and from there to each user, with no IP stack. A timer for each user sends its packets, the hits
 * from its cell and the others from the origin. There are no requests, flow control or statistics.
 * @return the packets delivered; the simulation is left to be destroyed
 */
uint64_t RunPointToPoint(const std::vector<BaselineUser>& users, double hitShare, double durationS);

} // namespace ns3::fiwi::test
