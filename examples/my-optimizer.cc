// SPDX-License-Identifier: GPL-2.0-only
// A new optimizer in one file: each cache gets a tenth of its cell's power, and the rest is
// water-filled among the users, on a subcarrier each.
// ./fiwi run my-optimizer --scenario=fiwi-ofdma --optimizer=tithe,exact

#include "ns3/fiwi-cache-filling.h"
#include "ns3/fiwi-experiment.h"
#include "ns3/fiwi-optimizer.h"
#include "ns3/fiwi-water-filling.h"

#include <algorithm>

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
            const uint32_t index = plan.cells.size();
            const fiwi::CellState& cell = snapshot.cells[index];
            fiwi::CellPlan& mine = plan.cells.emplace_back();
            const double poweredBits =
                cell.cacheWPerBit > 0 ? cell.powerW / 10 / cell.cacheWPerBit : fiwi::UNLIMITED;
            mine.cached =
                fiwi::CacheMostPopular(snapshot.catalog, std::min(cell.storageBits, poweredBits));
            const double cacheW = cell.cacheWPerBit * CachedBits(mine.cached, snapshot.catalog);

            std::vector<double> snrPerW(
                std::min<size_t>(users.size(), snapshot.access.subcarriers));
            for (uint32_t n = 0; n < snrPerW.size(); ++n)
            {
                snrPerW[n] = snapshot.users[users[n]].GetPath(index).GetSnrPerW(n);
            }
            const std::vector<double> powersW = fiwi::WaterFilling(snrPerW).GetPowersW(
                (cell.powerW - cacheW) / cell.amplifierFactor);
            for (uint32_t n = 0; n < powersW.size(); ++n)
            {
                mine.access.push_back({users[n], n, powersW[n]});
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
