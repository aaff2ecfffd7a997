#pragma once

#include "../../run/run-result.h"
#include "link-meter.h"

namespace ns3::fiwi::jointofdma
{

/// The model's latencies, traffic and rates by Stage, and the table `links`.
void AddModelLatencies(const Problem& problem, const Plan& plan, OptimizerResult& result);

/// The measured ones beside them, per period.
void AddMeasuredLatencies(const LinkMeter& meter, OptimizerResult& result);

} // namespace ns3::fiwi::jointofdma
