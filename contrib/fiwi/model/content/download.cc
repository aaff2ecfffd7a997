// SPDX-License-Identifier: GPL-2.0-only
#include "download.h"

#include "../problem/transport-rules.h"
#include "content-frames.h"
#include "server.h"

#include <algorithm>

namespace ns3::fiwi
{

Download::Download(Server& server,
                   Errand errand,
                   size_t position,
                   const ContentHeader& range,
                   Listener onBytes,
                   std::function<void()> onLost)
    : m_server(server),
      m_errand(std::move(errand)),
      m_range(range),
      m_onBytes(std::move(onBytes)),
      m_onLost(std::move(onLost))
{
    m_server.downloads->push_back(this);
    m_registry = m_server.downloads;
    Open(position);
}

Download::~Download()
{
    m_registry->erase(std::find(m_registry->begin(), m_registry->end(), this));
}

void
Download::Open(size_t position)
{
    ContentHeader rest = m_range;
    rest.offset += m_readyBytes;
    rest.length -= m_readyBytes;
    m_askedBytes = m_arrivedBytes = m_readyBytes;
    m_early.clear();
    m_fetch.emplace(*this, m_errand, position, rest);
    const LiveHop& hop = *(*m_errand.way)[position];
    m_backgroundTrain = hop.supplyDevice ? hop.supplyDevice->GetBackgroundTrain() : 1;
    AskForMore();
}

void
Download::AskForMore()
{
    const double rateBps = m_fetch->GetRateBps();
    Transport transport = m_server.transport;
    transport.train =
        m_errand.background ? m_backgroundTrain : m_server.sampler.GetFetchTrain(rateBps);
    const uint64_t unit = FrameBytes(transport);
    const uint64_t window =
        unit *
        WindowFrames(transport, rateBps, m_fetch->GetRoundTripS(), m_fetch->CountBusyHops(rateBps));
    const uint64_t open = window - std::min(window, m_askedBytes - m_arrivedBytes);
    const uint64_t left = m_range.length - m_askedBytes;
    if (left > 0 && open >= std::min(left, unit * CreditFrames(transport)))
    {
        const uint64_t bytes = left <= open ? left : open - open % unit;
        m_askedBytes += bytes;
        m_fetch->Ask(bytes, m_range.order);
    }
}

void
Download::OnFetched(const ContentHeader& data, Frame& frame)
{
    m_fetch->LearnSupplier();
    // A link may cut a background train short. Its parts then share one header, so only their size
    // tells anything, and their order does not matter.
    const uint64_t bytes = ContentBytesOf(frame, m_server.transport);
    m_early.emplace(m_errand.background ? m_readyBytes : data.offset - m_range.offset, bytes);
    m_arrivedBytes += bytes;
    const uint64_t readyBefore = m_readyBytes;
    for (auto next = m_early.begin(); next != m_early.end() && next->first == m_readyBytes;)
    {
        m_readyBytes += next->second;
        next = m_early.erase(next);
    }
    if (IsDone() && !m_errand.background && m_range.length == m_errand.fileBytes)
    {
        m_fetch->OfferCopy();
    }
    AskForMore();
    const Listener onBytes = m_onBytes;
    onBytes(m_readyBytes - readyBefore);
}

uint64_t
Download::GetReadyBytes() const
{
    return m_readyBytes;
}

bool
Download::IsDone() const
{
    return m_readyBytes == m_range.length;
}

void
Download::Cancel()
{
    if (m_fetch && !IsDone())
    {
        m_fetch->Cancel(m_askedBytes - m_arrivedBytes);
    }
    m_fetch.reset();
}

void
Download::Reroute()
{
    if (m_fetch && !IsDone() && m_fetch->IsBroken())
    {
        OnWayLost();
    }
}

void
Download::OnWayLost()
{
    Cancel();
    m_errand.way = m_server.router.FindWayToOrigin(m_server);
    if (m_errand.way)
    {
        Open(0);
        return;
    }
    const std::function<void()> onLost = m_onLost;
    onLost();
}

} // namespace ns3::fiwi
