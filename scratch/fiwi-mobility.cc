// SPDX-License-Identifier: GPL-2.0-only
// Users drive through seven ONU-APs while popularity drifts and one cell fails. The controller
// plans anew, and the caches follow over idle feeder capacity and links between neighbours.
// Copy this file, change what you like, and run it with ./fiwi run NAME.
#include "ns3/command-line.h"
#include "ns3/fiwi-dynamics.h"
#include "ns3/fiwi-statistics.h"
#include "ns3/fiwi-topology.h"
#include "ns3/simulator.h"

#include <iostream>

using namespace ns3;

int
main(int argc, char* argv[])
{
    double speed = 10;
    bool replan = true;
    CommandLine options;
    options.AddValue("speed", "of the users, in m/s", speed);
    options.AddValue("replan", "false keeps the first plan", replan);
    options.Parse(argc, argv);

    fiwi::Deployment deployment;
    fiwi::Topology::Create("hexagonal")->Place(deployment, 7, 50);
    fiwi::MoveUsers(deployment, speed, "random-waypoint");
    deployment.backhaulBps = 300e6;
    deployment.headroom = 0.2;
    deployment.transport.train = 64;

    fiwi::Network network(deployment);
    network.SetOptimizer("vabwf-dp");
    network.StartWorkload("saturated");

    fiwi::DynamicsSetup setup;
    setup.replanning = replan ? fiwi::Replanning::FULL : fiwi::Replanning::NONE;
    setup.driftIntervalS = 60;
    setup.neighbourBps = 1e9;
    fiwi::Dynamics dynamics(network, setup);
    dynamics.FailCell(4, Seconds(150));
    fiwi::Statistics statistics(network);

    Simulator::Stop(Seconds(300));
    Simulator::Run();
    for (const auto& [key, value] : dynamics.GetFigures())
    {
        std::cout << key << ' ' << value << '\n';
    }
    std::cout << "throughput_bps " << statistics.GetFigures()["throughput_bps"] << '\n';
    Simulator::Destroy();
}
