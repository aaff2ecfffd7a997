// SPDX-License-Identifier: GPL-2.0-only
#include "adapter-net-device.h"

#include "../problem/transport-rules.h"
#include "address-key.h"

#include "ns3/channel.h"
#include "ns3/simulator.h"

#include <algorithm>

namespace ns3::fiwi
{

/// Lists the adapters of one link, the hub first. Their packets travel on other channels.
class AdapterChannel : public Channel
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid =
            TypeId("ns3::fiwi::AdapterChannel").SetParent<Channel>().SetGroupName("Fiwi");
        return tid;
    }

    std::size_t GetNDevices() const override
    {
        return adapters.GetN();
    }

    Ptr<NetDevice> GetDevice(std::size_t index) const override
    {
        return adapters.Get(index);
    }

    NetDeviceContainer adapters;
};

NS_OBJECT_ENSURE_REGISTERED(AdapterChannel);
NS_OBJECT_ENSURE_REGISTERED(AdapterNetDevice);

TypeId
AdapterNetDevice::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::fiwi::AdapterNetDevice")
            .SetParent<LinkNetDevice>()
            .SetGroupName("Fiwi")
            .AddAttribute("QueueDelay",
                          "The wait in the link's queues above which it sends less; not for TCP.",
                          TypeId::ATTR_GET | TypeId::ATTR_CONSTRUCT,
                          TimeValue(MilliSeconds(5)),
                          MakeTimeAccessor(&AdapterNetDevice::m_queueDelay),
                          MakeTimeChecker(MicroSeconds(1)));
    return tid;
}

NetDeviceContainer
AdapterNetDevice::Install(Carriers carriers)
{
    const auto channel = CreateObject<AdapterChannel>();
    AdapterNetDevice* hub = nullptr;
    for (std::unique_ptr<Carrier>& carrier : carriers)
    {
        const auto adapter = CreateObject<AdapterNetDevice>();
        adapter->SetAddress(Mac48Address::Allocate());
        carrier->GetNode()->AddDevice(adapter);
        carrier->listener = PeekPointer(adapter);
        adapter->m_carrier = std::move(carrier);
        adapter->m_channel = channel;
        channel->adapters.Add(adapter);
        if (hub == nullptr)
        {
            hub = PeekPointer(adapter);
            hub->m_isHub = true;
            continue;
        }
        Peer& down = hub->AddPeer(*adapter);
        down.opposite = &adapter->AddPeer(*hub);
        down.opposite->opposite = &down;
    }
    return channel->adapters;
}

AdapterNetDevice::Peer&
AdapterNetDevice::AddPeer(AdapterNetDevice& other)
{
    Peer& peer = m_peers.emplace_back();
    peer.index = m_peers.size() - 1;
    peer.adapter = &other;
    FrameStream::Ends ends;
    ends.transmit = [this, &peer](Ptr<Packet> packet, Label label) {
        Transmit(peer, packet, label);
    };
    ends.onSent = [this](const Frame& frame) { NotifySent(frame); };
    ends.onLost = [this, &other](Ptr<Packet> packet) {
        Frame piece;
        piece.packet = packet;
        piece.source = GetMac();
        piece.destination = other.GetMac();
        piece.bytes = piece.packetBytes = packet->GetSize();
        Drop(piece, LOST);
    };
    ends.onMeasured = [this] { NotifyReconfigured(); };
    ends.onArrived = [&other](Frame& frame) { other.Deliver(frame); };
    peer.out = std::make_unique<FrameStream>(std::move(ends), m_carrier->IsStream(), m_queueDelay);
    m_peerOf[AddressKey(other.GetMac())] = &peer;
    return peer;
}

void
AdapterNetDevice::DoDispose()
{
    m_channel = nullptr;
    m_line.clear();
    m_peerOf.clear();
    m_peers.clear();
    m_carrier.reset();
    LinkNetDevice::DoDispose();
}

Ptr<Channel>
AdapterNetDevice::GetChannel() const
{
    return m_channel;
}

AdapterNetDevice::Peer*
AdapterNetDevice::FindPeer(Mac48Address address) const
{
    const bool toOnlyPeer = m_peers.size() == 1 && address.IsGroup();
    const auto found = toOnlyPeer ? m_peerOf.begin() : m_peerOf.find(AddressKey(address));
    return found != m_peerOf.end() ? found->second : nullptr;
}

void
AdapterNetDevice::Enqueue(Frame&& frame)
{
    Peer* peer = FindPeer(frame.destination);
    if (peer == nullptr)
    {
        Drop(frame, UNREACHABLE);
        return;
    }
    peer->out->waiting.Push(std::move(frame));
    Wake(peer);
}

std::vector<Frame>
AdapterNetDevice::Dequeue(const FrameFilter& matches)
{
    std::vector<Frame> removed;
    for (const Peer& peer : m_peers)
    {
        for (Frame& frame : peer.out->waiting.Remove(matches))
        {
            removed.push_back(std::move(frame));
        }
    }
    return removed;
}

void
AdapterNetDevice::Wake(Peer* peer)
{
    if (!std::exchange(peer->inLine, true))
    {
        m_line.push_back(peer);
    }
    // Never at once: whoever hands over a frame does not expect to hear of it before returning.
    if (!std::exchange(m_serving, true))
    {
        Simulator::ScheduleWithContext(GetNode()->GetId(),
                                       Time(),
                                       &AdapterNetDevice::ServeLine,
                                       this);
    }
}

