// SPDX-License-Identifier: GPL-2.0-only
#include "fiwi-onu-net-device.h"

#include "../problem/message.h"
#include "../support/log.h"
#include "../support/sim-time.h"
#include "fibre.h"
#include "fiwi-olt-net-device.h"
#include "pon-timing.h"
#include "upstream-queue.h"

#include "ns3/double.h"
#include "ns3/fiwi-error.h"
#include "ns3/node.h"
#include "ns3/simulator.h"

#include <cmath>

namespace ns3::fiwi
{

NS_OBJECT_ENSURE_REGISTERED(OnuNetDevice);

namespace
{

constexpr double LONGEST_FIBRE_M = 1e8;
/// The network-layer size of GetRoundTrip()'s messages.
constexpr uint64_t SHORT_MESSAGE_BYTES = 128;

} // namespace

TypeId
OnuNetDevice::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::fiwi::OnuNetDevice")
            .SetParent<LinkNetDevice>()
            .SetGroupName("Fiwi")
            .AddConstructor<OnuNetDevice>()
            .AddAttribute(
                "FibreLength",
                "The distance to the OLT, in metres.",
                DoubleValue(20'000),
                MakeDoubleAccessor(&OnuNetDevice::SetFibreLength, &OnuNetDevice::GetFibreLength),
                MakeDoubleChecker<double>(0, LONGEST_FIBRE_M))
            .AddAttribute("FixedRate",
                          "The upstream rate that it is granted even when idle.",
                          DataRateValue(DataRate(0)),
                          MakeDataRateAccessor(&OnuNetDevice::m_fixedRate),
                          MakeDataRateChecker())
            .AddAttribute("AssuredRate",
                          "The further upstream rate that it is granted whenever it asks.",
                          DataRateValue(DataRate(0)),
                          MakeDataRateAccessor(&OnuNetDevice::m_assuredRate),
                          MakeDataRateChecker())
            .AddAttribute("MaxRate",
                          "The most that it is granted, best effort included; zero for no limit.",
                          DataRateValue(DataRate(0)),
                          MakeDataRateAccessor(&OnuNetDevice::m_maxRate),
                          MakeDataRateChecker());
    return tid;
}

OnuNetDevice::OnuNetDevice() = default;
OnuNetDevice::~OnuNetDevice() = default;

void
OnuNetDevice::DoDispose()
{
    m_channel = nullptr;
    LinkNetDevice::DoDispose();
}

Ptr<Channel>
OnuNetDevice::GetChannel() const
{
    return m_channel;
}

void
OnuNetDevice::SetFibreLength(double lengthM)
{
    if (std::isnan(lengthM) || lengthM < 0 || lengthM > LONGEST_FIBRE_M)
    {
        throw InputError(
            Message("a fibre's length must be from 0 to ", LONGEST_FIBRE_M, " m, not ", lengthM));
    }
    if (m_channel)
    {
        m_channel->Reconfigure();
    }
    m_fibreLengthM = lengthM;
}

double
OnuNetDevice::GetFibreLength() const
{
    return m_fibreLengthM;
}

Time
OnuNetDevice::GetFibreDelay() const
{
    const double lengthM = !m_channel || m_channel->m_overheads ? m_fibreLengthM : 0;
    return TimeStep(std::llround(lengthM * FIBRE_S_PER_M * TicksPerSecond()));
}

TrafficContract
OnuNetDevice::GetContract() const
{
    return {static_cast<double>(m_fixedRate.GetBitRate()),
            static_cast<double>(m_assuredRate.GetBitRate()),
            static_cast<double>(m_maxRate.GetBitRate())};
}

void
OnuNetDevice::Start(PonTiming& timing, OltNetDevice& olt)
{
    m_timing = &timing;
    m_delayTicks = GetFibreDelay().GetTimeStep();
    m_queue = std::make_unique<UpstreamQueue>(timing.profile.packet);
    m_fibre =
        std::make_unique<Fibre>(GetFibreDelay(),
                                GetNode()->GetId(),
                                olt.GetNode()->GetId(),
                                [&olt, onu = m_index](Frame& frame) { olt.Receive(frame, onu); });
}

void
OnuNetDevice::Enqueue(Frame&& frame)
{
    if (m_timing == nullptr)
    {
        m_channel->Start();
    }
    // Where packets cannot be split, no grant need ever hold one that is above the MTU.
    if (m_timing->bursts && m_timing->profile.packet.fragmentBytes == 0 &&
        (frame.packets > 1 ? frame.packetBytes : frame.bytes) > GetMtu())
    {
        Drop(frame, TOO_LARGE);
        return;
    }
    m_queue->Push(std::move(frame));
    if (m_busy)
    {
        return;
    }
    m_busy = true;
    if (m_timing->bursts)
    {
        m_timing->bursts->Activate(Simulator::Now().GetTimeStep());
    }
    SendNext();
}

void
OnuNetDevice::SendNext()
{
    if (m_queue->IsEmpty())
    {
        FallIdle();
        return;
    }
    const int64_t nowTick = Simulator::Now().GetTimeStep();
    if (!m_timing->bursts)
    {
        LineClock& line = m_timing->unscheduled;
        const uint64_t bytes = m_queue->Take(UINT64_MAX, std::max(nowTick, line.GetFreeTick()));
        FIWI_LOG(onu, LOGIC, "ONU " << m_index << " sends " << bytes << " bytes");
        FinishAt(line.Transmit(nowTick, bytes));
        return;
    }
    while (Burst* burst = m_timing->bursts->FindBurst(m_index, nowTick))
    {
        if (UseBurst(*burst, nowTick))
        {
            return;
        }
        burst->reportBytes = m_queue->GetWaitingBytes();
    }
    WakeAt(m_timing->bursts->GetNextGrantTick(m_index));
}

/// Sends, or waits for a later part of the burst. @return false if it is time to report
bool
OnuNetDevice::UseBurst(Burst& burst, int64_t nowTick)
{
    const BurstSchedule& schedule = *m_timing->bursts;
    const int64_t openTick = burst.dataTick - m_delayTicks;
    if (nowTick < openTick)
    {
        WakeAt(openTick);
        return true;
    }
    if (nowTick > openTick + schedule.GetTicks(burst.passedBytes))
    {
        burst.passedBytes = std::min(burst.grantBytes, schedule.GetBytes(nowTick - openTick));
    }
    const uint64_t bytes = m_queue->Take(burst.grantBytes - burst.passedBytes, nowTick);
    if (bytes != 0)
    {
        FIWI_LOG(onu, LOGIC, "ONU " << m_index << " sends " << bytes << " bytes in its burst");
        burst.passedBytes += bytes;
        burst.usedBytes += bytes;
        m_burstEndTick = schedule.GetEndTick(burst);
        FinishAt(openTick + schedule.GetTicks(burst.passedBytes));
        return true;
    }
    if (nowTick < openTick + burst.dataTicks)
    {
        WakeAt(openTick + burst.dataTicks);
        return true;
    }
    return false;
}

void
OnuNetDevice::FinishSending()
{
    std::unique_ptr<LinkedFrame> frame = m_queue->PopFinished();
    if (frame)
    {
        NotifySent(*frame);
    }
    SendNext();
    if (frame)
    {
        m_fibre->Carry(std::move(frame));
    }
}

void
OnuNetDevice::FallIdle()
{
    m_busy = false;
    BurstSchedule* schedule = m_timing->bursts.get();
    if (schedule == nullptr)
    {
        return;
    }
    schedule->Deactivate();
    // Nothing else may come to bring the schedule up to this burst's end.
    const int64_t ticks = m_burstEndTick - Simulator::Now().GetTimeStep();
    if (schedule->IsTraced() && ticks >= 0)
    {
        Simulator::Schedule(TimeStep(ticks), &BurstSchedule::Advance, schedule, m_burstEndTick);
    }
}

void
OnuNetDevice::WakeAt(int64_t tick)
{
    Simulator::Schedule(TimeStep(tick) - Simulator::Now(), &OnuNetDevice::SendNext, this);
}

void
OnuNetDevice::FinishAt(int64_t tick)
{
    Simulator::ScheduleWithContext(m_fibre->GetSentContext(),
                                   TimeStep(tick) - Simulator::Now(),
                                   &OnuNetDevice::FinishSending,
                                   this);
}

std::vector<Frame>
OnuNetDevice::Dequeue(const FrameFilter& matches)
{
    return m_queue ? m_queue->Remove(matches) : std::vector<Frame>();
}

void
OnuNetDevice::ForEachFrameInFlight(const FrameVisitor& visit) const
{
    if (m_queue)
    {
        m_fibre->ForEach(visit);
        m_queue->ForEach(visit);
    }
}

double
OnuNetDevice::GetSendRateBps(Mac48Address /*peer*/, uint32_t /*lane*/) const
{
    const PonTiming& timing = m_channel->GetTiming();
    return timing.bursts ? timing.bursts->GetRateBps(m_index) : timing.profile.up.GetDataBps();
}

double
OnuNetDevice::GetReceiveRateBps(uint32_t /*lane*/) const
{
    return m_channel->GetTiming().service.rateBps;
}

uint64_t
OnuNetDevice::GetLinkId(Mac48Address peer, uint32_t lane) const
{
    // An ONU that may be granted the whole upstream shares it with the others.
    const bool shares =
        GetSendRateBps(peer, lane) > 0.999 * m_channel->GetTiming().profile.up.GetDataBps();
    return shares ? 0 : m_index + 1;
}

LinkType
OnuNetDevice::GetLinkType() const
{
    return LinkType::PON;
}

Time
OnuNetDevice::GetPropagationDelay() const
{
    return GetFibreDelay();
}

Time
OnuNetDevice::GetRoundTrip() const
{
    if (!m_channel->m_overheads)
    {
        return Time(0);
    }
    const PonTiming& timing = m_channel->GetTiming();
    const uint64_t wireBytes = timing.profile.packet.GetWireBytes(SHORT_MESSAGE_BYTES);
    const double messageS = 8 * static_cast<double>(wireBytes) / timing.service.rateBps;
    const auto downTicks =
        static_cast<int64_t>(std::ceil((messageS + timing.service.latencyS) * TicksPerSecond()));
    const int64_t upTicks =
        timing.bursts ? timing.bursts->GetIdleSendTicks(m_index, wireBytes) : downTicks;
    return TimeStep(upTicks + downTicks + 2 * GetFibreDelay().GetTimeStep());
}

} // namespace ns3::fiwi
