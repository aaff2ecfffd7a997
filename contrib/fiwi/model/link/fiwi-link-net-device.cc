// SPDX-License-Identifier: GPL-2.0-only
#include "fiwi-link-net-device.h"

#include "../support/log.h"
#include "address-key.h"

#include "ns3/ethernet-header.h"
#include "ns3/net-device-queue-interface.h"
#include "ns3/simulator.h"
#include "ns3/uinteger.h"

#include <string_view>

namespace ns3::fiwi
{

NS_OBJECT_ENSURE_REGISTERED(LinkNetDevice);

TypeId
LinkNetDevice::GetTypeId()
{
    static const char* const frameCallback = "ns3::fiwi::LinkNetDevice::FrameTracedCallback";
    static TypeId tid =
        TypeId("ns3::fiwi::LinkNetDevice")
            .SetParent<NetDevice>()
            .SetGroupName("Fiwi")
            .AddAttribute("Mtu",
                          "The largest packet that Send() takes, in bytes.",
                          UintegerValue(1500),
                          MakeUintegerAccessor(&LinkNetDevice::m_mtu),
                          MakeUintegerChecker<uint16_t>(68))
            .AddAttribute("MaxQueue",
                          "The bytes of Send()'s packets that may wait in the device.",
                          UintegerValue(1'000'000),
                          MakeUintegerAccessor(&LinkNetDevice::m_maxQueueBytes),
                          MakeUintegerChecker<uint64_t>(68))
            .AddTraceSource("Enqueue",
                            "A frame was handed to the device.",
                            MakeTraceSourceAccessor(&LinkNetDevice::m_enqueueTrace),
                            frameCallback)
            .AddTraceSource("Tx",
                            "A frame has left.",
                            MakeTraceSourceAccessor(&LinkNetDevice::m_txTrace),
                            frameCallback)
            .AddTraceSource("Rx",
                            "A frame has arrived.",
                            MakeTraceSourceAccessor(&LinkNetDevice::m_rxTrace),
                            frameCallback)
            .AddTraceSource("Drop",
                            "A frame will not be sent, and why.",
                            MakeTraceSourceAccessor(&LinkNetDevice::m_dropTrace),
                            "ns3::fiwi::LinkNetDevice::DropTracedCallback")
            .AddTraceSource("Sniffer",
                            "A frame left or arrived, with an Ethernet header for pcap.",
                            MakeTraceSourceAccessor(&LinkNetDevice::m_snifferTrace),
                            "ns3::Packet::TracedCallback")
            .AddTraceSource("Reconfigured",
                            "The device was given other resources to send with.",
                            MakeTraceSourceAccessor(&LinkNetDevice::m_reconfiguredTrace),
                            "ns3::TracedValueCallback::Void");
    return tid;
}

void
LinkNetDevice::DoDispose()
{
    m_node = nullptr;
    m_frameReceivers.clear();
    m_sentHandler = nullptr;
    m_receive.Nullify();
    m_promiscReceive.Nullify();
    NetDevice::DoDispose();
}

void
LinkNetDevice::SendFrame(Frame&& frame)
{
    frame.source = m_address;
    Admit(std::move(frame));
}

void
LinkNetDevice::SendAgain(Frame frame)
{
    m_enqueueTrace(frame);
    Enqueue(std::move(frame));
}

void
LinkNetDevice::Admit(Frame&& frame)
{
    frame.hop.enqueued = Simulator::Now();
    m_enqueueTrace(frame);
    Enqueue(std::move(frame));
}

bool
LinkNetDevice::Send(Ptr<Packet> packet, const Address& destination, uint16_t protocol)
{
    return SendFrom(packet, m_address, destination, protocol);
}

bool
LinkNetDevice::SendFrom(Ptr<Packet> packet,
                        const Address& source,
                        const Address& destination,
                        uint16_t protocol)
{
    Frame frame;
    frame.packet = packet;
    frame.source = Mac48Address::ConvertFrom(source);
    frame.destination = Mac48Address::ConvertFrom(destination);
    frame.protocol = protocol;
    frame.packetBytes = packet->GetSize();
    frame.bytes = frame.packetBytes;
    // One flow per destination, in a range where SendFrame()'s flows do not lie.
    frame.flow = uint64_t{0xffff} << 48 | AddressKey(frame.destination);
    if (frame.bytes > m_mtu || m_queuedBytes + frame.bytes > m_maxQueueBytes)
    {
        Drop(frame, frame.bytes > m_mtu ? TOO_LARGE : QUEUE_FULL);
        return false;
    }
    frame.ordinary = true;
    m_queuedBytes += frame.bytes;
    // A queue disc above holds the backlog once the next packet might not fit.
    if (m_queuedBytes + m_mtu > m_maxQueueBytes)
    {
        if (auto queues = GetObject<NetDeviceQueueInterface>())
        {
            m_queueStopped = true;
            queues->GetTxQueue(0)->Stop();
        }
    }
    Admit(std::move(frame));
    return true;
}

void
LinkNetDevice::ReleaseQueueRoom(const Frame& frame)
{
    if (!frame.ordinary)
    {
        return;
    }
    NS_ASSERT(frame.bytes <= m_queuedBytes);
    m_queuedBytes -= frame.bytes;
    if (m_queueStopped && (m_queuedBytes == 0 || m_queuedBytes + m_mtu <= m_maxQueueBytes))
    {
        m_queueStopped = false;
        GetObject<NetDeviceQueueInterface>()->GetTxQueue(0)->Wake();
    }
}

void
LinkNetDevice::NotifySent(const Frame& frame)
{
    m_txTrace(frame);
    Sniff(frame);
    if (frame.ordinary)
    {
        ReleaseQueueRoom(frame);
    }
    else if (m_sentHandler)
    {
        m_sentHandler(frame);
    }
}

void
LinkNetDevice::Drop(const Frame& frame, const char* reason)
{
    m_droppedPackets += frame.packets;
    FIWI_LOG(linkDevice, INFO, m_address << " drops " << frame.bytes << " bytes: " << reason);
    m_dropTrace(frame, reason);
    ReleaseQueueRoom(frame);
}

void
LinkNetDevice::NotifyReconfigured()
{
    m_reconfiguredTrace();
}

uint64_t
LinkNetDevice::GetLinkId(Mac48Address /*peer*/, uint32_t /*lane*/) const
{
    return 0;
}

LinkType
LinkNetDevice::GetLinkType() const
{
    return LinkType::WIRE;
}

Time
LinkNetDevice::GetPropagationDelay() const
{
    return {};
}

FeederState
LinkNetDevice::DescribeSending(Mac48Address peer, uint32_t contentBytes, uint32_t packetBytes) const
{
    const double rateBps = GetSendRateBps(peer, 0);
    return {rateBps,
            rateBps * contentBytes / packetBytes,
            {0, rateBps, static_cast<double>(packetBytes - contentBytes), 0}};
}

double
LinkNetDevice::GetPacketLoss() const
{
    return 0;
}

uint32_t
LinkNetDevice::GetBackgroundTrain() const
{
    return 1;
}

void
LinkNetDevice::Withdraw(const FrameFilter& matches, const char* reason)
{
    for (const Frame& frame : Dequeue(matches))
    {
        Drop(frame, reason);
        // Whoever hears this reason counts on the link to send the frame again.
        if (std::string_view(reason) == LOST && !frame.ordinary)
        {
            Simulator::Schedule(GetRoundTrip(), &LinkNetDevice::SendAgain, this, frame);
        }
    }
}

void
LinkNetDevice::Deliver(Frame& frame)
{
    frame.hop.arrived = Simulator::Now();
    FIWI_LOG(linkDevice,
             LOGIC,
             m_address << " gets " << frame.bytes << " bytes from " << frame.source);
    m_rxTrace(frame);
    Sniff(frame);
    for (const auto& [protocol, receiver] : m_frameReceivers)
    {
        if (frame.protocol == protocol)
        {
            receiver(frame);
            return;
        }
    }
    PacketType type = frame.destination == m_address ? PACKET_HOST : PACKET_OTHERHOST;
    if (frame.destination.IsGroup())
    {
        type = frame.destination.IsBroadcast() ? PACKET_BROADCAST : PACKET_MULTICAST;
    }
    if (!m_promiscReceive.IsNull())
    {
        m_promiscReceive(this, frame.packet, frame.protocol, frame.source, frame.destination, type);
    }
    if (type != PACKET_OTHERHOST && !m_receive.IsNull())
    {
        m_receive(this, frame.packet, frame.protocol, frame.source);
    }
}

void
LinkNetDevice::Sniff(const Frame& frame) const
{
    if (m_snifferTrace.IsEmpty())
    {
        return;
    }
    EthernetHeader header(false);
    header.SetSource(frame.source);
    header.SetDestination(frame.destination);
    header.SetLengthType(frame.protocol);
    Ptr<Packet> copy = frame.packet->Copy();
    copy->AddHeader(header);
    m_snifferTrace(copy);
}

void
LinkNetDevice::SetIfIndex(uint32_t index)
{
    m_ifIndex = index;
}

uint32_t
LinkNetDevice::GetIfIndex() const
{
    return m_ifIndex;
}

void
LinkNetDevice::SetAddress(Address address)
{
    m_address = Mac48Address::ConvertFrom(address);
}

Address
LinkNetDevice::GetAddress() const
{
    return m_address;
}

bool
LinkNetDevice::SetMtu(uint16_t mtu)
{
    m_mtu = mtu;
    return true;
}

uint16_t
LinkNetDevice::GetMtu() const
{
    return m_mtu;
}

bool
LinkNetDevice::IsLinkUp() const
{
    return true;
}

void
LinkNetDevice::AddLinkChangeCallback(Callback<void> /*callback*/)
{
    // The link is always up.
}

bool
LinkNetDevice::IsBroadcast() const
{
    return true;
}

Address
LinkNetDevice::GetBroadcast() const
{
    return Mac48Address::GetBroadcast();
}

bool
LinkNetDevice::IsMulticast() const
{
    return true;
}

Address
LinkNetDevice::GetMulticast(Ipv4Address group) const
{
    return Mac48Address::GetMulticast(group);
}

Address
LinkNetDevice::GetMulticast(Ipv6Address group) const
{
    return Mac48Address::GetMulticast(group);
}

bool
LinkNetDevice::IsBridge() const
{
    return false;
}

bool
LinkNetDevice::IsPointToPoint() const
{
    return false;
}

bool
LinkNetDevice::SupportsSendFrom() const
{
    return true;
}

Ptr<Node>
LinkNetDevice::GetNode() const
{
    return m_node;
}

void
LinkNetDevice::SetNode(Ptr<Node> node)
{
    m_node = node;
    // Through this a queue disc learns when to hold the backlog.
    if (!GetObject<NetDeviceQueueInterface>())
    {
        AggregateObject(CreateObject<NetDeviceQueueInterface>());
    }
}

bool
LinkNetDevice::NeedsArp() const
{
    return true;
}

void
LinkNetDevice::SetReceiveCallback(ReceiveCallback callback)
{
    m_receive = callback;
}

void
LinkNetDevice::SetPromiscReceiveCallback(PromiscReceiveCallback callback)
{
    m_promiscReceive = callback;
}

void
LinkNetDevice::SetFrameReceiver(uint16_t protocol, FrameHandler receiver)
{
    for (auto& [known, handler] : m_frameReceivers)
    {
        if (known == protocol)
        {
            handler = std::move(receiver);
            return;
        }
    }
    m_frameReceivers.emplace_back(protocol, std::move(receiver));
}

void
LinkNetDevice::SetSentHandler(FrameVisitor handler)
{
    m_sentHandler = std::move(handler);
}

uint64_t
LinkNetDevice::GetDroppedPackets() const
{
    return m_droppedPackets;
}

Mac48Address
LinkNetDevice::GetMac() const
{
    return m_address;
}

} // namespace ns3::fiwi
