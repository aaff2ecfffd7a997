// SPDX-License-Identifier: GPL-2.0-only
#include "../solver/radio-sharing.h"
#include "../support/declare-type.h"
#include "fiwi-optimizer.h"

#include "ns3/fiwi-cache-filling.h"

#include <algorithm>

namespace ns3::fiwi
{

namespace
{

CellPlan
ShareCellEqually(const Snapshot& snapshot,
                 const CellState& cell,
                 const std::vector<uint32_t>& users)
{
    CellPlan plan;
    double roomBits = cell.storageBits;
    if (cell.bufferTurnoverS > 0 && roomBits < snapshot.catalog.GetTotalBits())
    {
        // A buffer that takes time to turn over is made of the cell's storage.
        plan.bufferBits = roomBits /= 2;
    }
    if (cell.cacheWPerBit > 0)
    {
        roomBits = std::min(roomBits, cell.powerW / 2 / cell.cacheWPerBit);
    }
    plan.cached = CacheMostPopular(snapshot.catalog, roomBits);
    const double radioW =
        cell.powerW - cell.cacheWPerBit * CachedBits(plan.cached, snapshot.catalog);
    plan.access =
        ShareBandEqually(users, snapshot.access.subcarriers, radioW / cell.amplifierFactor);
    return plan;
}

} // namespace

/**
 * `equal-share`: a baseline that fits any network. Caches hold the most popular files, on at most
 * half of the power; each band, with the power that is left, is split equally among its receivers.
 */
class EqualShareOptimizer : public Optimizer
{
    Plan DoOptimize(const Snapshot& snapshot) override
    {
        Plan plan;
        plan.cells.resize(snapshot.cells.size());
        const auto members = snapshot.GetUsersByCell();
        std::vector<uint32_t> fetching;
        for (uint32_t cell = 0; cell < members.size(); ++cell)
        {
            const CellState& state = snapshot.cells[cell];
            if (!state.working || members[cell].empty())
            {
                continue;
            }
            plan.cells[cell] = ShareCellEqually(snapshot, state, members[cell]);
            if (!state.cachePolicy.empty() ||
                plan.cells[cell].cached.size() < snapshot.catalog.GetCount())
            {
                fetching.push_back(cell);
            }
        }
        if (snapshot.backhaul)
        {
            plan.backhaul =
                ShareBandEqually(fetching, snapshot.backhaul->subcarriers, snapshot.originPowerW);
        }
        return plan;
    }
};

const TypeId EQUAL_SHARE_OPTIMIZER =
    DeclareType<EqualShareOptimizer, Optimizer>("EqualShareOptimizer");

} // namespace ns3::fiwi
