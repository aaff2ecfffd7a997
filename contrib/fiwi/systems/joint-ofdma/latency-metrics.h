// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "../../experiment/results/run-result.h"
#include "link-meter.h"

namespace ns3::fiwi::jointofdma
{

/// The model's latencies, traffic and rates by Stage, and the table `links`.
void AddModelLatencies(const Problem& problem, const Plan& plan, OptimizerResult& result);

/// The measured ones beside them, per period.
void AddMeasuredLatencies(const LinkMeter& meter, OptimizerResult& result);

/// What it would take to turn the snapshot's caches into the plan's, which the model leaves out.
void AddCacheFilling(const Snapshot& snapshot, const Plan& plan, OptimizerResult& result);

/// Marks a plan that gives several cells one subcarrier, in a network that has no interference.
void WarnOfReuse(const Snapshot& snapshot, const Plan& plan, OptimizerResult& result);

} // namespace ns3::fiwi::jointofdma
