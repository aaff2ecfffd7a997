// SPDX-License-Identifier: GPL-2.0-only
// ns-3's 3GPP TR 38.901 street canyon model in place of the papers' path loss, and ConfigStore:
//   --ns3::ConfigStore::Mode=Save --ns3::ConfigStore::Filename=attributes.txt
// writes every attribute of the network, and Mode=Load reads such a file.

#include "ns3/boolean.h"
#include "ns3/channel-condition-model.h"
#include "ns3/command-line.h"
#include "ns3/config-store.h"
#include "ns3/double.h"
#include "ns3/fiwi-radio-net-device.h"
#include "ns3/fiwi-statistics.h"
#include "ns3/simulator.h"
#include "ns3/three-gpp-propagation-loss-model.h"

#include <cmath>
#include <iostream>

using namespace ns3;

constexpr double CARRIER_GHZ = 3.5;

/// Line of sight and no shadowing, so that the result can be checked by hand.
Ptr<PropagationLossModel>
MakeStreetCanyon()
{
    auto loss = CreateObject<ThreeGppUmiStreetCanyonPropagationLossModel>();
    loss->SetAttribute("Frequency", DoubleValue(CARRIER_GHZ * 1e9));
    loss->SetAttribute("ShadowingEnabled", BooleanValue(false));
    loss->SetChannelConditionModel(CreateObject<AlwaysLosChannelConditionModel>());
    return loss;
}

/// Shannon's rate with the report's loss before the breakpoint.
double
ComputeRateBps(double widthHz, double powerW, double distanceM)
{
    const double lossDb = 32.4 + 21 * std::log10(distanceM) + 20 * std::log10(CARRIER_GHZ);
    const double noiseW = std::pow(10, (-174 - 30) / 10.0) * widthHz;
    return widthHz * std::log2(1 + powerW * std::pow(10, -lossDb / 10) / noiseW);
}

int
main(int argc, char* argv[])
{
    CommandLine().Parse(argc, argv);
    ConfigStore store;
    store.ConfigureDefaults();

    fiwi::Deployment deployment;
    deployment.pon = "gpon";
    deployment.transport.train = 64;
    deployment.access.makeLossModel = MakeStreetCanyon;
    deployment.access.band.subcarriers = 1;
    deployment.access.band.subcarrierHz = 20e6;
    deployment.cells.resize(1);
    deployment.cells[0].position = Vector(0, 0, 10);
    deployment.users.resize(1);
    deployment.users[0].position = Vector(90, 0, 1.5);
    fiwi::Network network(deployment);
    network.StartWorkload("saturated");
    store.ConfigureAttributes();

    const fiwi::Statistics statistics(network);
    Simulator::Stop(Seconds(20));
    Simulator::Run();
    const double packetBytes = deployment.transport.packetBytes;
    const double measuredBps = 8.0 * statistics.GetUser(0).bytes / statistics.GetDurationS();
    const double expectedBps = ComputeRateBps(network.GetAccessChannel()->GetBand().subcarrierHz,
                                              network.GetCells()[0].access->GetGrantedPowerW(),
                                              CalculateDistance(deployment.cells[0].position,
                                                                deployment.users[0].position)) *
                               packetBytes / (packetBytes + 40);
    Simulator::Destroy();
    std::cout << "measured " << measuredBps / 1e6 << " Mb/s, by hand " << expectedBps / 1e6 << "\n";
    return std::abs(measuredBps / expectedBps - 1) < 0.01 ? 0 : 1;
}
