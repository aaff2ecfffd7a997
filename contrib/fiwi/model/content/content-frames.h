// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "../problem/transport-rules.h"

#include "ns3/fiwi-content-header.h"
#include "ns3/fiwi-frame.h"
#include "ns3/fiwi-snapshot.h"

#include <string_view>

namespace ns3::fiwi
{

/// The frame for a message. DATA becomes a train, whose ns3::Packet is the first of its packets.
Frame MakeContentFrame(const ContentHeader& header,
                       const Transport& transport,
                       Mac48Address destination);

ContentHeader PeekContent(const Frame& frame);

/// The content in a DATA frame, also if a link has cut it short.
inline uint64_t
ContentBytesOf(const Frame& frame, const Transport& transport)
{
    return frame.bytes - uint64_t{frame.packets} * HeaderBytes(transport);
}

/// Set in the flow of all content between servers, which may share a device with that for users.
constexpr uint64_t BETWEEN_SERVERS = uint64_t{1} << 62;

/// Whether a frame of the content protocol goes to or from a user.
inline bool
IsOfUser(const Frame& frame)
{
    return !frame.context && (frame.flow & BETWEEN_SERVERS) == 0;
}

/// Whether a frame that was dropped for this reason is still wanted, and nobody else will send it.
bool IsLoss(std::string_view reason);

} // namespace ns3::fiwi
