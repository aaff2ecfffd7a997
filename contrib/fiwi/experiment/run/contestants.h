// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "system.h"

#include "ns3/fiwi-optimizer.h"

namespace ns3::fiwi
{

/// Makes an optimizer that has not planned yet.
using OptimizerMaker = std::function<Ptr<Optimizer>()>;

/**
 * The optimizers of a run: a solution file, those that the settings name, or else the system's
 * own that fit the network. @throws InputError, also for a solution that breaks a constraint.
 */
std::vector<OptimizerMaker> ChooseOptimizers(const Settings& settings,
                                             const System& system,
                                             const Snapshot& snapshot,
                                             std::vector<std::string>& notes);

} // namespace ns3::fiwi
