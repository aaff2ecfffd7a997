// SPDX-License-Identifier: GPL-2.0-only
#include "transport-rules.h"

#include <algorithm>
#include <cmath>

namespace ns3::fiwi
{

uint64_t
CachedBytes(uint64_t bytes, double fraction)
{
    return fraction >= 1 ? bytes : std::llround(fraction * static_cast<double>(bytes));
}

uint32_t
AdmittedTransfers(const Transport& transport)
{
    return transport.scheduling == Scheduling::FIFO ? 1 : transport.transfersPerUser;
}

uint32_t
CreditFrames(const Transport& transport)
{
    const uint32_t packetsPerCredit = 8;
    return transport.overheads ? std::max(1U, packetsPerCredit / transport.train) : 1;
}

uint32_t
WindowFrames(const Transport& transport, double pathRateBps, double roundTripS, double busyHops)
{
    const double mostFrames = 1e6;
    const double underWay = pathRateBps * roundTripS / (8.0 * FrameBytes(transport));
    // One frame each may be on the busy hops, in the buffer stage and on the air.
    const auto inService = static_cast<uint32_t>(std::max(1.0, std::ceil(busyHops))) + 2;
    return static_cast<uint32_t>(std::min(std::ceil(underWay), mostFrames)) + inService +
           CreditFrames(transport) - 1;
}

} // namespace ns3::fiwi
