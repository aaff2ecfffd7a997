// SPDX-License-Identifier: GPL-2.0-only
// The part of Transfer that is interrupted: by a handover, a lost packet or a broken way.
#include "content-frames.h"
#include "server.h"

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
    return !m_reachable && !m_stranded && m_fetchBegun && m_fetched.sent < m_fetched.length;
}

bool
Transfer::IsInTheWay() const
{
    const bool awaited = m_shared != nullptr && !m_following && m_shared->readers.size() > 1 &&
                         m_askedBytes < m_fetched.length;
    return IsStalled() && m_order.access->GetSendRateBps(m_order.client, DEFAULT_LANE) == 0 &&
           (awaited || m_server.buffer->HasWaiters());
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
    if (m_fetch && m_arrivedBytes < m_fetched.length)
    {
        m_fetch->Cancel(GetAwaitedBytes());
    }
    m_fetch.reset();
    if (m_following)
    {
        if (m_shared != nullptr)
        {
            LeaveSharedFetch();
        }
        return;
    }
    const bool inherited = m_shared != nullptr && m_shared->readers.size() > 1;
    m_server.discardedBytes += m_arrivedBytes - (inherited ? m_stagedBytes : m_fetched.sent);
    if (m_shared == nullptr)
    {
        m_server.buffer->Release(m_askedBytes - m_fetched.sent);
        return;
    }
    OrphanSharedFetch();
}

void
Transfer::OrphanSharedFetch()
{
    SharedFetch& shared = *m_shared;
    const std::vector<Transfer*> readers = shared.readers;
    shared.orphaned = true;
    LeaveSharedFetch();
    for (Transfer* reader : readers)
    {
        if (reader != this)
        {
            reader->Advance();
        }
    }
}

void
Transfer::OnLost(const Frame& frame)
{
    const uint64_t bytes = ContentBytesOf(frame, m_server.transport);
    m_lostBytes += bytes;
    // The user finds the gap and asks again, which takes a round trip.
    Simulator::Schedule(m_order.access->GetRoundTrip(), [self = shared_from_this(), frame, bytes] {
        if (!self->m_stopped)
        {
            self->m_lostBytes -= bytes;
            self->m_order.access->SendAgain(frame);
        }
    });
}

void
Transfer::Reroute()
{
    if (m_fetch && m_arrivedBytes < m_fetched.length && m_fetch->IsBroken())
    {
        OnWayLost();
    }
}

void
Transfer::OnWayLost()
{
    m_fetch->Cancel(GetAwaitedBytes());
    m_fetch.reset();
    const uint64_t keptBytes = m_held.GetGaplessEnd() - GetFetchedOffset();
    const uint64_t unusedBytes = m_askedBytes - keptBytes;
    m_server.discardedBytes += m_arrivedBytes - keptBytes;
    m_held.ExpectFrom(m_held.GetGaplessEnd());
    m_askedBytes = m_arrivedBytes = keptBytes;
    if (!IsCutThrough() && keptBytes > m_stagingBytes)
    {
        Stage(keptBytes - m_stagingBytes);
    }
    if (m_shared == nullptr)
    {
        m_server.buffer->Release(unusedBytes);
    }
    Advance();
}

bool
Transfer::IsStranded() const
{
    return m_stranded;
}

void
Transfer::Strand()
{
    m_stranded = true;
    m_server.OnStranded(*this);
    if (m_shared != nullptr)
    {
        OrphanSharedFetch();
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
    m_askedBytes = m_arrivedBytes = m_stagingBytes = m_stagedBytes = m_shared->readyBytes;
    m_held.ExpectFrom(GetFetchedOffset() + m_askedBytes);
    return true;
}

} // namespace ns3::fiwi
