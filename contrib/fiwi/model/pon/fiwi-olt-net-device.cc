// SPDX-License-Identifier: GPL-2.0-only
#include "fiwi-olt-net-device.h"

#include "../link/address-key.h"
#include "../link/frame-queue.h"
#include "../link/key-table.h"
#include "../problem/input-limits.h"
#include "../support/log.h"
#include "../support/prefetch.h"
#include "fibre.h"
#include "fiwi-onu-net-device.h"
#include "loss-repair.h"
#include "pon-timing.h"

#include "ns3/double.h"
#include "ns3/node.h"
#include "ns3/simulator.h"

#include <algorithm>
#include <boost/range/irange.hpp>

namespace ns3::fiwi
{

NS_OBJECT_ENSURE_REGISTERED(OltNetDevice);

TypeId
OltNetDevice::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::fiwi::OltNetDevice")
            .SetParent<LinkNetDevice>()
            .SetGroupName("Fiwi")
            .AddConstructor<OltNetDevice>()
            .AddAttribute(
                "PacketLoss",
                "The chance that a downstream packet is lost. Content is sent again.",
                DoubleValue(0),
                MakeDoubleAccessor(&OltNetDevice::SetPacketLoss, &OltNetDevice::GetPacketLoss),
                MakeDoubleChecker<double>(0, limits::LOSS));
    return tid;
}

OltNetDevice::OltNetDevice()
    : m_queue(std::make_unique<FrameQueue>()),
      m_fibreOf(std::make_unique<KeyTable<Fibre*>>()),
      m_finish(std::make_unique<ReusedEvent>([this] { FinishSending(); }))
{
}

OltNetDevice::~OltNetDevice() = default;

void
OltNetDevice::DoDispose()
{
    m_channel = nullptr;
    LinkNetDevice::DoDispose();
}

Ptr<Channel>
OltNetDevice::GetChannel() const
{
    return m_channel;
}

void
OltNetDevice::Start(PonTiming& timing)
{
    m_timing = &timing;
    m_fibres.reserve(m_channel->m_onus.size());
    for (const auto& onu : m_channel->m_onus)
    {
        m_fibres.push_back(
            std::make_unique<Fibre>(onu->GetFibreDelay(),
                                    GetNode()->GetId(),
                                    onu->GetNode()->GetId(),
                                    [to = PeekPointer(onu)](Frame& frame) { to->Deliver(frame); }));
        m_fibreOf->Set(AddressKey(onu->GetMac()), m_fibres.back().get());
    }
}

void
OltNetDevice::Receive(Frame& frame, uint32_t onu)
{
    if (frame.ordinary && !frame.source.IsGroup())
    {
        m_fibreOf->Set(AddressKey(frame.source), m_fibres[onu].get());
    }
    Deliver(frame);
}

Fibre*
OltNetDevice::FindFibre(Mac48Address destination) const
{
    return m_fibreOf->Find(AddressKey(destination));
}

void
OltNetDevice::Enqueue(Frame&& frame)
{
    if (m_timing == nullptr)
    {
        m_channel->Start();
    }
    // A frame receiver does not check addresses, so only ordinary frames can be flooded.
    if (!frame.ordinary && FindFibre(frame.destination) == nullptr && !frame.destination.IsGroup())
    {
        Drop(frame, UNREACHABLE);
        return;
    }
    if (m_beforeTrain && !frame.background)
    {
        CutTrainShort();
    }
    m_queue->Push(std::move(frame));
    if (!m_busy)
    {
        SendNext();
    }
}

void
OltNetDevice::SendNext()
{
    const bool repairs =
        m_repair && !m_repair->waiting.empty() && m_repair->waiting.front().due <= Simulator::Now();
    m_busy = repairs || !m_queue->IsEmpty();
    if (!m_busy)
    {
        return;
    }
    if (repairs)
    {
        m_repair->sending = std::move(m_repair->waiting.front());
        m_repair->waiting.pop_front();
    }
    m_sending = repairs ? std::move(m_repair->sending.frame) : m_queue->Pop();
    Prefetch(m_queue->GetNext());
    Frame& frame = *m_sending;
    Prefetch(PeekPointer(frame.packet));
    frame.hop.started = Simulator::Now();
    FIWI_LOG(olt, LOGIC, "sends " << frame.bytes << " bytes to " << frame.destination);
    m_sendingOn = FindFibre(frame.destination);
    if (m_timing->bursts && !m_timing->bursts->HasFixedCycle())
    {
        m_timing->down.SetGrantRate(m_timing->bursts->GetGrantsPerS());
    }
    if (frame.background && frame.packets > 1 && !repairs)
    {
        m_beforeTrain = std::make_unique<LineClock>(m_timing->down);
    }
    const PacketFraming& framing = m_timing->profile.packet;
    const uint64_t bytes = repairs
                               ? m_repair->sending.packets * framing.GetWireBytes(frame.packetBytes)
                               : framing.GetWireBytes(frame);
    const int64_t startTick = frame.hop.started.GetTimeStep();
    ScheduleEnd(m_timing->down.Transmit(startTick, bytes) - startTick);
}

