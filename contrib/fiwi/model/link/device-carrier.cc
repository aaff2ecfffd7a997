// SPDX-License-Identifier: GPL-2.0-only
// The carrier over any NetDevice, and the tag that holds a Label.
#include "carrier.h"

#include "ns3/channel.h"
#include "ns3/data-rate.h"
#include "ns3/net-device-queue-interface.h"

#include <algorithm>

namespace ns3::fiwi
{

class LabelTag : public Tag
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = TypeId("ns3::fiwi::LabelTag")
                                .SetParent<Tag>()
                                .SetGroupName("Fiwi")
                                .AddConstructor<LabelTag>();
        return tid;
    }

    TypeId GetInstanceTypeId() const override
    {
        return GetTypeId();
    }

    uint32_t GetSerializedSize() const override
    {
        return sizeof(label);
    }

    void Serialize(TagBuffer buffer) const override
    {
        buffer.Write(reinterpret_cast<const uint8_t*>(&label), sizeof(label));
    }

    void Deserialize(TagBuffer buffer) override
    {
        buffer.Read(reinterpret_cast<uint8_t*>(&label), sizeof(label));
    }

    void Print(std::ostream& out) const override
    {
        out << (label.acknowledges ? "acknowledges=" : "try=") << label.number;
    }

    Label label;
};

NS_OBJECT_ENSURE_REGISTERED(LabelTag);

void
AttachLabel(const Packet& packet, const Label& label)
{
    // A packet tag would not outlast the aggregation of Wi-Fi or the segmentation of LTE.
    LabelTag tag;
    tag.label = label;
    packet.AddByteTag(tag);
}

bool
ReadLabel(const Packet& packet, Label& label)
{
    LabelTag tag;
    const bool found = packet.FindFirstMatchingByteTag(tag);
    label = tag.label;
    return found;
}

namespace
{

class DeviceCarrier : public Carrier
{
  public:
    DeviceCarrier(Ptr<NetDevice> device, std::vector<Ptr<NetDevice>> peers)
        : m_device(device),
          m_peers(std::move(peers)),
          m_queues(device->GetObject<NetDeviceQueueInterface>()),
          // ns-3's PPP carries only IPv4 and IPv6, so there it borrows the number of the rarer.
          // Elsewhere it has the second EtherType that IEEE 802 keeps for experiments.
          m_protocol(device->IsPointToPoint() ? 0x86dd : 0x88b6)
    {
        device->GetNode()->RegisterProtocolHandler(MakeCallback(&DeviceCarrier::Receive, this),
                                                   m_protocol,
                                                   device);
    }

    Ptr<Node> GetNode() const override
    {
        return m_device->GetNode();
    }

    uint32_t GetMtu(uint32_t peer) const override
    {
        return std::min(m_device->GetMtu(), m_peers[peer]->GetMtu());
    }

    void Send(uint32_t peer, Ptr<Packet> packet, const Label& label) override
    {
        AttachLabel(*packet, label);
        m_device->Send(packet, m_peers[peer]->GetAddress(), m_protocol);
    }

    Time GetWait() const override
    {
        if (m_device->IsLinkUp() && !(m_queues && m_queues->GetTxQueue(0)->IsStopped()))
        {
            return {};
        }
        // The queue's own callback for waking belongs to the queue disc, if there is one.
        const double rateBps = m_device->IsLinkUp() ? GetLineRateBps() : 0;
        return rateBps > 0 ? Seconds(4.0 * m_device->GetMtu() / rateBps) + TimeStep(1)
                           : MilliSeconds(1);
    }

    double GetLineRateBps() const override
    {
        return static_cast<double>(ReadAttribute<DataRateValue>("DataRate").Get().GetBitRate());
    }

    Time GetLineDelay() const override
    {
        return ReadAttribute<TimeValue>("Delay").Get();
    }

  private:
    /// Of the device, or else of its channel; zero if neither has it.
    template <typename Value>
    Value ReadAttribute(const std::string& name) const
    {
        Value value;
        if (!m_device->GetAttributeFailSafe(name, value) && m_device->GetChannel())
        {
            m_device->GetChannel()->GetAttributeFailSafe(name, value);
        }
        return value;
    }

    void Receive(Ptr<NetDevice> /*device*/,
                 Ptr<const Packet> packet,
                 uint16_t /*protocol*/,
                 const Address& /*from*/,
                 const Address& /*to*/,
                 NetDevice::PacketType /*type*/)
    {
        if (Label label; ReadLabel(*packet, label))
        {
            listener->OnPacket(label);
        }
    }

    Ptr<NetDevice> m_device;
    std::vector<Ptr<NetDevice>> m_peers;
    Ptr<NetDeviceQueueInterface> m_queues;
    uint16_t m_protocol;
};

} // namespace

Carriers
MakeDeviceCarriers(const NetDeviceContainer& devices)
{
    const std::vector spokes(devices.Begin() + 1, devices.End());
    Carriers carriers;
    carriers.push_back(std::make_unique<DeviceCarrier>(devices.Get(0), spokes));
    for (const Ptr<NetDevice>& spoke : spokes)
    {
        carriers.push_back(std::make_unique<DeviceCarrier>(spoke, std::vector{devices.Get(0)}));
    }
    return carriers;
}

} // namespace ns3::fiwi
