// SPDX-License-Identifier: GPL-2.0-only
#include "link-meter.h"

#include "../../model/content/content-frames.h"

#include "ns3/fiwi-network.h"
#include "ns3/fiwi-radio-net-device.h"
#include "ns3/simulator.h"

#include <algorithm>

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
    : m_handovers(network.GetUsers().size())
{
    m_links[CACHED_ACCESS].resize(network.GetUsers().size());
    m_links[FETCHED_ACCESS].resize(network.GetUsers().size());
    m_links[BACKHAUL].resize(network.GetCells().size());
    for (const auto& cell : network.GetCells())
    {
        cell.backhaul->TraceConnectWithoutContext("Rx", MakeBoundCallback(OnArrived, this, true));
    }
    for (const auto& user : network.GetUsers())
    {
        user.access->TraceConnectWithoutContext("Enqueue", MakeCallback(&LinkMeter::OnAsked, this));
        user.access->TraceConnectWithoutContext("Rx", MakeBoundCallback(OnArrived, this, false));
        user.access->TraceConnectWithoutContext(
            "HandedOver",
            MakeBoundCallback(OnMoved, &m_handovers[user.access->GetIndex()]));
        user.client->TraceConnectWithoutContext("Completed",
                                                MakeCallback(&LinkMeter::OnCompleted, this));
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
    return m_open.empty() ? std::optional(m_links) : std::nullopt;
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
    // A request that a handover catches on the uplink is sent again.
    if (!request || m_open.count({request->user, request->request}) > 0)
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
    m_open.emplace(request->user, request->request);
}

void
LinkMeter::OnCompleted(const RequestRecord& request)
{
    m_open.erase({request.user, request.request});
    if (m_open.empty())
    {
        AddUpSpans();
    }
}

void
LinkMeter::OnMoved(uint32_t* handovers, Ptr<BaseNetDevice> /*from*/, Ptr<BaseNetDevice> /*to*/)
{
    ++*handovers;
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
    const uint32_t receiver = backhaul ? data->cell : data->user;
    meter->m_links[stage].at(receiver).bits += 8 * static_cast<double>(data->length);
    const Passage passage{stage, receiver, data->GetKey(), meter->m_handovers.at(data->user)};
    Span& span = meter->m_spans.try_emplace(passage, frame.hop.enqueued, Time()).first->second;
    span.second = Simulator::Now();
}

/// Adds to each link the time that its spans cover, overlaps once.
void
LinkMeter::AddUpSpans()
{
    std::map<Link*, std::vector<Span>> spansByLink;
    for (const auto& [passage, span] : std::exchange(m_spans, {}))
    {
        spansByLink[&m_links[std::get<0>(passage)][std::get<1>(passage)]].push_back(span);
    }
    for (auto& [link, spans] : spansByLink)
    {
        std::sort(spans.begin(), spans.end());
        Time covered;
        for (const auto& [from, until] : spans)
        {
            link->latency += std::max(until, covered) - std::max(from, covered);
            covered = std::max(until, covered);
        }
    }
}

} // namespace ns3::fiwi::jointofdma
