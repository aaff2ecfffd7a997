// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "cell-options.h"

namespace ns3::fiwi::powercache
{

/// How a cell divides what it radiates among its strongest users.
enum class PowerSplit
{
    WATER_FILLING,
    EQUAL,
};

/// How rates are lowered when the misses would overload the feeder.
enum class Throttling
{
    EVEN, ///< all by one factor
    BEST, ///< for the greatest sum: first the cells that miss most, equals by one factor
};

/// The problem and the cell must outlive the curve.
RateCurve MakeRateCurve(const Problem& problem, const Cell& cell, PowerSplit split);

/**
 * Radiates what power each cell's cache leaves, and then less if the feeder demands it. The users
 * of a throttled cell all keep the same share of their rates. The solution lists no files.
 */
Solution AllocatePower(const Problem& problem,
                       const std::vector<Holding>& holdings,
                       PowerSplit split,
                       Throttling throttling);

/**
 * Splits power anew around what the caches hold now, parts of files included, within each feeder.
 * The plan keeps those contents. @throws InputError if WhyUnfit() has a reason.
 */
Plan RefillPower(const Snapshot& snapshot,
                 Throttling throttling,
                 PowerSplit split = PowerSplit::WATER_FILLING);

} // namespace ns3::fiwi::powercache
