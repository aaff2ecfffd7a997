// SPDX-License-Identifier: GPL-2.0-only
// The part of Transfer that gives up before the end, and says what is left.
#include "content-frames.h"
#include "transfer.h"

#include "ns3/simulator.h"

namespace ns3::fiwi
{

Progress::Progress(const Order& fresh)
    : fileBytes(fresh.request.length)
{
    meter.Start(fresh.arrived);
}

uint64_t
Order::GetLaterBytes() const
{
    uint64_t bytes = 0;
    for (size_t index = 0; progress && index < progress->later.size(); ++index)
    {
        bytes += progress->later[index].length;
    }
    return bytes;
}

Order
Transfer::GetRest() const
{
    // Both streams are sent in order, so each lacks one range at most.
    const uint64_t first = m_order.request.offset;
    ByteRange cached{first + m_cached.sent, m_cached.length - m_cached.sent};
    ByteRange fetched{first + m_cached.length + m_fetched.sent, m_fetched.length - m_fetched.sent};
    if (m_fetched.sent == 0)
    {
        cached.length += std::exchange(fetched.length, 0);
    }
    Order rest = m_order;
    rest.progress = m_order.progress ? std::make_shared<Progress>(*m_order.progress)
                                     : std::make_shared<Progress>(m_order);
    rest.progress->meter = m_meter;
    std::vector<ByteRange>& ranges = rest.progress->later;
    for (const ByteRange& range : {fetched, cached})
    {
        if (range.length > 0)
        {
            ranges.push_back(range);
        }
    }
    rest.request.offset = ranges.back().offset;
    rest.request.length = ranges.back().length;
    ranges.pop_back();
    return rest;
}

bool
Transfer::IsStalled() const
{
    return !m_reachable && m_fetchBegun && m_fetched.sent < m_fetched.length;
}

bool
Transfer::IsInTheWay() const
{
    const bool awaited = m_shared != nullptr && !m_following && m_shared->readers.size() > 1 &&
                         m_askedBytes < m_fetched.length;
    return IsStalled() && m_relay.access->GetSendRateBps(m_order.client, DEFAULT_LANE) == 0 &&
           (awaited || m_relay.buffer->HasWaiters());
}

void
Transfer::Stop()
{
    m_stopped = true;
    m_reachable = false;
}

void
Transfer::Abandon()
{
    m_relay.leastStamp =
        std::max({m_relay.leastStamp, m_stamp, Simulator::Now().GetTimeStep()}) + 1;
    if (m_askedBytes > m_arrivedBytes)
    {
        m_relay.unwantedBytes += m_askedBytes - m_arrivedBytes;
        ContentHeader cancel = m_order.request;
        cancel.type = ContentHeader::Type::CANCEL;
        cancel.length = 0;
        m_relay.backhaul->SendFrame(MakeContentFrame(cancel, m_relay.transport, m_relay.origin));
    }
    if (m_following)
    {
        if (m_shared != nullptr)
        {
            LeaveSharedFetch();
        }
        return;
    }
    const bool inherited = m_shared != nullptr && m_shared->readers.size() > 1;
    m_relay.discardedBytes += m_arrivedBytes - (inherited ? m_stagedBytes : m_fetched.sent);
    if (m_shared == nullptr)
    {
        m_relay.buffer->Release(m_askedBytes - m_fetched.sent);
        return;
    }
    SharedFetch& shared = *m_shared;
    shared.orphaned = true;
    LeaveSharedFetch();
    for (size_t reader = 0; inherited && reader < shared.readers.size(); ++reader)
    {
        shared.readers[reader]->Advance();
    }
}

bool
Transfer::TakeOverFetch()
{
    if (!m_shared->orphaned || m_fetched.handed < m_shared->readyBytes)
    {
        return false;
    }
    m_shared->orphaned = false;
    m_following = false;
    m_askedBytes = m_arrivedBytes = m_gaplessBytes = m_stagedBytes = m_shared->readyBytes;
    return true;
}

} // namespace ns3::fiwi
