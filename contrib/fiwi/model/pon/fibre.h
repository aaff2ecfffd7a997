// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "../link/frame-list.h"
#include "../link/reused-event.h"

#include "ns3/fiwi-link-net-device.h"

namespace ns3::fiwi
{

/// The time that light takes in a metre of fibre.
constexpr double FIBRE_S_PER_M = 4.9e-9;

/// One direction of the path between the OLT and one ONU, with the frames that are on it.
class Fibre
{
  public:
    Fibre(Time delay, uint32_t senderNode, uint32_t receiverNode, LinkNetDevice::FrameHandler end);
    Fibre(const Fibre&) = delete;
    Fibre& operator=(const Fibre&) = delete;

    /// The context for the event of a frame's last bit leaving. Without delay, it also arrives.
    uint32_t GetSentContext() const
    {
        return m_delay.IsZero() ? m_receiverNode : m_senderNode;
    }

    /// Takes a frame that has just left, from an event in GetSentContext().
    void Carry(std::unique_ptr<LinkedFrame> frame);
    /// Takes a frame that has just left, from any context.
    void CarryByEvent(std::unique_ptr<LinkedFrame> frame);
    void ForEach(const LinkNetDevice::FrameVisitor& visit) const;

  private:
    Time m_delay;
    uint32_t m_senderNode;
    uint32_t m_receiverNode;
    LinkNetDevice::FrameHandler m_end;
    FrameList m_frames;
    ReusedEvent m_arrival{[this] { m_end(*m_frames.PopFront()); }};
};

} // namespace ns3::fiwi
