// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "ns3/mac48-address.h"
#include "ns3/nstime.h"
#include "ns3/packet.h"

#include <memory>

namespace ns3::fiwi
{

/// When a frame passed the steps of one link.
struct Hop
{
    Time enqueued; ///< handed to the sending device
    Time started;  ///< its first bit left
    Time arrived;  ///< its last bit reached the receiving device
};

/// A packet on its way over one link, or a train: several back-to-back packets that are simulated
/// as one, to save events.
struct Frame
{
    Ptr<Packet> packet;       ///< what the receiver gets
    Mac48Address source;      ///< the sender
    Mac48Address destination; ///< the receiver
    uint16_t protocol{0};     ///< an EtherType

    uint32_t packets{1};     ///< how many packets it stands for; the link frames each of them
    uint32_t packetBytes{0}; ///< the size of each but the last, which may be shorter
    uint64_t bytes{0};       ///< the size of all together, before the link's own framing

    uint64_t flow{0};       ///< frames of one flow keep their order; flows take turns
    uint32_t lane{0};       ///< which of a radio link's lanes it asks for
    bool background{false}; ///< sent only when nothing else waits
    bool ordinary{false};   ///< came through NetDevice::Send(), and so counts against MaxQueue

    Time wanted; ///< when the request for it reached the first sender on its path
    Hop hop;     ///< this link's times, filled in by the devices
    Hop earlier; ///< the previous link's times, kept by the relay for delay statistics

    double timedWeight{0}; ///< of content: see PacketRecord::weight
    bool relayed{false};   ///< it has crossed other links, whose times `earlier` sums up
    bool urgent{false};    ///< a short message that goes before all that waits
    /// What the two ends of the link know of the exchange that it belongs to. Devices only carry
    /// it.
    std::shared_ptr<void> context;
};

} // namespace ns3::fiwi
