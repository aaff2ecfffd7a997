// SPDX-License-Identifier: GPL-2.0-only
// FiWi with millimetre waves: 16 ONU-APs on an XGS-PON serve about 200 users, some of them blocked.
// Copy this file, change what you like, and run it with ./fiwi run NAME.
#include "ns3/command-line.h"
#include "ns3/fiwi-statistics.h"
#include "ns3/fiwi-topology.h"
#include "ns3/simulator.h"

#include <iostream>

using namespace ns3;

int
main(int argc, char* argv[])
{
    CommandLine options;
    options.AddValue("blockage", "ns3::fiwi::MmWaveLossModel::Blockage");
    options.Parse(argc, argv);

    fiwi::Deployment deployment;
    fiwi::Topology::Create("hexagonal")->Place(deployment, 16, 200);
    deployment.access.band.subcarrierHz = 10e6;
    deployment.access.makeLossModel = [] {
        return ObjectFactory("ns3::fiwi::MmWaveLossModel").Create<PropagationLossModel>();
    };
    deployment.pon = "xgspon";
    deployment.transport.train = 256;

    fiwi::Network network(deployment);
    network.SetOptimizer("exact");
    network.StartWorkload("saturated");
    fiwi::Statistics statistics(network, Seconds(15));

    Simulator::Stop(Seconds(60));
    Simulator::Run();
    std::cout << "planned " << *network.GetController()->GetPlan().objective << " bit/s\n"
              << statistics;
    Simulator::Destroy();
}
