// SPDX-License-Identifier: GPL-2.0-only
// Four cells on a wireless backhaul. Caches, subcarriers and powers are planned anew for each
// period's requests. Copy this file, change what you like, and run it with ./fiwi run NAME.
#include "ns3/command-line.h"
#include "ns3/fiwi-statistics.h"
#include "ns3/fiwi-topology.h"
#include "ns3/simulator.h"
#include "ns3/uinteger.h"

#include <iostream>

using namespace ns3;

int
main(int argc, char* argv[])
{
    std::string optimizer = "joint";
    CommandLine options;
    options.AddValue("optimizer", "joint, cmp or nc", optimizer);
    options.Parse(argc, argv);

    fiwi::Deployment deployment;
    deployment.kind = "joint-ofdma";
    deployment.catalog = fiwi::Catalog::Zipf(50, 2.6e6, 0.6);
    fiwi::CellSite cell;
    cell.powerW = 20;
    cell.cacheWPerBit = 0;
    cell.storageBytes = 1e6;
    fiwi::Topology::Create("ring")->Place(deployment, 4, 24, cell);
    deployment.access.band = {256, 19531.25, fiwi::Fading::RAYLEIGH};
    deployment.access.makeLossModel = [] { return CreateObject<FriisPropagationLossModel>(); };
    deployment.wirelessBackhaul = deployment.access;
    deployment.wirelessBackhaul->band.subcarriers = 128;
    deployment.transport.shareFetches = true;

    fiwi::Network network(deployment);
    network.SetOptimizer(optimizer);
    network.StartWorkload("periodic")->SetAttribute("Periods", UintegerValue(10));
    fiwi::Statistics statistics(network);

    Simulator::Run();
    std::cout << "last period's total latency "
              << network.GetController()->GetPlan().objective.value() << " s\n"
              << statistics;
    Simulator::Destroy();
}
