// SPDX-License-Identifier: GPL-2.0-only
#include "fetch.h"

#include "content-frames.h"
#include "server.h"

#include <algorithm>

namespace ns3::fiwi
{

Fetch::Fetch(Fetcher& fetcher, Errand errand, size_t position, const ContentHeader& range)
    : m_conversation(std::make_shared<Conversation>()),
      m_supplied(errand.way->size())
{
    // Only told apart, never compared, so the count may run on from one simulation to the next.
    static uint64_t conversations = 0;
    *m_conversation = {++conversations, std::move(errand), position, range, &fetcher};
}

Fetch::~Fetch()
{
    m_conversation->fetcher = nullptr;
}

void
Fetch::Send(const ContentHeader& message) const
{
    const LiveHop& hop = m_conversation->GetHop();
    Frame frame = MakeContentFrame(message, hop.asker->transport, hop.askTo);
    frame.context = m_conversation;
    // Among the content of other transfers, all credit together would get only one flow's turns.
    frame.background = m_conversation->errand.background;
    frame.urgent = !frame.background;
    hop.askDevice->SendFrame(std::move(frame));
}

void
Fetch::Ask(uint64_t bytes, uint64_t order)
{
    ContentHeader fetch = m_conversation->range;
    fetch.type = ContentHeader::Type::FETCH;
    fetch.offset += std::exchange(m_askedBytes, m_askedBytes + bytes);
    fetch.length = bytes;
    fetch.order = order;
    Send(fetch);
}

void
Fetch::Cancel(uint64_t awaitedBytes)
{
    const LiveHop& hop = m_conversation->GetHop();
    m_conversation->fetcher = nullptr;
    hop.asker->unwantedBytes += m_conversation->errand.background ? 0 : awaitedBytes;
    // An origin remembers nothing of what it has sent, but other servers wait for the rest to be
    // asked.
    const bool atOrigin = hop.supplier == nullptr || hop.supplier->role == NodeRole::ORIGIN;
    if (m_askedBytes == 0 || (atOrigin && awaitedBytes == 0))
    {
        return;
    }
    ContentHeader cancel = m_conversation->range;
    cancel.type = ContentHeader::Type::CANCEL;
    cancel.length = 0;
    if (hop.IsWorking() || hop.supplier == nullptr)
    {
        Send(cancel);
        return;
    }
    // The other end notices the failure too.
    hop.supplier->Close(*m_conversation);
}

bool
Fetch::LearnSupplier()
{
    const size_t supplied = m_conversation->supplied;
    return supplied != 0 && std::exchange(m_supplied, supplied) != supplied;
}

size_t
Fetch::GetSuppliedHops() const
{
    return m_supplied;
}

double
Fetch::GetRateBps() const
{
    double rateBps = UNLIMITED;
    for (size_t hop = m_conversation->position; hop < m_supplied; ++hop)
    {
        const uint32_t lane = FileLane(m_conversation->range.file);
        rateBps = std::min(rateBps, (*m_conversation->errand.way)[hop]->GetRateBps(lane));
    }
    return rateBps;
}

double
Fetch::GetRoundTripS() const
{
    double roundTripS = 0;
    for (size_t hop = m_conversation->position; hop < m_supplied; ++hop)
    {
        roundTripS += (*m_conversation->errand.way)[hop]->GetRoundTripS();
    }
    return roundTripS;
}

double
Fetch::CountBusyHops(double rateBps) const
{
    double busyHops = 0;
    for (size_t hop = m_conversation->position; hop < m_supplied; ++hop)
    {
        const uint32_t lane = FileLane(m_conversation->range.file);
        const double hopBps = (*m_conversation->errand.way)[hop]->GetRateBps(lane);
        busyHops += rateBps < hopBps ? rateBps / hopBps : 1;
    }
    return busyHops;
}

bool
Fetch::IsBroken() const
{
    const LiveWay& way = *m_conversation->errand.way;
    return !std::all_of(way.begin() + m_conversation->position,
                        way.begin() + m_supplied,
                        std::mem_fn(&LiveHop::IsWorking));
}

void
Fetch::OfferCopy() const
{
    const Errand& errand = m_conversation->errand;
    m_conversation->GetHop().asker->router.OfferCopy(*errand.way,
                                                     m_conversation->position,
                                                     m_supplied,
                                                     m_conversation->range.file,
                                                     errand.fileBytes);
}

Hop
CrossedLinks(const Frame& frame)
{
    if (!frame.relayed)
    {
        return frame.hop;
    }
    // The time spent in nodes is what these leave over of the whole.
    const Time started = frame.earlier.started + (frame.hop.started - frame.hop.enqueued);
    return {frame.earlier.enqueued,
            started,
            frame.earlier.arrived + (frame.hop.arrived - frame.hop.enqueued)};
}

} // namespace ns3::fiwi
