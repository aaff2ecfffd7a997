// SPDX-License-Identifier: GPL-2.0-only
// Cache or buffer: a macro cell feeds three picos by radio, and each splits its storage in two.
// Copy this file, change what you like, and run it with ./fiwi run NAME.
#include "ns3/command-line.h"
#include "ns3/fiwi-error.h"
#include "ns3/fiwi-statistics.h"
#include "ns3/fiwi-two-tier.h"
#include "ns3/simulator.h"

#include <iostream>

using namespace ns3;

int
main(int argc, char* argv[])
try
{
    std::string optimizer = "icp";
    CommandLine options;
    options.AddValue("optimizer", "icp, sacp, oceb, ocfbob or exact", optimizer);
    options.Parse(argc, argv);

    fiwi::cachebuffer::TwoTierNetwork twoTier;
    twoTier.picos[0].storageBytes = 250e6;
    fiwi::Deployment deployment = twoTier.Deploy();
    deployment.transport.forwarding = fiwi::Forwarding::STORE_AND_FORWARD;
    deployment.transport.train = 16;

    fiwi::Network network(deployment);
    network.SetOptimizer(optimizer);
    network.StartWorkload("isolated");
    fiwi::Statistics statistics(network);

    Simulator::Stop(Days(50));
    Simulator::Run();
    for (uint32_t pico = 0; pico < twoTier.picos.size(); ++pico)
    {
        const fiwi::Cell& cell = network.GetCells()[pico];
        std::cout << "pico " << pico << ": cache " << cell.cache->GetStoredBytes() / 1e6
                  << " MB, buffer " << cell.buffer->GetCapacityBytes() / 1e6
                  << " MB, mean file delay " << statistics.GetFileDelays({pico, {}}).GetMeanS()
                  << " s\n";
    }
    Simulator::Destroy();
}

catch (const fiwi::InputError& error)
{
    std::cerr << error.what() << '\n';
    return 2;
}
