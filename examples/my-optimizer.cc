// SPDX-License-Identifier: GPL-2.0-only
// A new optimizer in one file: each cache gets a tenth of its cell's power, and the users get equal
// parts of the rest, on a subcarrier each.
// ./fiwi run my-optimizer --optimizer=tithe,exact

#include "ns3/fiwi-experiment.h"
#include "ns3/fiwi-optimizer.h"

using namespace ns3;

class TitheOptimizer : public fiwi::Optimizer
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid =
            TypeId("TitheOptimizer").SetParent<fiwi::Optimizer>().AddConstructor<TitheOptimizer>();
        return tid;
    }

    std::string WhyUnfit(const fiwi::Snapshot& snapshot) const override
    {
        return snapshot.backhaul ? "it does not plan a wireless backhaul" : "";
    }

  private:
    fiwi::Plan DoOptimize(const fiwi::Snapshot& snapshot) override
    {
        fiwi::Plan plan;
        for (const std::vector<uint32_t>& users : snapshot.GetUsersByCell())
        {
            const fiwi::CellState& cell = snapshot.cells[plan.cells.size()];
            fiwi::CellPlan& mine = plan.cells.emplace_back();
            double bits = 0;
            for (uint32_t file : snapshot.catalog.GetRanking())
            {
                const double more = bits + snapshot.catalog.GetSizeBits()[file];
                if (more <= cell.storageBits && more * cell.cacheWPerBit <= cell.powerW / 10)
                {
                    mine.cached.push_back({file});
                    bits = more;
                }
            }
            const double radiatedW =
                (cell.powerW - bits * cell.cacheWPerBit) / cell.amplifierFactor;
            const uint32_t served = std::min<size_t>(users.size(), snapshot.access.subcarriers);
            for (uint32_t subcarrier = 0; subcarrier < served; ++subcarrier)
            {
                mine.access.push_back({users[subcarrier], subcarrier, radiatedW / served});
            }
        }
        return plan;
    }
};

NS_OBJECT_ENSURE_REGISTERED(TitheOptimizer);

int
main(int argc, char* argv[])
{
    return fiwi::RunExperiment(argc, argv);
}
