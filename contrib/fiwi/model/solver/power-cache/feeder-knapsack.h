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

/**
 * The multiple-choice knapsack: an option per cell, for the greatest sum rate within the feeder.
 * @param mayThrottle whether a cell may run below its option's rate
 * @param tolerance the search widens until the bound is within this share, or its work is spent
 */
Selection SelectOptions(const std::vector<CellOptions>& cells,
                        double capacityBps,
                        bool mayThrottle,
                        double tolerance);

} // namespace ns3::fiwi::powercache