void
AdapterNetDevice::WakeAt(Peer& peer, std::optional<Time> time)
{
    if (!time)
    {
        return;
    }
    const Time wait = Max(*time - Simulator::Now(), Time());
    if (peer.timer.IsExpired() || wait < Simulator::GetDelayLeft(peer.timer))
    {
        peer.timer.Cancel();
        peer.timer = Simulator::Schedule(wait, &AdapterNetDevice::Wake, this, &peer);
    }
}

void
AdapterNetDevice::ServeLine()
{
    while (!m_line.empty())
    {
        if (const Time wait = m_carrier->GetWait(); !wait.IsZero())
        {
            Simulator::Schedule(wait, &AdapterNetDevice::ServeLine, this);
            return;
        }
        Peer* peer = m_line.front();
        m_line.pop_front();
        peer->inLine = SendNext(*peer);
        if (peer->inLine)
        {
            m_line.push_back(peer);
        }
    }
    m_serving = false;
}

bool
AdapterNetDevice::SendNext(Peer& peer)
{
    if (!m_carrier->IsOpen(peer.index))
    {
        AdapterNetDevice* spoke = m_isHub ? peer.adapter : this;
        Simulator::ScheduleWithContext(spoke->GetNode()->GetId(),
                                       Time(),
                                       &AdapterNetDevice::MakeContact,
                                       spoke);
        WakeAt(peer, Simulator::Now() + MilliSeconds(250));
        return false;
    }
    FrameStream& in = *peer.opposite->out;
    if (in.acknowledgeAt && *in.acknowledgeAt <= Simulator::Now())
    {
        Transmit(peer, Create<Packet>(CONTENT_HEADER_BYTES), in.TakeAcknowledgement());
        return true;
    }
    if (m_carrier->HasRoom(peer.index) && peer.out->SendNext(m_carrier->GetMtu(peer.index)))
    {
        return true;
    }
    WakeAt(peer, in.acknowledgeAt);
    WakeAt(peer, peer.out->GetSendTime());
    return false;
}

void
AdapterNetDevice::MakeContact()
{
    if (m_carrier->IsStream())
    {
        m_carrier->Open();
        return;
    }
    // Any packet tells the hub this end's address.
    m_peers.front().opposite->out->acknowledgeAt = Simulator::Now();
    Wake(&m_peers.front());
}

void
AdapterNetDevice::Transmit(const Peer& peer, Ptr<Packet> packet, Label label)
{
    label.port = AddressKey(peer.adapter->GetMac());
    label.peer = peer.opposite->index;
    m_carrier->Send(peer.index, packet, label);
}

bool
AdapterNetDevice::OnPacket(const Label& label)
{
    if (label.port != AddressKey(GetMac()))
    {
        return false;
    }
    Peer& peer = m_peers[label.peer];
    label.acknowledges ? peer.out->OnAcknowledged(label.number)
                       : peer.opposite->out->OnPacket(label);
    Wake(&peer);
    return true;
}

void
AdapterNetDevice::OnBytes(uint32_t peer, uint64_t bytes)
{
    m_peers[peer].opposite->out->OnBytes(bytes);
}

void
AdapterNetDevice::OnProgress(uint32_t peer, uint64_t acknowledgedBytes)
{
    m_peers[peer].out->OnBytesAcknowledged(acknowledgedBytes);
    Wake(&m_peers[peer]);
}

void
AdapterNetDevice::ForEachFrameInFlight(const FrameVisitor& visit) const
{
    for (const Peer& peer : m_peers)
    {
        peer.out->ForEachFrame(visit);
    }
}

double
AdapterNetDevice::GetSendRateBps(Mac48Address peer, uint32_t /*lane*/) const
{
    const Peer* found = FindPeer(peer);
    if (found == nullptr)
    {
        return 0;
    }
    const double lineRateBps = m_carrier->GetLineRateBps();
    return lineRateBps > 0 ? lineRateBps : found->out->GetWindow().GetRateBps();
}

double
AdapterNetDevice::GetReceiveRateBps(uint32_t lane) const
{
    double rateBps = 0;
    for (const Peer& peer : m_peers)
    {
        rateBps = std::max(rateBps, peer.adapter->GetSendRateBps(GetMac(), lane));
    }
    return rateBps;
}

Time
AdapterNetDevice::GetRoundTrip() const
{
    double longestS = 0;
    for (const Peer& peer : m_peers)
    {
        longestS = std::max({longestS,
                             peer.out->GetWindow().GetRoundTripS(),
                             peer.opposite->out->GetWindow().GetRoundTripS()});
    }
    return Max(Seconds(longestS), 2 * GetPropagationDelay());
}

Time
AdapterNetDevice::GetPropagationDelay() const
{
    return m_carrier->GetLineDelay();
}

double
AdapterNetDevice::GetPacketLoss() const
{
    double tries = 0;
    double losses = 0;
    for (const Peer& peer : m_peers)
    {
        tries += static_cast<double>(peer.out->GetTries());
        losses += static_cast<double>(peer.out->GetLosses());
    }
    return tries > 0 ? losses / tries : 0;
}

} // namespace ns3::fiwi
