// SPDX-License-Identifier: GPL-2.0-only
#include "burst-schedule.h"

#include "../problem/message.h"
#include "../support/sim-time.h"

#include "ns3/assert.h"
#include "ns3/fiwi-error.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace ns3::fiwi
{

namespace
{

int64_t
RoundUp(double value)
{
    constexpr double noise = 1e-6;
    return static_cast<int64_t>(std::ceil(value - noise));
}

} // namespace

BurstSchedule::BurstSchedule(const PonProfile& profile,
                             std::vector<Onu> onus,
                             Ptr<DbaPolicy> policy,
                             const BurstTrace& trace)
    : m_onus(std::move(onus)),
      m_policy(policy),
      m_trace(trace),
      m_ticksPerByte(8 * TicksPerSecond() / profile.up.GetDataBps()),
      m_guardTicks(RoundUp(profile.up.guardS * TicksPerSecond())),
      m_preambleTicks(RoundUp(8 * TicksPerSecond() * profile.up.preambleBytes / profile.up.lineBps +
                              profile.up.headerBytes * m_ticksPerByte)),
      m_reportTicks(GetTicks(profile.up.reportBytes)),
      m_grantTicks(RoundUp(8 * TicksPerSecond() * profile.down.grantBytes / profile.down.lineBps /
                           profile.down.fec.GetDataShare())),
      m_reportedBytes(m_onus.size()),
      m_grantedBytes(m_onus.size()),
      m_waitingBytes(m_onus.size())
{
    for (const Onu& onu : m_onus)
    {
        m_roundTripTicks = std::max(m_roundTripTicks, 2 * onu.delayTicks);
    }
    m_policy->Start(DescribeUpstream(profile));
    m_fixedCycle = m_policy->HasFixedCycle();
    m_bursts.set_capacity(2 * m_onus.size());
    PlanIdleCycle();
}

UpstreamState
BurstSchedule::DescribeUpstream(const PonProfile& profile)
{
    UpstreamState upstream;
    upstream.profile = profile.name;
    upstream.framed = profile.down.frameBytes != 0;
    for (const Onu& onu : m_onus)
    {
        upstream.contracts.push_back(onu.contract);
        upstream.packetBytes =
            std::max(upstream.packetBytes, profile.packet.GetWireBytes(onu.mtuBytes));
    }
    // One more tick a burst, as its data is rounded up to whole ticks.
    const auto onus = static_cast<int64_t>(m_onus.size());
    const int64_t overheadTicks = onus * (m_guardTicks + m_preambleTicks + m_reportTicks + 1);
    m_cycleTicks = std::max(m_policy->GetCycle().GetTimeStep(),
                            overheadTicks + onus * GetTicks(upstream.packetBytes) + 1);
    if (upstream.framed)
    {
        const int64_t frameTicks = RoundUp(profile.GetFrameS() * TicksPerSecond());
        m_cycleTicks = (m_cycleTicks + frameTicks - 1) / frameTicks * frameTicks;
    }
    upstream.cycleS = static_cast<double>(m_cycleTicks) / TicksPerSecond();
    upstream.cycleBytes =
        static_cast<uint64_t>(static_cast<double>(m_cycleTicks - overheadTicks) / m_ticksPerByte);
    return upstream;
}

void
BurstSchedule::PlanIdleCycle()
{
    if (m_fixedCycle)
    {
        PlanCycle();
    }
    else
    {
        // The line, or the slowest exchange of report and grant, sets the pace.
        int64_t lineTicks = 0;
        m_cycleTicks = 0;
        for (uint32_t onu = 0; onu < m_onus.size(); ++onu)
        {
            Answer(onu, 0, 0);
            const int64_t burstTicks = m_preambleTicks + m_bursts.back().dataTicks + m_reportTicks;
            lineTicks += m_guardTicks + burstTicks;
            const int64_t exchangeTicks = burstTicks + m_grantTicks + 2 * m_onus[onu].delayTicks;
            m_cycleTicks = std::max({m_cycleTicks, lineTicks, exchangeTicks});
        }
    }
    m_idleCycle.assign(m_bursts.begin(), m_bursts.end());
    for (const Burst& burst : m_idleCycle)
    {
        m_idleCycleBytes += burst.grantBytes;
    }
}

void
BurstSchedule::PlanCycle()
{
    for (size_t onu = 0; onu < m_onus.size(); ++onu)
    {
        m_waitingBytes[onu] =
            m_reportedBytes[onu] - std::min(m_reportedBytes[onu], m_grantedBytes[onu]);
    }
    m_policy->PlanCycle(m_waitingBytes);
    uint64_t totalBytes = 0;
    for (uint32_t onu = 0; onu < m_onus.size(); ++onu)
    {
        totalBytes += Append(onu, m_waitingBytes[onu], m_nextCycleTick + m_guardTicks);
    }
    if (totalBytes > m_policy->GetUpstream().cycleBytes)
    {
        throw InputError(Message("dba ",
                                 m_policy->GetInstanceTypeId().GetName(),
                                 " granted ",
                                 totalBytes,
                                 " bytes in a cycle that holds ",
                                 m_policy->GetUpstream().cycleBytes));
    }
    m_nextCycleTick += m_cycleTicks;
}

void
BurstSchedule::Answer(uint32_t onu, uint64_t waitingBytes, int64_t reportEndTick)
{
    Append(onu, waitingBytes, reportEndTick + m_grantTicks + 2 * m_onus[onu].delayTicks);
}

uint64_t
BurstSchedule::Append(uint32_t onu, uint64_t waitingBytes, int64_t earliestTick)
{
    constexpr uint64_t largestGrantBytes = uint64_t{1} << 48;
    Burst burst;
    burst.grantBytes = std::min(m_policy->Grant(onu, waitingBytes), largestGrantBytes);
    burst.dataTick = std::max(m_freeTick + m_guardTicks, earliestTick) + m_preambleTicks;
    if (std::exchange(m_lastGrantBytes, burst.grantBytes) != burst.grantBytes)
    {
        m_lastGrantTicks = GetTicks(burst.grantBytes);
    }
    burst.dataTicks = m_lastGrantTicks;
    m_freeTick = GetEndTick(burst);
    m_grantedBytes[onu] += burst.grantBytes;
    PushGrowing(m_bursts, burst);
    if (waitingBytes != 0)
    {
        NoteActivity();
    }
    return burst.grantBytes;
}

void
BurstSchedule::ReceiveReport()
{
    const Burst burst = m_bursts.front();
    const uint32_t onu = m_nextOnu;
    m_bursts.pop_front();
    ++m_received;
    m_nextOnu = onu + 1 == m_onus.size() ? 0 : onu + 1;
    m_reportedBytes[onu] = burst.reportBytes;
    NS_ASSERT(burst.grantBytes <= m_grantedBytes[onu]);
    m_grantedBytes[onu] -= burst.grantBytes;
    if (!m_fixedCycle)
    {
        Answer(onu, burst.reportBytes, GetEndTick(burst));
        m_lastCycleTicks = m_bursts.back().dataTick - burst.dataTick;
    }
    if (IsTraced())
    {
        m_trace({onu,
                 TimeStep(burst.dataTick - m_preambleTicks),
                 TimeStep(GetEndTick(burst)),
                 burst.grantBytes,
                 burst.usedBytes,
                 burst.reportBytes});
    }
}

void
BurstSchedule::Advance(int64_t nowTick)
{
    for (;;)
    {
        // A cycle's grants must reach the farthest ONU in time for it to send first.
        const int64_t planTick = m_fixedCycle ? m_nextCycleTick - m_roundTripTicks : INT64_MAX;
        const int64_t reportTick = m_bursts.empty() ? INT64_MAX : GetEndTick(m_bursts.front());
        const int64_t behindTicks = nowTick - std::min(planTick, reportTick);
        if (behindTicks < 0)
        {
            return;
        }
        if (behindTicks >= m_cycleTicks && m_activeOnus == 0 && m_received >= m_idleFrom)
        {
            SkipIdleCycles(behindTicks - behindTicks % m_cycleTicks);
        }
        else if (reportTick <= planTick)
        {
            ReceiveReport();
        }
        else
        {
            PlanCycle();
        }
    }
}

void
BurstSchedule::SkipIdleCycles(int64_t ticks)
{
    for (Burst& burst : m_bursts)
    {
        burst.dataTick += ticks;
    }
    m_freeTick += ticks;
    m_nextCycleTick += ticks;
}

void
BurstSchedule::NoteActivity()
{
    m_idleFrom = m_received + m_bursts.size() + m_onus.size();
}

void
BurstSchedule::Activate(int64_t nowTick)
{
    Advance(nowTick);
    ++m_activeOnus;
}

void
BurstSchedule::Deactivate()
{
    NS_ASSERT(m_activeOnus > 0);
    --m_activeOnus;
    NoteActivity();
}

size_t
BurstSchedule::FindFirst(uint32_t onu) const
{
    return onu >= m_nextOnu ? onu - m_nextOnu : onu + m_onus.size() - m_nextOnu;
}

Burst*
BurstSchedule::FindBurst(uint32_t onu, int64_t nowTick)
{
    Advance(nowTick);
    for (size_t index = FindFirst(onu); index < m_bursts.size(); index += m_onus.size())
    {
        Burst& burst = m_bursts[index];
        if (burst.reportBytes == 0 && burst.GetReportTick() - m_onus[onu].delayTicks >= nowTick)
        {
            return &burst;
        }
    }
    return nullptr;
}

int64_t
BurstSchedule::GetNextGrantTick(uint32_t onu) const
{
    return m_fixedCycle ? m_nextCycleTick - m_roundTripTicks : GetEndTick(m_bursts[FindFirst(onu)]);
}

int64_t
BurstSchedule::GetTicks(uint64_t bytes) const
{
    return RoundUp(static_cast<double>(bytes) * m_ticksPerByte);
}

uint64_t
BurstSchedule::GetBytes(int64_t ticks) const
{
    return RoundUp(static_cast<double>(ticks) / m_ticksPerByte);
}

int64_t
BurstSchedule::GetEndTick(const Burst& burst) const
{
    return burst.GetReportTick() + m_reportTicks;
}

double
BurstSchedule::GetIdleGrantsPerS() const
{
    return static_cast<double>(m_onus.size()) * TicksPerSecond() /
           static_cast<double>(m_cycleTicks);
}

double
BurstSchedule::GetGrantsPerS() const
{
    const int64_t ticks = std::max(m_cycleTicks, m_activeOnus == 0 ? 0 : m_lastCycleTicks);
    return static_cast<double>(m_onus.size()) * TicksPerSecond() / static_cast<double>(ticks);
}

int64_t
BurstSchedule::GetIdleSendTicks(uint32_t onu, uint64_t wireBytes) const
{
    const Burst& idle = m_idleCycle[onu];
    int64_t cycles = 1;
    if (idle.grantBytes < wireBytes)
    {
        // It has to report first, and a fixed cycle is planned a round trip ahead.
        const int64_t answerTicks = GetEndTick(idle) + m_roundTripTicks;
        cycles += m_fixedCycle ? (answerTicks + m_cycleTicks - 1) / m_cycleTicks : 1;
    }
    return cycles * m_cycleTicks + GetTicks(wireBytes);
}

double
BurstSchedule::GetRateBps(uint32_t onu) const
{
    const UpstreamState& upstream = m_policy->GetUpstream();
    if (m_fixedCycle && m_idleCycleBytes + m_onus.size() > upstream.cycleBytes)
    {
        return 8 * static_cast<double>(m_idleCycle[onu].grantBytes) / upstream.cycleS;
    }
    return 8 * TicksPerSecond() / m_ticksPerByte;
}

} // namespace ns3::fiwi
