// SPDX-License-Identifier: GPL-2.0-only
#include "fiwi-relay-buffer.h"

#include "../support/sim-time.h"

#include "ns3/assert.h"
#include "ns3/double.h"
#include "ns3/simulator.h"

#include <cmath>

namespace ns3::fiwi
{

NS_OBJECT_ENSURE_REGISTERED(RelayBuffer);

TypeId
RelayBuffer::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::fiwi::RelayBuffer")
            .SetParent<Object>()
            .SetGroupName("Fiwi")
            .AddConstructor<RelayBuffer>()
            .AddAttribute(
                "Capacity",
                "The size, in bytes.",
                DoubleValue(1e9),
                MakeDoubleAccessor(&RelayBuffer::SetCapacityBytes, &RelayBuffer::GetCapacityBytes),
                MakeDoubleChecker<double>(0))
            .AddAttribute("Turnover",
                          "The time in which it passes its own size; 0 for at once.",
                          TimeValue(Seconds(0)),
                          MakeTimeAccessor(&RelayBuffer::m_turnover),
                          MakeTimeChecker(Seconds(0)))
            .AddTraceSource("Reserved",
                            "The bytes held or asked for.",
                            MakeTraceSourceAccessor(&RelayBuffer::m_reservedBytes),
                            "ns3::TracedValueCallback::Uint64");
    return tid;
}

void
RelayBuffer::DoDispose()
{
    m_waiters.clear();
    Object::DoDispose();
}

void
RelayBuffer::SetCapacityBytes(double bytes)
{
    m_capacityBytes = bytes;
    ServeWaiters();
}

double
RelayBuffer::GetCapacityBytes() const
{
    return m_capacityBytes;
}

Time
RelayBuffer::GetTurnover() const
{
    return m_turnover;
}

uint64_t
RelayBuffer::GetReservedBytes() const
{
    return m_reservedBytes;
}

bool
RelayBuffer::HasWaiters() const
{
    return !m_waiters.empty();
}

uint64_t
RelayBuffer::Take(uint64_t unit, uint64_t most)
{
    const auto capacity = static_cast<uint64_t>(std::min(std::ceil(m_capacityBytes), 1e18));
    const uint64_t room = capacity - std::min(capacity, m_reservedBytes.Get());
    if (room == 0)
    {
        return 0;
    }
    const uint64_t bytes = most <= room ? most : room - room % std::min(unit, capacity);
    m_reservedBytes += bytes;
    return bytes;
}

uint64_t
RelayBuffer::TryReserve(uint64_t unit, uint64_t most)
{
    return m_waiters.empty() ? Take(unit, most) : 0;
}

void
RelayBuffer::WaitForRoom(uint64_t unit, uint64_t most, std::function<void(uint64_t)> onRoom)
{
    m_waiters.push_back({unit, most, std::move(onRoom)});
    ServeWaiters();
}

void
RelayBuffer::Release(uint64_t bytes)
{
    NS_ASSERT(bytes <= m_reservedBytes.Get());
    m_reservedBytes -= bytes;
    ServeWaiters();
}

void
RelayBuffer::ServeWaiters()
{
    if (m_serving)
    {
        return;
    }
    m_serving = true;
    while (!m_waiters.empty())
    {
        const uint64_t bytes = Take(m_waiters.front().unit, m_waiters.front().most);
        if (bytes == 0)
        {
            break;
        }
        const auto onRoom = std::move(m_waiters.front().onRoom);
        m_waiters.pop_front();
        onRoom(bytes);
    }
    m_serving = false;
}

Time
RelayBuffer::Pass(uint64_t bytes)
{
    const int64_t now = Simulator::Now().GetTimeStep();
    const double turnovers = static_cast<double>(bytes) / std::max(m_capacityBytes, 1e-9);
    m_stageFreeTicks = std::max(m_stageFreeTicks, static_cast<double>(now)) +
                       turnovers * static_cast<double>(m_turnover.GetTimeStep());
    return TimeStep(
        std::max<int64_t>(0, std::llrint(std::min(m_stageFreeTicks, NEVER_TICKS)) - now));
}

} // namespace ns3::fiwi
