// SPDX-License-Identifier: GPL-2.0-only
#include "trace-workload.h"

#include "../support/sim-time.h"

#include "ns3/fiwi-error.h"
#include "ns3/simulator.h"

#include <cmath>
#include <utility>

namespace ns3::fiwi
{

NS_OBJECT_ENSURE_REGISTERED(TraceWorkload);

TypeId
TraceWorkload::GetTypeId()
{
    static TypeId tid = TypeId("ns3::fiwi::TraceWorkload")
                            .SetParent<Workload>()
                            .SetGroupName("Fiwi")
                            .AddConstructor<TraceWorkload>();
    return tid;
}

void
TraceWorkload::SetReplay(std::shared_ptr<const Replay> replay)
{
    m_replay = std::move(replay);
}

Traffic
TraceWorkload::GetTraffic() const
{
    Traffic traffic;
    traffic.hasUnseenFiles = m_replay && m_replay->skipped > 0;
    return traffic;
}

std::optional<uint64_t>
TraceWorkload::GetTotalRequests() const
{
    return m_replay ? m_replay->trace.requests - m_replay->skipped : 0;
}

void
TraceWorkload::DoStart()
{
    if (!m_replay || GetUserCount() == 0)
    {
        throw InputError("the workload trace needs the setting trace, and at least one user");
    }
    m_reader.emplace(m_replay->trace);
    for (uint64_t read = 0; read <= m_replay->skipped; ++read)
    {
        m_next = m_reader->Next();
    }
    m_firstS = m_next ? m_next->timeS.value_or(0) : 0;
    m_start = Simulator::Now();
    Advance();
}

void
TraceWorkload::OnCompleted(uint32_t user)
{
    m_awaited = m_awaited == user ? std::nullopt : m_awaited;
    // With times, the next request is scheduled already.
    if (!m_next || !m_next->timeS)
    {
        Advance();
    }
}

void
TraceWorkload::Advance()
{

    for (; m_next; m_next = m_reader->Next())
    {
        if (m_next->timeS)
        {
            const Time due =
                m_start + TimeStep(std::llrint((*m_next->timeS - m_firstS) * TicksPerSecond()));
            if (due > Simulator::Now())
            {
                Simulator::Schedule(due - Simulator::Now(), &TraceWorkload::Advance, this);
                return;
            }
        }
        else if (m_awaited)
        {
            return;
        }
        const uint32_t user =
            m_next->user ? m_replay->userOf[*m_next->user] % GetUserCount() : NextInTurn();
        // The request of a user without a rate may never end, so nothing waits for it.
        m_awaited = IsServed(user) ? std::optional(user) : std::nullopt;
        Request(user, m_next->file);
    }
    if (!IsAnyoneDownloading())
    {
        Finish();
    }
}

uint32_t
TraceWorkload::NextInTurn()
{
    for (uint32_t tried = 0; tried < GetUserCount() && !IsServed(m_turn); ++tried)
    {
        m_turn = (m_turn + 1) % GetUserCount();
    }
    return std::exchange(m_turn, (m_turn + 1) % GetUserCount());
}

} // namespace ns3::fiwi
