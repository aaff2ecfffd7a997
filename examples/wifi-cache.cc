// SPDX-License-Identifier: GPL-2.0-only
// Stations on ns-3's Wi-Fi fetch files from the cache of an ONU-AP, which has a PON to the origin.

#include "ns3/fiwi-module.h"
#include "ns3/mobility-helper.h"
#include "ns3/simulator.h"
#include "ns3/string.h"
#include "ns3/uinteger.h"
#include "ns3/yans-wifi-helper.h"

using namespace ns3;

int
main()
{
    const auto origin = CreateObject<Node>();
    const auto accessPoint = CreateObject<Node>();
    const NodeContainer stations(4);
    MobilityHelper mobility;
    mobility.SetPositionAllocator("ns3::GridPositionAllocator", "DeltaX", StringValue("2"));
    mobility.Install(NodeContainer(accessPoint, stations));
    YansWifiPhyHelper phy;
    phy.SetChannel(YansWifiChannelHelper::Default().Create());
    WifiHelper wifi;
    wifi.SetStandard(WIFI_STANDARD_80211ac);
    WifiMacHelper mac;
    mac.SetType("ns3::ApWifiMac");
    NetDeviceContainer air = wifi.Install(phy, mac, accessPoint);
    mac.SetType("ns3::StaWifiMac");
    air.Add(wifi.Install(phy, mac, stations));

    const auto service = CreateObject<fiwi::ContentService>();
    service->SetCatalog(fiwi::Catalog::Zipf(20, 8 * 200e3, 0.8));
    fiwi::CacheHelper(2e6, "lru").Install(accessPoint);
    const fiwi::ServerHelper servers(service);
    servers.Install(origin, fiwi::NodeRole::ORIGIN);
    servers.Install(accessPoint, fiwi::NodeRole::CELL);
    servers.Join(fiwi::PonHelper().Install(origin, accessPoint));
    const fiwi::ClientHelper clients(service);
    clients.Install(air);
    // Ten rounds of one request each, from when the stations have joined.
    clients.StartWorkload("periodic", Seconds(0.2))->SetAttribute("Periods", UintegerValue(10));

    const fiwi::Statistics statistics(service, Seconds(0.2));
    Simulator::Stop(Seconds(2));
    Simulator::Run();
    std::cout << statistics;
    const auto metrics = statistics.GetFigures();
    Simulator::Destroy();
    return metrics.at("completed_requests") == 40 && metrics.at("hits") > 0 ? 0 : 1;
}
