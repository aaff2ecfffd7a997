// SPDX-License-Identifier: GPL-2.0-only
#include "content-frames.h"

#include "ns3/fiwi-link-net-device.h"

namespace ns3::fiwi
{

Frame
MakeContentFrame(const ContentHeader& header, const Transport& transport, Mac48Address destination)
{
    const uint64_t content = header.type == ContentHeader::Type::DATA ? header.length : 0;
    const auto first = static_cast<uint32_t>(std::min<uint64_t>(content, transport.packetBytes));
    Frame frame;
    frame.packet = Create<Packet>(first);
    frame.packet->AddHeader(header);
    frame.destination = destination;
    frame.protocol = ContentHeader::PROTOCOL;
    frame.packets = content > first ? PacketCount(transport, content) : 1;
    frame.packetBytes = first + HeaderBytes(transport);
    frame.bytes = content + uint64_t{frame.packets} * HeaderBytes(transport);
    return frame;
}

ContentHeader
PeekContent(const Frame& frame)
{
    ContentHeader header;
    frame.packet->PeekHeader(header);
    return header;
}

bool
IsLoss(std::string_view reason)
{
    return reason != LinkNetDevice::INTERRUPTED && reason != LinkNetDevice::LOST &&
           reason != LinkNetDevice::UNREACHABLE && reason != LinkNetDevice::TOO_LARGE;
}

} // namespace ns3::fiwi
