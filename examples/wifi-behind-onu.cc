// SPDX-License-Identifier: GPL-2.0-only
// An ns-3 Wi-Fi access point bridged to an ONU. A station downloads over TCP from the OLT's node.

#include "ns3/bridge-helper.h"
#include "ns3/bulk-send-helper.h"
#include "ns3/config.h"
#include "ns3/fiwi-pon-helper.h"
#include "ns3/inet-socket-address.h"
#include "ns3/internet-stack-helper.h"
#include "ns3/ipv4-address-helper.h"
#include "ns3/mobility-helper.h"
#include "ns3/packet-sink-helper.h"
#include "ns3/packet-sink.h"
#include "ns3/simulator.h"
#include "ns3/string.h"
#include "ns3/uinteger.h"
#include "ns3/yans-wifi-helper.h"

#include <iostream>

using namespace ns3;

/// Returns the access point's device, then the station's.
NetDeviceContainer
InstallWifi(Ptr<Node> accessPoint, Ptr<Node> station)
{
    MobilityHelper mobility;
    mobility.SetPositionAllocator("ns3::GridPositionAllocator", "DeltaX", StringValue("5"));
    mobility.Install(NodeContainer(accessPoint, station));
    YansWifiPhyHelper phy;
    phy.SetChannel(YansWifiChannelHelper::Default().Create());
    WifiHelper wifi;
    wifi.SetStandard(WIFI_STANDARD_80211ac);
    WifiMacHelper mac;
    mac.SetType("ns3::ApWifiMac");
    NetDeviceContainer devices = wifi.Install(phy, mac, accessPoint);
    mac.SetType("ns3::StaWifiMac");
    devices.Add(wifi.Install(phy, mac, station));
    return devices;
}

int
main()
{
    Config::SetDefault("ns3::TcpSocket::SegmentSize", UintegerValue(1448));
    const auto server = CreateObject<Node>();
    const auto station = CreateObject<Node>();
    NodeContainer onus;
    onus.Create(4);
    const NetDeviceContainer pon = fiwi::PonHelper().Install(server, onus);
    const NetDeviceContainer wifi = InstallWifi(onus.Get(0), station);
    BridgeHelper().Install(onus.Get(0), NetDeviceContainer(pon.Get(1), wifi.Get(0)));

    // The bridge puts both ends on one subnet, and the OLT learns which ONU the station is behind.
    InternetStackHelper().Install(NodeContainer(server, station));
    const auto addresses = Ipv4AddressHelper("10.0.0.0", "255.255.255.0")
                               .Assign(NetDeviceContainer(pon.Get(0), wifi.Get(1)));
    const InetSocketAddress target(addresses.GetAddress(1), 80);
    const uint64_t fileBytes = 2'000'000;
    BulkSendHelper source("ns3::TcpSocketFactory", target);
    source.SetAttribute("MaxBytes", UintegerValue(fileBytes));
    source.Install(server).Start(Seconds(0.5)); // once the station has joined
    const auto sink = DynamicCast<PacketSink>(
        PacketSinkHelper("ns3::TcpSocketFactory", target).Install(station).Get(0));

    Simulator::Stop(Seconds(2));
    Simulator::Run();
    const uint64_t receivedBytes = sink->GetTotalRx();
    Simulator::Destroy();
    std::cout << "The station received " << receivedBytes << " of " << fileBytes << " bytes.\n";
    return receivedBytes == fileBytes ? 0 : 1;
}
