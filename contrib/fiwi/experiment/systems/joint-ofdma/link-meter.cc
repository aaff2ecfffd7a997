#include "link-meter.h"

#include "../../../model/content/content-frames.h"

#include "ns3/fiwi-network.h"
#include "ns3/fiwi-radio-net-device.h"
#include "ns3/simulator.h"

namespace ns3::fiwi::jointofdma
{

namespace
{

std::optional<ContentHeader>
PeekMessage(const Frame& frame, ContentHeader::Type type)
{
    if (frame.protocol != ContentHeader::PROTOCOL)
    {
        return std::nullopt;
    }
    const ContentHeader header = PeekContent(frame);
    return header.type == type ? std::optional(header) : std::nullopt;
}

Stage
StageOf(const ContentHeader& data, bool backhaul)
{
    if (backhaul)
    {
        return BACKHAUL;
    }
    return data.source == Source::CACHE ? CACHED_ACCESS : FETCHED_ACCESS;
}

} // namespace

LinkMeter::LinkMeter(const Network& network)
{
    m_links[CACHED_ACCESS].resize(network.GetUsers().size());
    m_links[FETCHED_ACCESS].resize(network.GetUsers().size());
    m_links[BACKHAUL].resize(network.GetCells().size());
    for (const auto& device : network.GetOriginDevices())
    {
        device->TraceConnectWithoutContext("Enqueue", MakeBoundCallback(OnHandedOver, this, true));
    }
    for (const auto& cell : network.GetCells())
    {
        cell.proxy->TraceConnectWithoutContext("Request",
                                               MakeCallback(&LinkMeter::OnOrdered, this));
        cell.backhaul->TraceConnectWithoutContext("Rx", MakeBoundCallback(OnArrived, this, true));
        cell.access->TraceConnectWithoutContext("Enqueue",
                                                MakeBoundCallback(OnHandedOver, this, false));
    }
    for (const auto& user : network.GetUsers())
    {
        user.access->TraceConnectWithoutContext("Enqueue", MakeCallback(&LinkMeter::OnAsked, this));
        user.access->TraceConnectWithoutContext("Rx", MakeBoundCallback(OnArrived, this, false));
    }
}

uint64_t
LinkMeter::GetPeriods() const
{
    return m_periods;
}

std::optional<LinkMeter::Links>
LinkMeter::GetTotals() const
{
    return m_requests.empty() ? std::optional(m_links) : std::nullopt;
}

std::optional<LinkMeter::Links>
LinkMeter::GetFirstPeriod() const
{
    return m_periods > 1 ? m_firstPeriod : GetTotals();
}

void
LinkMeter::OnAsked(const Frame& frame)
{
    const auto request = PeekMessage(frame, ContentHeader::Type::REQUEST);
    if (!request)
    {
        return;
    }
    // All requests of a period are made at one instant.
    if (m_periods == 0 || Simulator::Now() > m_periodStart)
    {
        m_firstPeriod = GetFirstPeriod();
        m_periodStart = Simulator::Now();
        ++m_periods;
    }
    m_requests[request->GetKey()] = {};
}

void
LinkMeter::OnOrdered(const ContentHeader& request, uint64_t cachedBytes)
{
    const uint64_t fetchedBytes = request.length - cachedBytes;
    m_requests[request.GetKey()].missingBytes = {cachedBytes, fetchedBytes, fetchedBytes};
}

void
LinkMeter::OnHandedOver(LinkMeter* meter, bool backhaul, const Frame& frame)
{
    if (const auto data = PeekMessage(frame, ContentHeader::Type::DATA))
    {
        const Stage stage = StageOf(*data, backhaul);
        Link& link = meter->GetLink(stage, *data);
        const bool begun = std::exchange(meter->m_requests.at(data->GetKey()).begun[stage], true);
        if (!begun && link.filesUnderWay++ == 0)
        {
            link.since = Simulator::Now();
        }
    }
}

void
LinkMeter::OnArrived(LinkMeter* meter, bool backhaul, const Frame& frame)
{
    const auto data = PeekMessage(frame, ContentHeader::Type::DATA);
    if (!data)
    {
        return;
    }
    const Stage stage = StageOf(*data, backhaul);
    Link& link = meter->GetLink(stage, *data);
    link.bits += 8 * static_cast<double>(data->length);
    auto& missingBytes = meter->m_requests.at(data->GetKey()).missingBytes;
    missingBytes[stage] -= data->length;
    if (missingBytes[stage] == 0 && --link.filesUnderWay == 0)
    {
        link.latency += Simulator::Now() - link.since;
    }
    if (missingBytes[CACHED_ACCESS] == 0 && missingBytes[FETCHED_ACCESS] == 0)
    {
        meter->m_requests.erase(data->GetKey());
    }
}

LinkMeter::Link&
LinkMeter::GetLink(Stage stage, const ContentHeader& data)
{
    return m_links[stage].at(stage == BACKHAUL ? data.cell : data.user);
}

} // namespace ns3::fiwi::jointofdma
