// SPDX-License-Identifier: GPL-2.0-only
#include "outlet.h"

#include "../problem/transport-rules.h"
#include "content-frames.h"
#include "server.h"

#include <algorithm>

namespace ns3::fiwi
{

namespace
{

const Conversation*
ConversationOfRange(const Outlet::Range& range)
{
    return static_cast<const Conversation*>(range.conversation.get());
}

bool
IsBackground(const Conversation* conversation)
{
    return conversation != nullptr && conversation->errand.background;
}

} // namespace

Outlet::Outlet(Server& server, Ptr<LinkNetDevice> device)
    : m_server(server),
      m_device(device)
{
}

bool
Outlet::NeedsGates() const
{
    // Otherwise the askers' windows already limit what the device has to hold.
    return m_server.transport.scheduling == Scheduling::FIFO ||
           m_server.transport.forwarding != Forwarding::CUT_THROUGH;
}

uint64_t
Outlet::ChooseFlow(const Conversation* conversation,
                   const ContentHeader& data,
                   Mac48Address to) const
{
    if (m_server.transport.scheduling == Scheduling::FIFO)
    {
        return BETWEEN_SERVERS | m_device->GetLinkId(to, FileLane(data.file));
    }
    return BETWEEN_SERVERS | (conversation != nullptr ? conversation->id : data.GetKey());
}

uint64_t
Outlet::GetFrameBytes(const Conversation* conversation, Mac48Address to, uint32_t file) const
{
    uint64_t packets = 1;
    if (IsBackground(conversation))
    {
        packets = m_device->GetBackgroundTrain();
    }
    else if (m_server.transport.train > 1)
    {
        packets = m_server.sampler.GetFetchTrain(m_device->GetSendRateBps(to, FileLane(file)));
    }
    return packets * m_server.transport.packetBytes;
}

Frame
Outlet::CutFrame(Range& range, uint64_t flow)
{
    const Conversation* conversation = ConversationOfRange(range);
    ContentHeader data = range.header;
    data.type = ContentHeader::Type::DATA;
    data.source = Source::BACKHAUL;
    data.length = std::min(data.length, GetFrameBytes(conversation, range.to, data.file));
    range.header.offset += data.length;
    range.header.length -= data.length;

    Frame frame = MakeContentFrame(data, m_server.transport, range.to);
    frame.flow = flow;
    frame.wanted = range.wanted;
    frame.context = range.conversation;
    frame.background = IsBackground(conversation);
    if (!frame.background)
    {
        frame.lane = FileLane(data.file);
        frame.timedWeight = m_server.sampler.CountFrame(frame.packets, true);
    }
    return frame;
}

void
Outlet::Send(Range range)
{
    m_used = true;
    const Conversation* conversation = ConversationOfRange(range);
    const uint64_t flow = ChooseFlow(conversation, range.header, range.to);
    if (!NeedsGates() || IsBackground(conversation))
    {
        while (range.header.length > 0)
        {
            m_device->SendFrame(CutFrame(range, flow));
        }
        return;
    }
    Gate& gate = m_gates[flow];
    gate.ranges.emplace(range.header.order, std::move(range));
    Open(flow, gate);
}

void
Outlet::Relay(Frame&& frame, const std::shared_ptr<void>& conversation)
{
    m_used = true;
    const auto* known = static_cast<const Conversation*>(conversation.get());
    frame.flow = ChooseFlow(known, known->range, frame.destination);
    frame.background = IsBackground(known);
    frame.lane = frame.background ? DEFAULT_LANE : FileLane(known->range.file);
    frame.context = conversation;
    m_device->SendFrame(std::move(frame));
}

void
Outlet::Open(uint64_t flow, Gate& gate)
{
    while (gate.framesInDevice < READY_FRAMES && !gate.ranges.empty())
    {
        const auto first = gate.ranges.begin();
        Frame frame = CutFrame(first->second, flow);
        if (first->second.header.length == 0)
        {
            gate.ranges.erase(first);
        }
        ++gate.framesInDevice;
        m_device->SendFrame(std::move(frame));
    }
}

void
Outlet::OnSent(const Frame& frame)
{
    const bool gated = !m_gates.empty() && !frame.relayed && !frame.background;
    const auto gate = gated ? m_gates.find(frame.flow) : m_gates.end();
    if (gate == m_gates.end())
    {
        return;
    }
    --gate->second.framesInDevice;
    Open(frame.flow, gate->second);
    if (gate->second.framesInDevice == 0)
    {
        m_gates.erase(gate);
    }
}

uint64_t
Outlet::Cancel(const Conversation* conversation, const ContentHeader& request, Mac48Address to)
{
    uint64_t bytes = 0;
    const auto isCancelled = [&](const Frame& frame) {
        // A gate counts on its frames being sent.
        const bool withdrawn = !NeedsGates() || frame.relayed || frame.background;
        const bool cancelled = withdrawn && frame.flow == ChooseFlow(conversation, request, to) &&
                               ConversationOf(frame) == conversation && frame.destination == to;
        bytes += cancelled ? ContentBytesOf(frame, m_server.transport) : 0;
        return cancelled;
    };
    m_device->Withdraw(isCancelled, LinkNetDevice::INTERRUPTED);
    for (auto& [flow, gate] : m_gates)
    {
        for (auto entry = gate.ranges.begin(); entry != gate.ranges.end();)
        {
            const Range& range = entry->second;
            const bool cancelled = ConversationOfRange(range) == conversation && range.to == to &&
                                   range.header.GetKey() == request.GetKey();
            bytes += cancelled ? range.header.length : 0;
            entry = cancelled ? gate.ranges.erase(entry) : std::next(entry);
        }
    }
    return bytes;
}

uint64_t
Outlet::GetPendingBytes() const
{
    uint64_t bytes = 0;
    for (const auto& [flow, gate] : m_gates)
    {
        for (const auto& [order, range] : gate.ranges)
        {
            bytes += range.header.length;
        }
    }
    return bytes;
}

void
Outlet::AddTo(PacketSampler::Survey& survey) const
{
    if (!m_used)
    {
        return;
    }
    m_device->ForEachFrameInFlight([&](const Frame& frame) {
        if (!frame.context || frame.background || (frame.packets == 1 && frame.timedWeight == 0))
        {
            return;
        }
        // What cannot move now is not waited for.
        if (const double rateBps = m_device->GetSendRateBps(frame.destination, frame.lane);
            rateBps > 0)
        {
            survey.draining =
                survey.draining || frame.packets > m_server.sampler.GetFetchTrain(rateBps);
            survey.timedOnBackhaul = survey.timedOnBackhaul || frame.timedWeight > 0;
        }
    });
}

} // namespace ns3::fiwi
