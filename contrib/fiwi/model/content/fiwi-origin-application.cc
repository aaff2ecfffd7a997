// SPDX-License-Identifier: GPL-2.0-only
#include "fiwi-origin-application.h"

#include "../problem/transport-rules.h"
#include "../support/log.h"
#include "content-frames.h"
#include "packet-sampler.h"

namespace ns3::fiwi
{

NS_OBJECT_ENSURE_REGISTERED(OriginApplication);

namespace
{

/// Otherwise the cells' windows already limit what the device has to hold.
bool
NeedsGates(const Transport& transport)
{
    return transport.scheduling == Scheduling::FIFO ||
           transport.forwarding != Forwarding::CUT_THROUGH;
}

void
SurveyBackhaul(const LinkNetDevice& device,
               const PacketSampler& sampler,
               PacketSampler::Survey& survey)
{
    device.ForEachFrameInFlight([&](const Frame& frame) {
        if (frame.protocol != ContentHeader::PROTOCOL ||
            (frame.packets == 1 && frame.timedWeight == 0))
        {
            return;
        }
        // What cannot move now is not waited for.
        if (const double rateBps = device.GetSendRateBps(frame.destination, frame.lane);
            rateBps > 0)
        {
            survey.draining = survey.draining || frame.packets > sampler.GetFetchTrain(rateBps);
            survey.timedOnBackhaul = survey.timedOnBackhaul || frame.timedWeight > 0;
        }
    });
}

} // namespace

TypeId
OriginApplication::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::fiwi::OriginApplication")
            .SetParent<Application>()
            .SetGroupName("Fiwi")
            .AddConstructor<OriginApplication>()
            .AddTraceSource("Fetch",
                            "A cell asked for a range.",
                            MakeTraceSourceAccessor(&OriginApplication::m_fetchTrace),
                            "ns3::fiwi::OriginApplication::FetchTracedCallback");
    return tid;
}

void
OriginApplication::DoDispose()
{
    m_ports.clear();
    Application::DoDispose();
}

void
OriginApplication::Serve(Ptr<LinkNetDevice> device, Ptr<ContentService> service)
{
    Port* port = m_ports.emplace_back(std::make_unique<Port>(Port{device, service, {}})).get();
    device->SetFrameReceiver(ContentHeader::PROTOCOL,
                             [this, port](Frame& frame) { Receive(*port, frame); });
    device->SetSentHandler([port](const Frame& frame) { OnSent(*port, frame); });
    PacketSampler& sampler = PacketSampler::Of(*service);
    sampler.AddServer([this, port, &sampler](PacketSampler::Survey& survey) {
        if (!m_ports.empty())
        {
            SurveyBackhaul(*port->device, sampler, survey);
        }
    });
}

Frame
OriginApplication::CutFrame(const Port& port, Range& range, uint64_t flow)
{
    Transport transport = port.service->GetTransport();
    PacketSampler& sampler = PacketSampler::Of(*port.service);
    if (transport.train > 1)
    {
        transport.train = sampler.GetFetchTrain(
            port.device->GetSendRateBps(range.cell, FileLane(range.header.file)));
    }
    ContentHeader data = range.header;
    data.type = ContentHeader::Type::DATA;
    data.source = Source::BACKHAUL;
    data.length = std::min(data.length, FrameBytes(transport));
    range.header.offset += data.length;
    range.header.length -= data.length;

    Frame frame = MakeContentFrame(data, transport, range.cell);
    frame.flow = flow;
    frame.lane = FileLane(data.file);
    frame.wanted = range.wanted;
    frame.timedWeight = sampler.CountFrame(frame.packets, true);
    return frame;
}

void
OriginApplication::Receive(Port& port, const Frame& frame)
{
    Range range{PeekContent(frame), frame.source, frame.hop.arrived};
    FIWI_LOG(origin, LOGIC, "cell " << range.header.cell << ": " << range.header);
    if (range.header.type == ContentHeader::Type::CANCEL)
    {
        Cancel(port, range);
        return;
    }
    m_fetchTrace(range.header);
    const Transport transport = port.service->GetTransport();
    const bool fifo = transport.scheduling == Scheduling::FIFO;
    const uint64_t flow = fifo ? port.device->GetLinkId(range.cell, FileLane(range.header.file))
                               : range.header.GetKey();
    if (!NeedsGates(transport))
    {
        while (range.header.length > 0)
        {
            port.device->SendFrame(CutFrame(port, range, flow));
        }
        return;
    }
    Gate& gate = port.gates[flow];
    gate.ranges.emplace(range.header.order, range);
    Open(port, flow, gate);
}

void
OriginApplication::Cancel(Port& port, const Range& request)
{
    if (!NeedsGates(port.service->GetTransport()))
    {
        const auto isCancelled = [&](const Frame& frame) {
            const bool cancelled =
                frame.flow == request.header.GetKey() && frame.destination == request.cell;
            m_cancelledBytes += cancelled ? PeekContent(frame).length : 0;
            return cancelled;
        };
        port.device->Withdraw(isCancelled, LinkNetDevice::INTERRUPTED);
    }
    for (auto& [flow, gate] : port.gates)
    {
        for (auto entry = gate.ranges.begin(); entry != gate.ranges.end();)
        {
            const Range& range = entry->second;
            const bool cancelled =
                range.cell == request.cell && range.header.GetKey() == request.header.GetKey();
            m_cancelledBytes += cancelled ? range.header.length : 0;
            entry = cancelled ? gate.ranges.erase(entry) : std::next(entry);
        }
    }
}

uint64_t
OriginApplication::GetCancelledBytes() const
{
    return m_cancelledBytes;
}

void
OriginApplication::Open(Port& port, uint64_t flow, Gate& gate)
{
    while (gate.framesInDevice < READY_FRAMES && !gate.ranges.empty())
    {
        const auto first = gate.ranges.begin();
        Frame frame = CutFrame(port, first->second, flow);
        if (first->second.header.length == 0)
        {
            gate.ranges.erase(first);
        }
        ++gate.framesInDevice;
        port.device->SendFrame(std::move(frame));
    }
}

void
OriginApplication::OnSent(Port& port, const Frame& frame)
{
    const auto gate = port.gates.empty() ? port.gates.end() : port.gates.find(frame.flow);
    if (gate == port.gates.end())
    {
        return;
    }
    NS_ASSERT(gate->second.framesInDevice > 0);
    --gate->second.framesInDevice;
    Open(port, frame.flow, gate->second);
    if (gate->second.framesInDevice == 0)
    {
        port.gates.erase(gate);
    }
}

uint64_t
OriginApplication::GetPendingBytes() const
{
    uint64_t bytes = 0;
    for (const auto& port : m_ports)
    {
        for (const auto& [flow, gate] : port->gates)
        {
            for (const auto& [order, range] : gate.ranges)
            {
                bytes += range.header.length;
            }
        }
    }
    return bytes;
}

} // namespace ns3::fiwi