bool
OltNetDevice::LosesPackets()
{
    const LossRepair::Repair tried = std::exchange(m_repair->sending, {});
    const uint32_t packets = tried.packets > 0 ? tried.packets : m_sending->packets;
    // The time between tries counts as queueing.
    m_sending->hop.started -= tried.sendingTime;
    const uint32_t lost = m_loss > 0 ? m_repair->DrawLosses(packets, m_loss) : 0;
    if (lost == 0)
    {
        return false;
    }
    std::unique_ptr<LinkedFrame> frame = std::move(m_sending);
    Frame dropped = *frame;
    dropped.packets = lost;
    dropped.bytes = std::min(frame->bytes, uint64_t{lost} * frame->packetBytes);
    Drop(dropped, LOST);
    if (!frame->ordinary)
    {
        const Time sendingTime = Simulator::Now() - frame->hop.started;
        const Time roundTrip = GetRoundTrip();
        m_repair->waiting.push_back(
            {std::move(frame), lost, sendingTime, Simulator::Now() + roundTrip});
        Simulator::Schedule(roundTrip, [this] {
            if (!m_busy)
            {
                SendNext();
            }
        });
    }
    return true;
}

void
OltNetDevice::ScheduleEnd(int64_t ticksAhead)
{
    m_finish->Schedule(m_sendingOn != nullptr ? m_sendingOn->GetSentContext() : GetNode()->GetId(),
                       ticksAhead);
}

void
OltNetDevice::CutTrainShort()
{
    const std::unique_ptr<LineClock> before = std::move(m_beforeTrain);
    Frame& train = *m_sending;
    const uint64_t wireBytes = m_timing->profile.packet.GetWireBytes(train.packetBytes);
    const int64_t startTick = train.hop.started.GetTimeStep();
    const int64_t nowTick = Simulator::Now().GetTimeStep();
    const auto endsBeforeNow = [&](uint32_t packets) {
        return LineClock(*before).Transmit(startTick, packets * wireBytes) < nowTick;
    };
    const auto lengths = boost::irange<uint32_t>(1, train.packets);
    const auto kept = std::partition_point(lengths.begin(), lengths.end(), endsBeforeNow);
    if (kept == lengths.end())
    {
        return;
    }
    Frame rest = train;
    train.packets = *kept;
    train.bytes = uint64_t{train.packets} * train.packetBytes;
    rest.packets -= train.packets;
    rest.bytes -= train.bytes;
    m_queue->Return(std::move(rest));
    m_timing->down = *before;
    m_finish->Cancel();
    ScheduleEnd(m_timing->down.Transmit(startTick, train.packets * wireBytes) - nowTick);
}

void
OltNetDevice::FinishSending()
{
    m_beforeTrain.reset();
    if (m_repair && LosesPackets())
    {
        SendNext();
        return;
    }
    std::unique_ptr<LinkedFrame> frame = std::move(m_sending);
    Fibre* fibre = m_sendingOn;
    NotifySent(*frame);
    SendNext();
    if (fibre != nullptr)
    {
        fibre->Carry(std::move(frame));
        return;
    }
    for (const auto& each : m_fibres)
    {
        auto copy = std::make_unique<LinkedFrame>(*frame);
        copy->packet = frame->packet->Copy();
        each->CarryByEvent(std::move(copy));
    }
}

std::vector<Frame>
OltNetDevice::Dequeue(const FrameFilter& matches)
{
    return m_queue->Remove(matches);
}

void
OltNetDevice::ForEachFrameInFlight(const FrameVisitor& visit) const
{
    for (const auto& fibre : m_fibres)
    {
        fibre->ForEach(visit);
    }
    if (m_sending)
    {
        visit(*m_sending);
    }
    for (size_t index = 0; m_repair && index < m_repair->waiting.size(); ++index)
    {
        visit(*m_repair->waiting[index].frame);
    }
    m_queue->ForEach(visit);
}

void
OltNetDevice::SetPacketLoss(double loss)
{
    m_loss = loss;
    if (loss > 0 && !m_repair)
    {
        m_repair = std::make_unique<LossRepair>();
    }
}

double
OltNetDevice::GetPacketLoss() const
{
    return m_loss;
}

LinkType
OltNetDevice::GetLinkType() const
{
    return LinkType::PON;
}

FeederState
OltNetDevice::DescribeSending(Mac48Address /*peer*/,
                              uint32_t contentBytes,
                              uint32_t packetBytes) const
{
    FeederState state = m_channel->GetFeederState(contentBytes, packetBytes);
    state.contentRateBps *= 1 - m_loss;
    state.saturatedRateBps *= 1 - m_loss;
    return state;
}

uint32_t
OltNetDevice::GetBackgroundTrain() const
{
    // It cuts one short as soon as another frame waits.
    return 256;
}

double
OltNetDevice::GetSendRateBps(Mac48Address /*peer*/, uint32_t /*lane*/) const
{
    return m_channel->GetTiming().service.rateBps;
}

double
OltNetDevice::GetReceiveRateBps(uint32_t /*lane*/) const
{
    return m_channel->GetTiming().profile.up.GetDataBps();
}

Time
OltNetDevice::GetRoundTrip() const
{
    Time longest;
    for (const auto& onu : m_channel->m_onus)
    {
        longest = Max(longest, onu->GetRoundTrip());
    }
    return longest;
}

} // namespace ns3::fiwi
