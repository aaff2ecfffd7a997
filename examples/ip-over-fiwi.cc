// SPDX-License-Identifier: GPL-2.0-only
// ns-3's IPv4 stack from a server, through a GPON and a cell's radio, to a user: ARP, TCP and UDP
// in both directions, a queue disc and FlowMonitor. --pcap=NAME writes NAME-olt.pcap and
// NAME-user.pcap.

#include "ns3/bulk-send-helper.h"
#include "ns3/command-line.h"
#include "ns3/config.h"
#include "ns3/fiwi-network.h"
#include "ns3/fiwi-pon-helper.h"
#include "ns3/fiwi-radio-net-device.h"
#include "ns3/flow-monitor-helper.h"
#include "ns3/internet-stack-helper.h"
#include "ns3/ipv4-address-helper.h"
#include "ns3/ipv4-flow-classifier.h"
#include "ns3/ipv4-static-routing-helper.h"
#include "ns3/on-off-helper.h"
#include "ns3/packet-sink-helper.h"
#include "ns3/packet-sink.h"
#include "ns3/traffic-control-helper.h"

#include <cstdio>

using namespace ns3;

constexpr uint32_t SEGMENT_BYTES = 1448; // in IP packets of 1,500

struct Host
{
    Ptr<Node> node;
    Ipv4Address address;
};

/// One transfer, which runs alone.
struct Transfer
{
    const char* name;
    bool tcp;
    Host from;
    Host to;
    double bottleneckBps;
};

/// Makes the cell a router between the PON and its radio. Returns the server and the user.
std::pair<Host, Host>
AssignAddresses(const fiwi::Network& network)
{
    const fiwi::Cell& cell = network.GetCells()[0];
    Ipv4AddressHelper addresses("10.0.0.0", "255.255.255.0");
    const auto pon = addresses.Assign(
        {NetDeviceContainer(network.GetOriginDevices()[0]), NetDeviceContainer(cell.backhaul)});
    addresses.NewNetwork();
    const auto radio = addresses.Assign(
        {NetDeviceContainer(network.GetUsers()[0].access), NetDeviceContainer(cell.access)});
    for (const Ipv4InterfaceContainer& subnet : {pon, radio})
    {
        const auto [ipv4, interface] = subnet.Get(0);
        const auto routing = Ipv4StaticRoutingHelper().GetStaticRouting(ipv4);
        routing->SetDefaultRoute(subnet.GetAddress(1), interface);
    }
    return {{network.GetOriginNode(), pon.GetAddress(0)},
            {network.GetUsers()[0].node, radio.GetAddress(0)}};
}

void
Start(const Transfer& transfer, const InetSocketAddress& target, uint64_t bytes)
{
    if (transfer.tcp)
    {
        BulkSendHelper source("ns3::TcpSocketFactory", target);
        source.SetAttribute("MaxBytes", UintegerValue(bytes));
        source.Install(transfer.from.node);
        return;
    }
    OnOffHelper source("ns3::UdpSocketFactory", target);
    const auto rateBps = static_cast<uint64_t>(0.95 * transfer.bottleneckBps);
    source.SetConstantRate(DataRate(rateBps), SEGMENT_BYTES);
    source.SetAttribute("MaxBytes", UintegerValue(bytes));
    source.Install(transfer.from.node);
}

