// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "../../model/analysis/planned-links.h"
#include "system.h"

/// What a run does differently when `cachePolicy` names an eviction policy.
namespace ns3::fiwi
{

/// Gives the cells the policy, if the settings name one.
void ChooseCachePolicy(const Settings& settings, Deployment& deployment);

/// Whether some cell's cache ignores the placement, which an optimizer's objective rests on.
bool HasReactiveCells(const Snapshot& snapshot);
/// Whether some cell's or relay's does, and so must fill during the run.
bool HasReactiveCaches(const Snapshot& snapshot);

/// Adds Che's hit ratio, and withdraws the metrics that rest on a placement or lack a model.
void AnalyseReactiveCaches(const Snapshot& snapshot,
                           const PlannedLinks& links,
                           OptimizerResult& result);

/// Measures how full the reactive caches, if any, of a network that is about to run become.
System::Measurement WatchReactiveCaches(const Network& network, double warmupS);

} // namespace ns3::fiwi
