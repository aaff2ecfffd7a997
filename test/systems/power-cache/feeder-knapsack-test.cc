// SPDX-License-Identifier: GPL-2.0-only
#include "sample-problems.h"
#include "systems/power-cache/solver/cell-power.h"
#include "systems/power-cache/solver/feeder-knapsack.h"

#include <gtest/gtest.h>

namespace ns3::fiwi::powercache
{

TEST(FeederKnapsack, ASearchCutShortStatesABoundThatALongerOneCannotBeat)
{
    std::mt19937 random(1);
    size_t improved = 0;
    for (size_t trial = 0; trial < 10; ++trial)
    {
        // So small a feeder leaves a subset-sum problem, whose states must be thinned.
        const Problem problem = DrawPaperProblem(random, 24, 6, 2e8);
        const CacheMenu menu(problem.catalog, 320e9);
        std::vector<CellOptions> cells;
        for (const Cell& cell : problem.cells)
        {
            cells.emplace_back(menu,
                               320e9,
                               MakeRateCurve(problem, cell, PowerSplit::WATER_FILLING));
        }
        const Selection brief = SelectOptions(cells, problem.backhaulBps, false, {1e-9, 1000});
        const Selection longer = SelectOptions(cells, problem.backhaulBps, false, {1e-9, 200'000});
        EXPECT_GE(brief.boundBps, longer.rateBps);
        improved += longer.rateBps > brief.rateBps * (1 + 1e-8) ? 1 : 0;
    }
    EXPECT_GT(improved, 0U);
}

} // namespace ns3::fiwi::powercache