/// Moves two seconds' worth of data. Returns whether all of it came, at 90% of the bottleneck.
bool
Run(const Transfer& transfer, uint16_t port)
{
    const auto segments = static_cast<uint64_t>(2 * transfer.bottleneckBps / 8 / SEGMENT_BYTES);
    const uint64_t bytes = segments * SEGMENT_BYTES;
    const InetSocketAddress target(transfer.to.address, port);
    Start(transfer, target, bytes);
    PacketSinkHelper sinks(transfer.tcp ? "ns3::TcpSocketFactory" : "ns3::UdpSocketFactory",
                           target);
    const auto sink = DynamicCast<PacketSink>(sinks.Install(transfer.to.node).Get(0));

    const Time start = Simulator::Now();
    while (sink->GetTotalRx() < bytes && Simulator::Now() < start + Seconds(10))
    {
        Simulator::Stop(MilliSeconds(1));
        Simulator::Run();
    }
    const auto received = static_cast<double>(sink->GetTotalRx());
    const double rateBps = 8 * received / (Simulator::Now() - start).GetSeconds();
    std::printf("%-12s %5.1f MB at %5.1f Mb/s, %.1f%% of the bottleneck\n",
                transfer.name,
                received / 1e6,
                rateBps / 1e6,
                100 * rateBps / transfer.bottleneckBps);
    return sink->GetTotalRx() == bytes && rateBps >= 0.9 * transfer.bottleneckBps;
}

/// Prints what FlowMonitor saw. Returns the number of flows.
size_t
PrintFlows(FlowMonitorHelper& monitor)
{
    const auto classifier = DynamicCast<Ipv4FlowClassifier>(monitor.GetClassifier());
    for (const auto& [id, flow] : monitor.GetMonitor()->GetFlowStats())
    {
        const auto ends = classifier->FindFlow(id);
        std::printf("flow from port %5u to %5u: %5u of %5u packets, mean delay %.2f ms\n",
                    ends.sourcePort,
                    ends.destinationPort,
                    flow.rxPackets,
                    flow.txPackets,
                    1e3 * flow.delaySum.GetSeconds() / flow.rxPackets);
    }
    return monitor.GetMonitor()->GetFlowStats().size();
}

int
main(int argc, char* argv[])
{
    Config::SetDefault("ns3::TcpSocket::SegmentSize", UintegerValue(SEGMENT_BYTES));
    // A short queue in the devices leaves the backlog to the queue discs.
    Config::SetDefault("ns3::fiwi::LinkNetDevice::MaxQueue", UintegerValue(6000));
    std::string pcap;
    CommandLine options;
    options.AddValue("pcap", "The start of the pcap files' names", pcap);
    options.Parse(argc, argv);

    fiwi::Deployment deployment;
    deployment.pon = "gpon";
    deployment.access.band.subcarrierHz = 2e6;
    deployment.cells.resize(1);
    deployment.users.resize(1);
    deployment.users[0].position = Vector(80, 0, 0);
    const fiwi::Network network(deployment);
    network.GetController()->Replan(); // gives the user its subcarrier and power

    InternetStackHelper().InstallAll();
    TrafficControlHelper queueDiscs;
    queueDiscs.SetRootQueueDisc("ns3::CoDelQueueDisc");
    const Ptr<QueueDisc> coDel = queueDiscs.Install(network.GetCells()[0].access).Get(0);
    const auto [server, user] = AssignAddresses(network);
    FlowMonitorHelper monitor;
    monitor.InstallAll();
    const auto terminal = network.GetUsers()[0].access;
    if (!pcap.empty())
    {
        fiwi::PonHelper().EnablePcap(pcap + "-olt.pcap", network.GetOriginDevices()[0], true, true);
        fiwi::PonHelper().EnablePcap(pcap + "-user.pcap", terminal, true, true);
    }

    const double downBps = terminal->GetReceiveRateBps(0);
    const double upBps = terminal->GetSendRateBps(terminal->GetBase()->GetMac(), 0);
    bool good = Run({"TCP download", true, server, user, downBps}, 5001);
    good &= Run({"TCP upload", true, user, server, upBps}, 5002);
    good &= Run({"UDP download", false, server, user, downBps}, 5003);
    good &= Run({"UDP upload", false, user, server, upBps}, 5004);
    // Each TCP transfer has a second flow, of acknowledgements.
    good &= PrintFlows(monitor) == 6;
    std::printf("CoDel dropped %u packets\n", coDel->GetStats().nTotalDroppedPackets);
    good &= coDel->GetStats().nTotalDroppedPackets > 0;
    Simulator::Destroy();
    return good ? 0 : 1;
}
