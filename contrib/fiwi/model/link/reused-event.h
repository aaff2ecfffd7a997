// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "ns3/simulator.h"

#include <functional>

namespace ns3::fiwi
{

/// An event that is scheduled for every frame, but allocated only once. It may be due several
/// times.
class ReusedEvent
{
  public:
    explicit ReusedEvent(std::function<void()> handler)
        : m_handler(std::move(handler))
    {
    }

    void Schedule(uint32_t context, int64_t ticksAhead)
    {
        if (!m_event)
        {
            m_event = Ptr<EventImpl>(MakeEvent([handler = m_handler] { handler(); }), false);
        }
        // The simulator takes over one reference.
        Simulator::ScheduleWithContext(context, TimeStep(ticksAhead), GetPointer(m_event));
    }

    /// Cancels every time that it is due.
    void Cancel()
    {
        if (m_event)
        {
            m_event->Cancel();
            m_event = nullptr;
        }
    }

  private:
    std::function<void()> m_handler;
    Ptr<EventImpl> m_event;
};

} // namespace ns3::fiwi
