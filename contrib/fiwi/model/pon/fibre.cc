// SPDX-License-Identifier: GPL-2.0-only
#include "fibre.h"

namespace ns3::fiwi
{

Fibre::Fibre(Time delay,
             uint32_t senderNode,
             uint32_t receiverNode,
             LinkNetDevice::FrameHandler end)
    : m_delay(std::move(delay)),
      m_senderNode(senderNode),
      m_receiverNode(receiverNode),
      m_end(std::move(end))
{
}

void
Fibre::Carry(std::unique_ptr<LinkedFrame> frame)
{
    // A frame that went by event and is still to arrive must not be overtaken.
    if (m_delay.IsZero() && m_frames.IsEmpty())
    {
        m_end(*frame);
        return;
    }
    CarryByEvent(std::move(frame));
}

void
Fibre::CarryByEvent(std::unique_ptr<LinkedFrame> frame)
{
    m_frames.PushBack(std::move(frame));
    m_arrival.Schedule(m_receiverNode, m_delay.GetTimeStep());
}

void
Fibre::ForEach(const LinkNetDevice::FrameVisitor& visit) const
{
    m_frames.ForEach(visit);
}

} // namespace ns3::fiwi
