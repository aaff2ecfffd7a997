// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "../../../../model/solver/random-source.h"

#include "ns3/fiwi-snapshot.h"

/// The power-cache problem on a graph: all caches and all links count. See docs/cooperation.md.
namespace ns3::fiwi::powercache
{

/// Why PlanTogether() cannot plan this network; empty if it can.
std::string WhyUnfitTogether(const Snapshot& snapshot);

/**
 * Places files in all planned caches, and sets the powers. The plan is no worse than that of
 * SolveExactly() for each feeder. It has a proven bound, unless a cache is reactive.
 */
Plan PlanTogether(const Snapshot& snapshot, const RandomSource& random);

/// The best powers around what the caches hold now, parts of files included.
Plan RefillPowerTogether(const Snapshot& snapshot);

} // namespace ns3::fiwi::powercache
