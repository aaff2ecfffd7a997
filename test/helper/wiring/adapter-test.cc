// SPDX-License-Identifier: GPL-2.0-only
#include "by-hand.h"
#include "model/problem/message.h"
#include "support/test-errors.h"

#include "ns3/csma-helper.h"
#include "ns3/error-model.h"
#include "ns3/fiwi-wire-helper.h"
#include "ns3/internet-stack-helper.h"
#include "ns3/ipv4-address-helper.h"
#include "ns3/ipv4-global-routing-helper.h"
#include "ns3/ipv6-address-helper.h"
#include "ns3/pointer.h"
#include "ns3/traffic-control-helper.h"
#include "ns3/uinteger.h"

namespace ns3::fiwi::test
{

constexpr const char* UDP = "ns3::UdpSocketFactory";
constexpr const char* TCP = "ns3::TcpSocketFactory";

static void
LosePackets(const NetDeviceContainer& devices, double chance)
{
    for (uint32_t index = 0; index < devices.GetN(); ++index)
    {
        const auto errors = CreateObject<RateErrorModel>();
        errors->SetUnit(RateErrorModel::ERROR_UNIT_PACKET);
        errors->SetRate(chance);
        errors->AssignStreams(devices.Get(index)->GetNode()->GetId() * 8 + index);
        devices.Get(index)->SetAttribute("ReceiveErrorModel", PointerValue(errors));
    }
}

/// The sizes of the packets that a device reports, and how many had each.
struct PacketSizes
{
    PacketSizes(const Ptr<NetDevice>& device, const std::string& source)
    {
        EXPECT_TRUE(
            device->TraceConnectWithoutContext(source, MakeCallback(&PacketSizes::Add, this)));
    }

    void Add(Ptr<const Packet> packet)
    {
        ++counts[packet->GetSize()];
    }

