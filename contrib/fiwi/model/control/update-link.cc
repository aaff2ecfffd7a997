// SPDX-License-Identifier: GPL-2.0-only
#include "update-link.h"

#include "../content/content-frames.h"
#include "../problem/transport-rules.h"
#include "../support/sim-time.h"

#include "ns3/assert.h"
#include "ns3/channel.h"
#include "ns3/fiwi-olt-net-device.h"

#include <algorithm>

namespace ns3::fiwi
{

namespace
{

Frame
MakeUpdateFrame(const ContentHeader& header, const Transport& transport, Mac48Address destination)
{
    Frame frame = MakeContentFrame(header, transport, destination);
    frame.protocol = UpdateLink::PROTOCOL;
    frame.background = true;
    // Apart from the flows of users' transfers, which the origin keeps count of.
    frame.flow = uint64_t{0xfffe} << 48;
    return frame;
}

void
ServeUpdate(LinkNetDevice& server, const Transport& transport, const Frame& request)
{
    ContentHeader data = PeekContent(request);
    data.type = ContentHeader::Type::DATA;
    for (const uint64_t end = data.offset + data.length; data.offset < end;
         data.offset += data.length)
    {
        data.length = std::min(end - data.offset, FrameBytes(transport));
        server.SendFrame(MakeUpdateFrame(data, transport, request.source));
    }
}

} // namespace

UpdateLink::UpdateLink(Ptr<LinkNetDevice> device, Transport transport, Receiver receiver)
    : m_device(device),
      m_server(DynamicCast<LinkNetDevice>(device->GetChannel()->GetDevice(0))),
      m_transport(transport)
{
    // An OLT cuts a background train short as soon as a user's frame waits; a radio cannot.
    m_transport.train = DynamicCast<OltNetDevice>(m_server) ? 256 : 1;
    m_server->SetFrameReceiver(PROTOCOL,
                               [server = PeekPointer(m_server), transport = m_transport](
                                   Frame& frame) { ServeUpdate(*server, transport, frame); });
    device->SetFrameReceiver(PROTOCOL, [this, receiver = std::move(receiver)](Frame& frame) {
        // The parts of a train that was cut all carry its header, so its length is of no use.
        const uint64_t bytes = frame.bytes - uint64_t{frame.packets} * HeaderBytes(m_transport);
        NS_ASSERT(bytes <= m_outstandingBytes);
        m_outstandingBytes -= bytes;
        receiver(PeekContent(frame).request, bytes);
    });
}

uint64_t
UpdateLink::Ask(ContentHeader range)
{
    const uint64_t unit = FrameBytes(m_transport);
    const uint64_t window = unit * WindowFrames(m_transport,
                                                m_device->GetReceiveRateBps(DEFAULT_LANE),
                                                ToSeconds(m_device->GetRoundTrip()));
    const uint64_t open = window - std::min(window, m_outstandingBytes);
    if (range.length == 0 || open < std::min(range.length, unit * CreditFrames(m_transport)))
    {
        return 0;
    }
    range.type = ContentHeader::Type::FETCH;
    range.length = range.length <= open ? range.length : open - open % unit;
    m_outstandingBytes += range.length;
    m_device->SendFrame(MakeUpdateFrame(range, m_transport, m_server->GetMac()));
    return range.length;
}

std::pair<uint32_t, uint64_t>
UpdateLink::GetTransmitter() const
{
    return {m_server->GetChannel()->GetId(), m_server->GetLinkId(m_device->GetMac(), DEFAULT_LANE)};
}

} // namespace ns3::fiwi
