// SPDX-License-Identifier: GPL-2.0-only
#include "delivery.h"
#include "placements.h"
#include "solvers.h"

#include "ns3/fiwi-cache-filling.h"

namespace ns3::fiwi::jointofdma
{

Plan
SolveWithMostPopular(const Problem& problem)
{
    Delivery delivery(problem, AllocateOfdma);
    const std::vector<CellDemand>& demands = delivery.GetDemands();
    Plan plan = delivery.MakePlan(PlaceMostPopular(problem.catalog, demands));
    for (size_t cell = 0; cell < demands.size(); ++cell)
    {
        plan.cells[cell].cached = CacheMostPopular(problem.catalog, demands[cell].storageBits);
    }
    return plan;
}

Plan
SolveWithoutCache(const Problem& problem)
{
    Delivery delivery(problem, AllocateOfdma);
    return delivery.MakePlan(PlaceNothing(delivery.GetDemands()));
}

} // namespace ns3::fiwi::jointofdma
