// SPDX-License-Identifier: GPL-2.0-only
#include "placement.h"

#include "demand.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace ns3::fiwi::fairhetnet
{

Placement
PlaceForCachingPhase(const Problem& problem)
{
    const std::vector<double> values = MissRoots(problem.catalog, {});
    Placement placement;
    for (const Cell& cell : problem.cells)
    {
        placement.push_back(PackKnapsack(values, problem.catalog.GetSizeBits(), cell.storageBits));
    }
    return placement;
}

Placement
PlaceMostPopular(const Problem& problem)
{
    Placement placement;
    for (const Cell& cell : problem.cells)
    {
        placement.push_back(
            FillInOrder(problem.catalog, problem.catalog.GetRanking(), cell.storageBits));
    }
    return placement;
}

Placement
PlaceAtRandom(const Problem& problem, double exponent, const RandomSource& random)
{
    const std::vector<double>& popularity = problem.catalog.GetPopularity();
    std::vector<double> turns(popularity.size());
    std::vector<uint32_t> order(popularity.size());
    Placement placement;
    for (const Cell& cell : problem.cells)
    {
        // Exponential clocks ring in the order of weighted draws without replacement.
        for (size_t file = 0; file < turns.size(); ++file)
        {
            turns[file] = -std::log(random()) / std::pow(popularity[file], exponent);
        }
        std::iota(order.begin(), order.end(), 0);
        std::stable_sort(order.begin(), order.end(), [&turns](uint32_t first, uint32_t second) {
            return turns[first] < turns[second];
        });
        placement.push_back(FillInOrder(problem.catalog, order, cell.storageBits));
    }
    return placement;
}

} // namespace ns3::fiwi::fairhetnet
