// SPDX-License-Identifier: GPL-2.0-only
// A new layout in one file: ./fiwi run my-topology --layout=spiral --cells=12

#include "ns3/fiwi-experiment.h"
#include "ns3/fiwi-topology.h"

#include <cmath>

using namespace ns3;

class SpiralTopology : public fiwi::Topology
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid =
            TypeId("SpiralTopology").SetParent<fiwi::Topology>().AddConstructor<SpiralTopology>();
        return tid;
    }

    std::vector<Vector> PlaceCells(uint32_t count, double radiusM) override
    {
        std::vector<Vector> positions;
        for (uint32_t cell = 0; cell < count; ++cell)
        {
            const double angle = 2.4 * cell; // the golden angle, as in a sunflower
            const double outM = 1.2 * radiusM * std::sqrt(cell + 0.5);
            positions.emplace_back(outM * std::cos(angle), outM * std::sin(angle), 0);
        }
        return positions;
    }
};

NS_OBJECT_ENSURE_REGISTERED(SpiralTopology);

int
main(int argc, char* argv[])
{
    return fiwi::RunExperiment(argc, argv);
}
