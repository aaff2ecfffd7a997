// SPDX-License-Identifier: GPL-2.0-only
// Sets measured delays beside theory as Poisson requests load a small FiWi network.
#include "ns3/command-line.h"
#include "ns3/double.h"
#include "ns3/fiwi-prediction.h"
#include "ns3/fiwi-statistics.h"
#include "ns3/fiwi-topology.h"
#include "ns3/simulator.h"

#include <cmath>
#include <cstdio>

using namespace ns3;

int
main(int argc, char* argv[])
{
    double duration = 20;
    CommandLine options;
    options.AddValue("duration", "Simulated seconds at each request rate", duration);
    options.Parse(argc, argv);

    fiwi::Deployment deployment;
    fiwi::Topology::Create("hexagonal")->Place(deployment, 4, 20);
    deployment.catalog = fiwi::Catalog::Zipf(1000, 8 * 73e3, 0.8);
    deployment.pon = "gpon";

    std::puts("                file delay, ms            packet delay, ms\n"
              "requests/s load  theory measured    floor     mean      max    bound violations");
    for (double rate : {2, 6, 10, 20})
    {
        fiwi::Network network(deployment);
        network.StartWorkload("poisson")->SetAttribute("RequestRate", DoubleValue(rate));
        const fiwi::Statistics statistics(network, Seconds(1));
        Simulator::Stop(Seconds(1 + duration));
        Simulator::Run();

        const auto controller = network.GetController();
        const fiwi::Prediction theory = Predict(controller->GetSnapshot(), controller->GetPlan());
        const fiwi::DelayBounds bounds(controller->GetSnapshot(), controller->GetPlan());
        auto measured = statistics.GetFigures();
        std::printf("%10.0f %4.2f %7.2f %8.2f %8.3f %8.3f %8.3f %8.1f %10.0f %s\n",
                    rate,
                    theory.load.value_or(0),
                    1e3 * (theory.fileDelayS ? theory.fileDelayS->value : INFINITY),
                    1e3 * measured["file_delay_mean_s"],
                    1e3 * bounds.GetNetworkFloorS().value_or(0),
                    1e3 * measured["packet_delay_mean_s"],
                    1e3 * measured["packet_delay_max_s"],
                    1e3 * bounds.GetNetworkBoundS().value_or(0),
                    measured["bound_violations"],
                    theory.unstable.empty() ? "" : "unstable");
        Simulator::Destroy();
    }
}
