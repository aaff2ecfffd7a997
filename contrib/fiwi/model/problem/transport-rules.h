// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "ns3/fiwi-snapshot.h"

/// The sizes and windows of the content protocol. The applications keep to them; the bounds rely on
/// them.
namespace ns3::fiwi
{

/// The content header. It is as long as IPv4's and TCP's together, so that overheads look familiar.
constexpr uint32_t CONTENT_HEADER_BYTES = 40;

/// A sender that has its data at hand keeps this many frames in the device: one going, one ready.
constexpr uint32_t READY_FRAMES = 2;

/// Trains change a file's delay by less than 1% if it travels in at least this many.
constexpr uint32_t HARMLESS_TRAINS = 128;

/// The content bytes in a full train.
inline uint64_t
FrameBytes(const Transport& transport)
{
    return uint64_t{transport.packetBytes} * transport.train;
}

/// The header bytes that links charge for each packet.
inline uint32_t
HeaderBytes(const Transport& transport)
{
    return transport.overheads ? CONTENT_HEADER_BYTES : 0;
}

/// The packets that carry so many content bytes.
inline uint64_t
PacketCount(const Transport& transport, uint64_t bytes)
{
    return (bytes + transport.packetBytes - 1) / transport.packetBytes;
}

/// The part of a request that a cache holding this fraction of the file serves.
uint64_t CachedBytes(uint64_t bytes, double fraction);

/// The transfers of one user that a cell serves at once.
uint32_t AdmittedTransfers(const Transport& transport);

/// The frames of credit that a cell gathers before it tells the origin.
uint32_t CreditFrames(const Transport& transport);

/// The frames that a fetch may have asked for and not yet passed on: enough to fill the path.
/// @param busyHops the hops that are sending at once, on average, when it goes at that rate
uint32_t WindowFrames(const Transport& transport,
                      double pathRateBps,
                      double roundTripS,
                      double busyHops);

} // namespace ns3::fiwi
