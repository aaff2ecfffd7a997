// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "../../experiment/run/system.h"

namespace ns3::fiwi::cachebuffer
{

/// Adds the paper's metrics. @throws InputError if its model does not describe the plan.
void AddPaperMetrics(const Snapshot& snapshot, const Plan& plan, OptimizerResult& result);

/**
 * Sets each download that ends after the warm-up beside its delay by Eq. 6 or 7, for the plan that
 * is in force now. A changing network has no such delays, and gets the measured ones alone.
 * @throws InputError as AddPaperMetrics() does.
 */
System::Measurement CompareWithPaper(const Network& network, double warmupS, bool changing);

} // namespace ns3::fiwi::cachebuffer
