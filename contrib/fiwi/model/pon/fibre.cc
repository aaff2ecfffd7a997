#include "fibre.h"

#include "ns3/simulator.h"

#include <algorithm>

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
Fibre::Carry(Frame& frame)
{
    // A frame that went by event and is still to arrive must not be overtaken.
    if (m_delay.IsZero() && m_frames.empty())
    {
        m_end(frame);
        return;
    }
    CarryByEvent(std::move(frame));
}

void
Fibre::CarryByEvent(Frame&& frame)
{
    PushGrowing(m_frames, std::move(frame));
    Simulator::ScheduleWithContext(m_receiverNode, m_delay, &Fibre::Arrive, this);
}

void
Fibre::Arrive()
{
    Frame frame = std::move(m_frames.front());
    m_frames.pop_front();
    m_end(frame);
}

void
Fibre::ForEach(const LinkNetDevice::FrameVisitor& visit) const
{
    std::for_each(m_frames.begin(), m_frames.end(), visit);
}

} // namespace ns3::fiwi
