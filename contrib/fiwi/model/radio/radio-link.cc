// SPDX-License-Identifier: GPL-2.0-only
#include "radio-link.h"

#include "../support/prefetch.h"
#include "../support/sim-time.h"

#include "ns3/assert.h"
#include "ns3/fiwi-radio-net-device.h"
#include "ns3/node.h"
#include "ns3/simulator.h"

#include <cmath>

namespace ns3::fiwi
{

namespace
{

int64_t
NowTick()
{
    return Simulator::Now().GetTimeStep();
}

double
NowTicks()
{
    return static_cast<double>(NowTick());
}

int64_t
NearestTick(double ticks)
{
    return std::llrint(ticks);
}

} // namespace

RadioLink::RadioLink(RadioNetDevice& sender)
    : m_sender(sender)
{
}

void
RadioLink::SetReceiver(RadioNetDevice& receiver)
{
    m_receiver = &receiver;
    m_context = receiver.GetNode()->GetId();
}

void
RadioLink::SetActivityHandler(std::function<void()> handler)
{
    m_activityHandler = std::move(handler);
}

void
RadioLink::SetGrants(std::vector<RadioGrant> grants)
{
    AccountUntil(NowTicks());
    m_grants = std::move(grants);
    m_usagePerTick = {};
    for (const RadioGrant& grant : m_grants)
    {
        m_usagePerTick.radiatedJ += grant.share * grant.powerW / TicksPerSecond();
        m_usagePerTick.subcarrierS += grant.share / TicksPerSecond();
    }
}

const std::vector<RadioGrant>&
RadioLink::GetGrants() const
{
    return m_grants;
}

double
RadioLink::GetRateBps() const
{
    return m_rateBps;
}

bool
RadioLink::IsBusy() const
{
    return m_busy;
}

void
RadioLink::SetRate(double rateBps, const Time& propagation)
{
    m_propagationTicks = propagation.GetTimeStep();
    if (rateBps == m_rateBps)
    {
        return;
    }
    const double now = NowTicks();
    const double oldRateBps = std::exchange(m_rateBps, rateBps);
    if (m_sending && now < m_endTicks)
    {
        const double from = std::max(now, m_accountedTicks);
        AccountUntil(from);
        m_finish.Cancel();
        Transmit(NowTick(),
                 from,
                 m_endTicks < NEVER_TICKS ? (m_endTicks - from) / TicksPerSecond() * oldRateBps
                                          : m_stalledBits);
    }
}

RadioLink::Usage
RadioLink::GetUsage() const
{
    const double open =
        m_sending ? std::max(0.0, std::min(NowTicks(), m_endTicks) - m_accountedTicks) : 0;
    return {m_usage.radiatedJ + open * m_usagePerTick.radiatedJ,
            m_usage.subcarrierS + open * m_usagePerTick.subcarrierS};
}

void
RadioLink::AccountUntil(double ticks)
{
    const double until = std::min(ticks, m_endTicks);
    if (m_sending && until > m_accountedTicks)
    {
        m_usage.radiatedJ += (until - m_accountedTicks) * m_usagePerTick.radiatedJ;
        m_usage.subcarrierS += (until - m_accountedTicks) * m_usagePerTick.subcarrierS;
        m_accountedTicks = until;
    }
}

void
RadioLink::Push(Frame&& frame)
{
    m_queue.Push(std::move(frame));
    if (!m_sending && !m_finishing)
    {
        const int64_t nowTick = NowTick();
        m_endTicks = std::max(m_endTicks, static_cast<double>(nowTick));
        StartNext(nowTick);
    }
}

void
RadioLink::StartNext(int64_t nowTick)
{
    if (!m_queue.IsEmpty())
    {
        m_sending = m_queue.Pop();
        const double start =
            std::max(m_endTicks, static_cast<double>(m_sending->hop.enqueued.GetTimeStep()));
        m_sending->hop.started = TimeStep(NearestTick(start));
        m_accountedTicks = start;
        Transmit(nowTick, start, 8.0 * m_sending->bytes);
    }
    NoteActivity();
}

void
RadioLink::NoteActivity()
{
    if (m_busy != (m_sending != nullptr))
    {
        m_busy = !m_busy;
        if (m_activityHandler)
        {
            m_activityHandler();
        }
    }
}

void
RadioLink::Transmit(int64_t nowTick, double fromTicks, double bits)
{
    const double ticks = bits > 0 ? bits / m_rateBps * TicksPerSecond() : 0;
    m_endTicks = std::min(fromTicks + ticks, NEVER_TICKS);
    if (m_endTicks >= NEVER_TICKS)
    {
        m_stalledBits = bits;
        return;
    }
    // Propagation is mostly far shorter than a frame. One event then serves for both the end of
    // sending and the arrival, and the next frame's start is dated back to the former.
    m_lateTicks = 2.0 * m_propagationTicks < ticks ? m_propagationTicks : 0;
    m_finishTick = std::max(NearestTick(m_endTicks) + m_lateTicks, nowTick);
    m_finish.Schedule(m_context, m_finishTick - nowTick);
}

void
RadioLink::Finish()
{
    NS_ASSERT(m_sending != nullptr);
    Prefetch(m_sending.get());
    Prefetch(PeekPointer(m_sending->packet));
    Prefetch(m_receiver);
    Prefetch(m_queue.GetNext());
    AccountUntil(m_endTicks);
    std::unique_ptr<LinkedFrame> frame = std::move(m_sending);
    RadioNetDevice* receiver = m_receiver;
    const int64_t flightTicks = m_lateTicks > 0 ? 0 : m_propagationTicks;

    m_finishing = true;
    m_sender.NotifySent(*frame);
    m_finishing = false;
    StartNext(m_finishTick);

    if (flightTicks == 0)
    {
        receiver->Deliver(*frame);
        return;
    }
    m_propagating.emplace_back(std::move(frame), receiver);
    Simulator::Schedule(TimeStep(flightTicks), &RadioLink::Land, this);
}

void
RadioLink::Land()
{
    auto [frame, receiver] = std::move(m_propagating.front());
    m_propagating.pop_front();
    if (Simulator::GetContext() == receiver->GetNode()->GetId())
    {
        receiver->Deliver(*frame);
        return;
    }
    // Overtaken by a frame for a nearer receiver, after a handover.
    m_sender.Drop(*frame, LinkNetDevice::INTERRUPTED);
}

std::vector<Frame>
RadioLink::Remove(const LinkNetDevice::FrameFilter& matches, bool abort)
{
    std::vector<Frame> removed = m_queue.Remove(matches);
    if (abort && m_sending && matches(*m_sending))
    {
        AccountUntil(NowTicks());
        removed.insert(removed.begin(), std::move(*m_sending));
        m_sending.reset();
        m_finish.Cancel();
        m_endTicks = NowTicks();
        StartNext(NowTick());
    }
    return removed;
}

void
RadioLink::ForEach(const LinkNetDevice::FrameVisitor& visit) const
{
    m_queue.ForEach(visit);
    if (m_sending)
    {
        visit(*m_sending);
    }
    for (const auto& flying : m_propagating)
    {
        visit(*flying.first);
    }
}

} // namespace ns3::fiwi
