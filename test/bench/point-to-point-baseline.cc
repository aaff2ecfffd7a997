// SPDX-License-Identifier: GPL-2.0-only
#include "point-to-point-baseline.h"

#include "ns3/data-rate.h"
#include "ns3/fiwi-content-header.h"
#include "ns3/node.h"
#include "ns3/point-to-point-helper.h"
#include "ns3/simulator.h"

#include <map>

namespace ns3::fiwi::test
{

namespace
{

/// PPP carries only IP's two EtherTypes.
constexpr uint16_t IP_ETHER_TYPE = 0x0800;

class PointToPointNetwork
{
  public:
    PointToPointNetwork(const std::vector<BaselineUser>& users, double hitShare)
        : m_hitShare(hitShare)
    {
        const auto origin = CreateObject<Node>();
        std::map<uint32_t, NetDeviceContainer> feeders;
        for (const BaselineUser& user : users)
        {
            NetDeviceContainer& feeder = feeders[user.cell];
            if (feeder.GetN() == 0)
            {
                feeder = Link(origin, 1e9, MicroSeconds(98), &PointToPointNetwork::Relay);
            }
            const NetDeviceContainer access = Link(feeder.Get(1)->GetNode(),
                                                   user.linkBps,
                                                   NanoSeconds(200),
                                                   &PointToPointNetwork::Receive);
            const Time interval = Seconds(8.0 * m_packetBytes / user.contentBps);
            Simulator::Schedule(interval,
                                &PointToPointNetwork::Send,
                                this,
                                static_cast<uint32_t>(m_flows.size()));
            m_flows.push_back({feeder.Get(0), access.Get(0), interval});
        }
    }

    uint64_t GetDelivered() const
    {
        return m_delivered;
    }

  private:
    using Receiver = bool (PointToPointNetwork::*)(Ptr<NetDevice>,
                                                   Ptr<const Packet>,
                                                   uint16_t,
                                                   const Address&);

    struct Flow
    {
        Ptr<NetDevice> feeder;
        Ptr<NetDevice> access;
        Time interval;
        double hitsOwed{0};
    };

    NetDeviceContainer Link(Ptr<Node> from, double rateBps, const Time& delay, Receiver receiver)
    {
        PointToPointHelper helper;
        helper.DisableFlowControl();
        helper.SetDeviceAttribute("DataRate",
                                  DataRateValue(DataRate(static_cast<uint64_t>(rateBps))));
        helper.SetChannelAttribute("Delay", TimeValue(delay));
        NetDeviceContainer devices = helper.Install(from, CreateObject<Node>());
        devices.Get(1)->SetReceiveCallback(MakeCallback(receiver, this));
        return devices;
    }

    void Send(uint32_t user)
    {
        Flow& flow = m_flows[user];
        ContentHeader header;
        header.user = user;
        const auto packet = Create<Packet>(m_packetBytes);
        packet->AddHeader(header);
        flow.hitsOwed += m_hitShare;
        const bool hit = flow.hitsOwed >= 1;
        flow.hitsOwed -= hit ? 1 : 0;
        (hit ? flow.access : flow.feeder)->Send(packet, m_anyone, IP_ETHER_TYPE);
        Simulator::Schedule(flow.interval, &PointToPointNetwork::Send, this, user);
    }

    bool Relay(Ptr<NetDevice> /*device*/,
               Ptr<const Packet> packet,
               uint16_t protocol,
               const Address& /*from*/)
    {
        ContentHeader header;
        packet->PeekHeader(header);
        return m_flows[header.user].access->Send(packet->Copy(), m_anyone, protocol);
    }

    bool Receive(Ptr<NetDevice> /*device*/,
                 Ptr<const Packet> /*packet*/,
                 uint16_t /*protocol*/,
                 const Address& /*from*/)
    {
        ++m_delivered;
        return true;
    }

    const uint32_t m_packetBytes{Transport().packetBytes};
    const Address m_anyone;
    double m_hitShare;
    std::vector<Flow> m_flows;
    uint64_t m_delivered{0};
};

} // namespace

uint64_t
RunPointToPoint(const std::vector<BaselineUser>& users, double hitShare, double durationS)
{
    PointToPointNetwork network(users, hitShare);
    Simulator::Stop(Seconds(durationS));
    Simulator::Run();
    return network.GetDelivered();
}

} // namespace ns3::fiwi::test