    std::map<uint32_t, uint32_t> counts;
};

/// Ports on the two ends of a point-to-point link: over its devices, or else over sockets.
static NetDeviceContainer
PortsOver(const NetDeviceContainer& line, const std::string& protocol)
{
    if (protocol.empty())
    {
        return AdapterHelper().Install(line);
    }
    const Ptr<Node> hub = line.Get(0)->GetNode();
    const Ptr<Node> spoke = line.Get(1)->GetNode();
    for (const Ptr<Node>& node : {hub, spoke})
    {
        if (!node->GetObject<Ipv4>())
        {
            InternetStackHelper().Install(node);
        }
    }
    const Ipv4Address network(0x0a000000 + 256 * spoke->GetId());
    const Ipv4Address ip = Ipv4AddressHelper(network, "255.255.255.0").Assign(line).GetAddress(0);
    return AdapterHelper().Install(protocol, hub, InetSocketAddress(ip, 80), spoke);
}

TEST(Adapter, ALoneFileOverPointToPointTakesItsClosedForm)
{
    ByHand net(146'000);
    const Ptr<Node> origin = net.AddServer(NodeRole::ORIGIN);
    const Ptr<Node> cell = net.AddServer(NodeRole::CELL, 1e6);
    net.servers.Join(PointToPoint(origin, cell, 1e8, 2e-4));
    const NetDeviceContainer access = PointToPoint(cell, net.AddNode(), 1e7, 1e-3);
    net.AddClients(access);
    PacketSizes sent(access.Get(0), "PhyTxEnd");
    const Statistics statistics(net.service);

    // PPP adds 2 bytes. The request's acknowledgement goes among the content.
    const double hitS = 8 * (2 * 42 + 100 * 1502) / 1e7 + 2 * 1e-3;
    EXPECT_NEAR(net.Fetch(0, 0), hitS + 8 * (42 + 1502) / 1e8 + 2 * 2e-4, 1e-6);
    EXPECT_NEAR(net.Fetch(0, 0), hitS, 1e-6);
    EXPECT_THAT(sent.counts, testing::ElementsAre(std::pair(42, 2), std::pair(1502, 200)));

    const auto metrics = statistics.GetFigures();
    EXPECT_EQ(metrics.at("hits"), 1);
    EXPECT_EQ(metrics.at("dropped_packets"), 0);
    EXPECT_EQ(metrics.at("unchecked_packets"), 200);
    EXPECT_EQ(metrics.count("bound_violations") + metrics.count("backhaul_utilization"), 0U);
}

TEST(Adapter, CutsTrainsAndPacketsToTheMtuAndWaitsForRoom)
{
    ByHand net(146'100);
    net.service->SetAttribute("Train", UintegerValue(16));
    net.service->SetAttribute("SinglePackets", UintegerValue(0));
    const NetDeviceContainer access = PointToPoint(net.AddFullCell(), net.AddNode(), 1e7, 0, "2p");
    access.Get(1)->SetMtu(576);
    net.AddClients(access);
    PacketSizes sent(access.Get(0), "PhyTxEnd");
    PacketSizes dropped(access.Get(0), "MacTxDrop");

    EXPECT_NEAR(net.Fetch(0, 0), 8 * (2 * 42 + 100 * 1506 + 142) / 1e7, 2e-3);
    EXPECT_THAT(sent.counts,
                testing::ElementsAre(std::pair(42, 1),
                                     std::pair(142, 1),
                                     std::pair(350, 100),
                                     std::pair(578, 200)));
    EXPECT_THAT(dropped.counts, testing::IsEmpty());
    net.ExpectAllDeliveredOnce();
}

/// The parameter is a socket factory, or empty for the devices themselves.
using AnyCarrier = testing::TestWithParam<std::string>;
INSTANTIATE_TEST_SUITE_P(Adapter, AnyCarrier, testing::Values("", UDP, TCP));

TEST_P(AnyCarrier, LossesInBothDirectionsLeaveNoRequestAndRepeatNoByte)
{
    for (const Forwarding forwarding : {Forwarding::CUT_THROUGH, Forwarding::STORE_AND_FORWARD})
    {
        ByHand net(30'000);
        Transport transport;
        transport.forwarding = forwarding;
        net.service->SetTransport(transport);
        Ptr<Node> upper = net.AddServer(NodeRole::ORIGIN);
        const auto descend = [&](const Ptr<Node>& lower) {
            const auto line = PointToPoint(std::exchange(upper, lower), lower, 1e7, 2e-3);
            LosePackets(line, GetParam() == TCP ? 0.05 : 0.25);
            return PortsOver(line, GetParam());
        };
        net.servers.Join(descend(net.AddServer(NodeRole::RELAY, 1e5)));
        net.servers.Join(descend(net.AddServer(NodeRole::CELL, 6e4)));
        net.AddClients(descend(net.AddNode()));
        const Statistics statistics(net.service);
        for (uint32_t request = 0; request < 20; ++request)
        {
            net.clients[0]->Request(request % 7);
            ByHand::Run(0.05);
        }
        ByHand::Run(600);
        EXPECT_EQ(net.completed.size(), 20U);
        net.ExpectAllDeliveredOnce();
        EXPECT_EQ(statistics.GetFigures().at("dropped_packets") > 0, GetParam() != TCP);
    }
}

/// The content rate through a link to a relay, over its line rate, once the windows have opened.
static double
MeasureShare(const std::string& protocol, double delayS, double loss)
{
    const double rateBps = 2e7;
    ByHand net(1e9);
    net.service->SetAttribute("PacketSize", UintegerValue(1400));
    const Ptr<Node> relay = net.AddServer(NodeRole::RELAY);
    const Ptr<Node> cell = net.AddServer(NodeRole::CELL);
    const auto line = PointToPoint(net.AddServer(NodeRole::ORIGIN), relay, rateBps, delayS);
    LosePackets(line, loss);
    const NetDeviceContainer ports = PortsOver(line, protocol);
    net.servers.Join(ports);
    net.servers.Join(WireHelper(1e9).Install(relay, cell));
    net.AddClients(PointToPoint(cell, net.AddNode(), 1e8, 0));
    const Statistics statistics(net.service, Seconds(5));
    net.clients[0]->Request(0);
    ByHand::Run(8);

    EXPECT_NEAR(PortOf(ports, 1)->GetReceiveRateBps(0), rateBps, 0.3 * rateBps);
    EXPECT_NEAR(PortOf(ports, 0)->GetPacketLoss(), loss, loss > 0 ? 0.4 * loss : 0.02);
    const double roundTripS = PortOf(ports, 1)->GetRoundTrip().GetSeconds();
    EXPECT_GE(roundTripS, 2 * delayS);
    EXPECT_LE(roundTripS, loss > 0 ? 8 * delayS : 2 * delayS + 0.1);
    const double share = statistics.GetFigures().at("throughput_bps") / rateBps;
    testing::Test::RecordProperty(Message("share ", protocol, " ", delayS, " ", loss),
                                  Message(share));
    return share;
}

TEST_P(AnyCarrier, FillsShortAndLongLinks)
{
    EXPECT_GT(MeasureShare(GetParam(), 1e-4, 0), 0.9);
    EXPECT_GT(MeasureShare(GetParam(), 0.05, 0), 0.85);
}

TEST(Adapter, FillsALongLinkThatLosesPackets)
{
    for (const char* protocol : {"", UDP})
    {
        EXPECT_GT(MeasureShare(protocol, 0.05, 0.01), 0.78);
        EXPECT_GT(MeasureShare(protocol, 0.05, 0.05), 0.65);
    }
}

TEST_P(AnyCarrier, TransfersOfOneUserTakeTurns)
{
    ByHand net(500'000);
    net.AddClients(
        PortsOver(PointToPoint(net.AddFullCell(), net.AddNode(), 1e7, 1e-3), GetParam()));
    net.clients[0]->Request(0);
    net.clients[0]->Request(1);
    ByHand::Run(10);
    EXPECT_NEAR(net.completed.at(0).delayS, net.completed.at(1).delayS, 0.02);
}

TEST_P(AnyCarrier, AServerMayAskItsPeerFirst)
{
    ByHand net(1e5);
    const Ptr<Node> cell = net.AddServer(NodeRole::CELL);
    net.servers.Join(
        PortsOver(PointToPoint(cell, net.AddServer(NodeRole::ORIGIN), 1e8, 1e-3), GetParam()));
    net.AddClients(PointToPoint(cell, net.AddNode(), 1e8, 0));
    EXPECT_LT(net.Fetch(0, 0), 0.05);
}

/// Four users begin one after another. Returns the least and the sum of their rates after that.
static std::pair<double, double>
MeasureSharing(ByHand& net)
{
    const Statistics statistics(net.service, Seconds(2));
    for (const auto& client : net.clients)
    {
        client->Request(0);
        ByHand::Run(0.25);
    }
    ByHand::Run(6);
    double leastBps = UNLIMITED;
    for (uint32_t user = 0; user < 4; ++user)
    {
        leastBps =
            std::min(leastBps, 8 * statistics.GetUser(user).bytes / statistics.GetDurationS());
    }
    return {leastBps, statistics.GetFigures().at("throughput_bps")};
}

TEST(Adapter, PeersShareOneCsmaChannel)
{
    ByHand net(1e9);
    CsmaHelper csma;
    csma.SetChannelAttribute("DataRate", StringValue("20Mbps"));
    net.AddClients(csma.Install(NodeContainer(net.AddFullCell(), NodeContainer(4))));
    const auto [leastBps, sumBps] = MeasureSharing(net);
    EXPECT_GT(sumBps, 0.8 * 2e7);
    EXPECT_GT(leastBps, 0.7 * sumBps / 4);
}

TEST(Adapter, PeersOfOneSocketShareABottleneckBehindARouter)
{
    for (const auto& [protocol, queue] : {std::pair(UDP, "200p"), {UDP, "10p"}, {TCP, "30p"}})
    {
        ByHand net(1e9);
        net.service->SetAttribute("PacketSize", UintegerValue(1400));
        const Ptr<Node> cell = net.AddFullCell();
        const NodeContainer routers(2);
        const NodeContainer users(4);
        InternetStackHelper().InstallAll();
        Ipv4AddressHelper addresses("10.0.0.0", "255.255.255.0");
        const auto connect = [&](const NetDeviceContainer& line) {
            const Ipv4Address first = addresses.Assign(line).GetAddress(0);
            addresses.NewNetwork();
            TrafficControlHelper().Uninstall(line);
            return first;
        };
        const Ipv4Address ip = connect(PointToPoint(cell, routers.Get(0), 1e9, 1e-4));
        connect(PointToPoint(routers.Get(0), routers.Get(1), 2e7, 5e-3, queue));
        for (uint32_t user = 0; user < 4; ++user)
        {
            connect(PointToPoint(routers.Get(1), users.Get(user), 1e8, 1e-4));
        }
        Ipv4GlobalRoutingHelper::PopulateRoutingTables();
        net.AddClients(AdapterHelper().Install(protocol, cell, InetSocketAddress(ip, 80), users));
        const auto [leastBps, sumBps] = MeasureSharing(net);
        EXPECT_GT(sumBps, 0.85 * 2e7) << protocol << queue;
        // Among TCP's connections, its own congestion control decides.
        EXPECT_GT(leastBps, (std::string(protocol) == TCP ? 0.5 : 0.85) * sumBps / 4)
            << protocol << queue;
    }
}

TEST(Adapter, WorksOverIpv6AndBesideIpv4)
{
    for (const char* protocol : {UDP, TCP, ""})
    {
        ByHand net(1e5);
        const auto line = PointToPoint(net.AddFullCell(), net.AddNode(), 1e7, 1e-3);
        InternetStackHelper().InstallAll();
        if (*protocol == 0)
        {
            Ipv4AddressHelper("10.0.0.0", "255.255.255.0").Assign(line);
            net.AddClients(line);
        }
        else
        {
            const Inet6SocketAddress address(Ipv6AddressHelper().Assign(line).GetAddress(0, 1), 80);
            net.AddClients(AdapterHelper().Install(protocol,
                                                   line.Get(0)->GetNode(),
                                                   address,
                                                   line.Get(1)->GetNode()));
        }
        ByHand::Run(2);
        EXPECT_LT(net.Fetch(0, 0), 0.12) << protocol;
    }
}

TEST(Adapter, RefusesWhatCannotWork)
{
    ByHand net(1e5);
    const Ptr<Node> cell = net.AddFullCell();
    const Ptr<Node> user = net.AddNode();
    const auto one = PointToPoint(cell, user, 1e7, 0);
    const AdapterHelper helper;
    const InetSocketAddress address("10.0.0.1", 80);
    EXPECT_INPUT_ERROR(helper.Install(one.Get(0)), "at least two");
    EXPECT_INPUT_ERROR(helper.Install({one, PointToPoint(cell, user, 1e7, 0)}), "ends of one link");
    EXPECT_INPUT_ERROR(helper.Install("udp", cell, address, user), "no socket factory 'udp'");
    EXPECT_INPUT_ERROR(helper.Install(UDP, cell, address, user), "install the internet stack");
    InternetStackHelper().InstallAll();
    EXPECT_INPUT_ERROR(helper.Install(UDP, cell, InetSocketAddress(80), user), "own IP addresses");
    helper.Install(UDP, cell, address, user);
    EXPECT_INPUT_ERROR(helper.Install(UDP, cell, address, user), "port in use");
}

} // namespace ns3::fiwi::test
