// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "../results/run-result.h"

#include "ns3/fiwi-settings.h"

namespace ns3::fiwi
{

/**
 * Warns of what a result's own metrics show: infeasible plans, unserved users, unfinished requests
 * and unchecked packets. The result must still have its tables.
 */
void AddEvidentWarnings(const Settings& settings, OptimizerResult& result);

/// Whether the workload, and not the plan, says how much each user gets if all are served.
bool WorkloadFixesDemand(const Settings& settings);

} // namespace ns3::fiwi
