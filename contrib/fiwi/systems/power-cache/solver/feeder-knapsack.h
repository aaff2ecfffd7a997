// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "cell-options.h"

namespace ns3::fiwi::powercache
{

/// An option for each cell.
struct Selection
{
    std::vector<uint32_t> options;
    double rateBps{0};
    double boundBps{0}; ///< no selection from these options has a greater sum rate
};

/// The search is repeated ever wider until either of these is reached.
struct Effort
{
    double tolerance{0};   ///< the share by which the bound lies above the selection
    size_t work{SIZE_MAX}; ///< the states handled; the search has a limit of its own too
};

/**
 * The multiple-choice knapsack: an option per cell, for the greatest sum rate within the feeder.
 * @param mayThrottle whether a cell may run below its option's rate
 */
Selection SelectOptions(const std::vector<CellOptions>& cells,
                        double capacityBps,
                        bool mayThrottle,
                        const Effort& effort);

} // namespace ns3::fiwi::powercache
