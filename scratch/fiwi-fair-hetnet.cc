// SPDX-License-Identifier: GPL-2.0-only
// A macro and four femtos share 64 subcarriers. The caches are filled once; association,
// subcarriers and powers are planned for each period. Copy this file, change it, and run ./fiwi run
// NAME.
#include "ns3/command-line.h"
#include "ns3/config.h"
#include "ns3/double.h"
#include "ns3/fiwi-statistics.h"
#include "ns3/fiwi-topology.h"
#include "ns3/simulator.h"
#include "ns3/uinteger.h"

#include <iostream>

using namespace ns3;

int
main(int argc, char* argv[])
{
    std::string optimizer = "delivery-aware";
    Config::SetDefault("ns3::fiwi::fairhetnet::TwoPhaseOptimizer::Effort", DoubleValue(0.1));
    CommandLine options;
    options.AddValue("optimizer", "ftacps, delivery-aware, cmp, prc, urc or nc", optimizer);
    options.Parse(argc, argv);

    fiwi::Deployment deployment;
    deployment.kind = "fair-hetnet";
    deployment.catalog = fiwi::Catalog::Zipf(1000, 8 * 3.5e6, 0.56);
    fiwi::CellSite cell;
    cell.powerW = 2;
    cell.circuitW = cell.cacheWPerBit = 0;
    cell.amplifierFactor = 1;
    cell.storageBytes = 105e6;
    fiwi::Topology::Create("scattered")->Place(deployment, 4, 30, cell);
    cell.powerW = 40;
    cell.storageBytes = 350e6;
    deployment.cells.push_back(cell);
    deployment.access.band = {64, 312.5e3, fiwi::Fading::RAYLEIGH, fiwi::Interference::ACTIVE};
    deployment.access.makeLossModel = [] {
        return CreateObject<LogDistancePropagationLossModel>();
    };
    deployment.wirelessBackhaul = deployment.access;
    deployment.wirelessBackhaul->band.interference = fiwi::Interference::NONE;
    deployment.origin = {2000, 0, 0};
    deployment.transport.shareFetches = true;
    deployment.transport.train = 32;

    fiwi::Network network(deployment);
    network.SetOptimizer(optimizer);
    network.StartWorkload("periodic")->SetAttribute("Periods", UintegerValue(10));
    fiwi::Statistics statistics(network);

    Simulator::Run();
    std::cout << statistics;
    Simulator::Destroy();
}
