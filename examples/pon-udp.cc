// SPDX-License-Identifier: GPL-2.0-only
// Saturates the downstream of each PON profile with UDP, and sets the rate of the IP packets that
// arrive against the standard's net rate less the grants that were sent.

#include "ns3/boolean.h"
#include "ns3/fiwi-pon-helper.h"
#include "ns3/inet-socket-address.h"
#include "ns3/internet-stack-helper.h"
#include "ns3/ipv4-address-helper.h"
#include "ns3/on-off-helper.h"
#include "ns3/packet-sink-helper.h"
#include "ns3/packet-sink.h"
#include "ns3/simulator.h"
#include "ns3/string.h"

#include <cmath>
#include <cstdio>

using namespace ns3;

constexpr uint32_t ONUS = 32;
constexpr uint32_t IP_BYTES = 1500;
constexpr uint32_t UDP_BYTES = IP_BYTES - 28;

struct Standard
{
    const char* profile;
    bool fec;
    double netMbps; ///< for full IP packets, before grants
    double grantBytes;
    double packetBytes; ///< a full IP packet with its framing
};

double
MeasureMbps(const Standard& standard)
{
    NodeContainer olt;
    olt.Create(1);
    NodeContainer onus;
    onus.Create(ONUS);
    fiwi::PonHelper pon;
    pon.SetChannelAttribute("Profile", StringValue(standard.profile));
    pon.SetChannelAttribute("Fec", BooleanValue(standard.fec));
    const NetDeviceContainer devices = pon.Install(olt.Get(0), onus);

    InternetStackHelper().Install(NodeContainer(olt, onus));
    const auto addresses = Ipv4AddressHelper("10.0.0.0", "255.255.255.0").Assign(devices);
    const InetSocketAddress target(addresses.GetAddress(1), 9);
    OnOffHelper source("ns3::UdpSocketFactory", target);
    source.SetConstantRate(DataRate(static_cast<uint64_t>(1.1e6 * standard.netMbps)), UDP_BYTES);
    source.Install(olt);
    const auto sink = DynamicCast<PacketSink>(
        PacketSinkHelper("ns3::UdpSocketFactory", target).Install(onus.Get(0)).Get(0));

    // ARP waits up to 10 ms before it asks.
    Simulator::Stop(MilliSeconds(15));
    Simulator::Run();
    const uint64_t bytesBefore = sink->GetTotalRx();
    const Time measured = MilliSeconds(20);
    Simulator::Stop(measured);
    Simulator::Run();
    const double packets = static_cast<double>(sink->GetTotalRx() - bytesBefore) / UDP_BYTES;
    Simulator::Destroy();
    return packets * IP_BYTES * 8 / measured.GetSeconds() / 1e6;
}

int
main()
{
    const Standard standards[]{{"gpon", false, 2449, 8, 1523},
                               {"gpon", true, 2295, 8, 1523},
                               {"xgpon", false, 8509, 8, 1528},
                               {"xgspon", false, 8508, 8, 1528},
                               {"epon", false, 975, 84, 1538},
                               {"10gepon", false, 8494, 84, 1538},
                               {"ideal", false, 2488.32, 0, 1500}};
    std::printf("%-12s %8s %12s %9s  (Mb/s)\n", "profile", "net", "less grants", "measured");
    bool agree = true;
    for (const Standard& standard : standards)
    {
        // Each ONU gets one grant a millisecond.
        const double grantMbps = ONUS * standard.grantBytes * 8e-3;
        const double expectedMbps = standard.netMbps - grantMbps * IP_BYTES / standard.packetBytes;
        const double measuredMbps = MeasureMbps(standard);
        std::printf("%-7s %-4s %8.0f %12.0f %9.0f\n",
                    standard.profile,
                    standard.fec ? "FEC" : "",
                    standard.netMbps,
                    expectedMbps,
                    measuredMbps);
        agree = agree && std::abs(measuredMbps / expectedMbps - 1) < 0.01;
    }
    return agree ? 0 : 1;
}
