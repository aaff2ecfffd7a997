// SPDX-License-Identifier: GPL-2.0-only
// A cache-enabled FiWi network: 32 ONU-APs on an EPON serve about 200 users over OFDMA.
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
    std::string optimizer = "exact";
    CommandLine options;
    options.AddValue("optimizer", "exact, vabwf-dp, wf-fc, ep-pf or wf-rc", optimizer);
    options.Parse(argc, argv);

    fiwi::Deployment deployment;
    fiwi::Topology::Create("hexagonal")->Place(deployment, 32, 200);
    deployment.pon = "epon";
    deployment.transport.train = 256;

    fiwi::Network network(deployment);
    network.SetOptimizer(optimizer);
    network.StartWorkload("saturated");
    fiwi::Statistics statistics(network, Seconds(100));

    Simulator::Stop(Seconds(400));
    Simulator::Run();
    std::cout << "planned " << *network.GetController()->GetPlan().objective << " bit/s\n"
              << statistics;
    Simulator::Destroy();
}
