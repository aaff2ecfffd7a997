// SPDX-License-Identifier: GPL-2.0-only
// Phones on ns-3's LTE fetch files over UDP from a cache at the packet gateway.

#include "ns3/config.h"
#include "ns3/fiwi-module.h"
#include "ns3/inet-socket-address.h"
#include "ns3/internet-stack-helper.h"
#include "ns3/ipv4-static-routing-helper.h"
#include "ns3/lte-helper.h"
#include "ns3/mobility-helper.h"
#include "ns3/point-to-point-epc-helper.h"
#include "ns3/simulator.h"
#include "ns3/string.h"
#include "ns3/uinteger.h"

using namespace ns3;

int
main()
{
    Config::SetDefault("ns3::LteRlcUm::MaxTxBufferSize", UintegerValue(100'000));
    const auto lte = CreateObject<LteHelper>();
    const auto core = CreateObject<PointToPointEpcHelper>();
    lte->SetEpcHelper(core);
    const NodeContainer mast(1);
    const NodeContainer phones(3);
    MobilityHelper mobility;
    mobility.SetPositionAllocator("ns3::GridPositionAllocator", "DeltaX", StringValue("100"));
    mobility.Install(NodeContainer(mast, phones));
    const NetDeviceContainer enb = lte->InstallEnbDevice(mast);
    const NetDeviceContainer ues = lte->InstallUeDevice(phones);
    InternetStackHelper().Install(phones);
    core->AssignUeIpv4Address(ues);
    const Ipv4Address gatewayIp = core->GetUeDefaultGatewayAddress();
    for (uint32_t phone = 0; phone < phones.GetN(); ++phone)
    {
        const auto ip = phones.Get(phone)->GetObject<Ipv4>();
        Ipv4StaticRoutingHelper().GetStaticRouting(ip)->SetDefaultRoute(gatewayIp, 1);
    }
    lte->Attach(ues, enb.Get(0));

    const auto service = CreateObject<fiwi::ContentService>();
    service->SetCatalog(fiwi::Catalog::Zipf(10, 8 * 50e3, 0.8));
    service->SetAttribute("PacketSize", UintegerValue(1432)); // with all headers, 1500 bytes
    const auto origin = CreateObject<Node>();
    const Ptr<Node> gateway = core->GetPgwNode();
    fiwi::CacheHelper(250e3, "lru").Install(gateway);
    const fiwi::ServerHelper servers(service);
    servers.Install(origin, fiwi::NodeRole::ORIGIN);
    servers.Install(gateway, fiwi::NodeRole::CELL);
    servers.Join(fiwi::WireHelper(1e9, MilliSeconds(20)).Install(origin, gateway));
    const fiwi::ClientHelper clients(service);
    const InetSocketAddress address(gatewayIp, 8080);
    clients.Install(
        fiwi::AdapterHelper().Install("ns3::UdpSocketFactory", gateway, address, phones));
    // Eight rounds of one request each, from when the phones have attached.
    clients.StartWorkload("periodic", Seconds(0.1))->SetAttribute("Periods", UintegerValue(8));

    const fiwi::Statistics statistics(service, Seconds(0.1));
    Simulator::Stop(Seconds(2));
    Simulator::Run();
    std::cout << statistics;
    const auto metrics = statistics.GetFigures();
    Simulator::Destroy();
    return metrics.at("completed_requests") == 24 && metrics.at("hits") > 0 ? 0 : 1;
}
