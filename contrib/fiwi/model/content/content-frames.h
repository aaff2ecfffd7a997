// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "ns3/fiwi-content-header.h"
#include "ns3/fiwi-frame.h"
#include "ns3/fiwi-snapshot.h"

namespace ns3::fiwi
{

/// The frame for a message. DATA becomes a train, whose ns3::Packet is the first of its packets.
Frame MakeContentFrame(const ContentHeader& header,
                       const Transport& transport,
                       Mac48Address destination);

ContentHeader PeekContent(const Frame& frame);

} // namespace ns3::fiwi
