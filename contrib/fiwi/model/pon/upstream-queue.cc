// SPDX-License-Identifier: GPL-2.0-only
#include "upstream-queue.h"

#include "ns3/assert.h"

#include <utility>

namespace ns3::fiwi
{

UpstreamQueue::UpstreamQueue(const PacketFraming& framing)
    : m_framing(framing)
{
}

void
UpstreamQueue::Push(Frame&& frame)
{
    m_waitingBytes += m_framing.GetWireBytes(frame);
    m_frames.Push(std::move(frame));
}

uint64_t
UpstreamQueue::Cut(uint64_t roomBytes)
{
    if (m_framing.fragmentBytes == 0)
    {
        // Only a train can be cut, between its packets.
        const bool train = m_head && m_head->packets > 1;
        return train ? roomBytes - roomBytes % m_framing.GetWireBytes(m_head->packetBytes) : 0;
    }
    roomBytes -= roomBytes % m_framing.wordBytes;
    if (roomBytes <= m_framing.headerBytes)
    {
        return 0;
    }
    m_headBytes += m_framing.headerBytes;
    m_waitingBytes += m_framing.headerBytes;
    return roomBytes;
}

uint64_t
UpstreamQueue::Take(uint64_t roomBytes, int64_t startTick)
{
    if (!m_head)
    {
        if (roomBytes == 0)
        {
            return 0;
        }
        NS_ASSERT(!m_frames.IsEmpty());
        m_head = m_frames.Pop();
        m_headBytes = m_framing.GetWireBytes(*m_head);
        m_headStarted = false;
    }
    const bool fits = m_headBytes <= roomBytes;
    const uint64_t bytes = fits ? m_headBytes : Cut(roomBytes);
    if (!m_headStarted && (fits || bytes != 0))
    {
        m_headStarted = true;
        m_head->hop.started = TimeStep(startTick);
    }
    m_headBytes -= bytes;
    m_waitingBytes -= bytes;
    return bytes;
}

std::unique_ptr<LinkedFrame>
UpstreamQueue::PopFinished()
{
    return m_headBytes == 0 ? std::move(m_head) : nullptr;
}

std::vector<Frame>
UpstreamQueue::Remove(const std::function<bool(const Frame&)>& matches)
{
    std::vector<Frame> removed = m_frames.Remove(matches);
    if (m_head && !m_headStarted && matches(*m_head))
    {
        removed.insert(removed.begin(), *m_head);
        m_head.reset();
    }
    for (const Frame& frame : removed)
    {
        m_waitingBytes -= m_framing.GetWireBytes(frame);
    }
    return removed;
}

void
UpstreamQueue::ForEach(const std::function<void(const Frame&)>& visit) const
{
    if (m_head)
    {
        visit(*m_head);
    }
    m_frames.ForEach(visit);
}

} // namespace ns3::fiwi
