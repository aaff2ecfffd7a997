// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "../results/campaign-result.h"

namespace ns3::fiwi
{

/// Adds a run's warnings and notes to a summary's. Those that differ only in numbers count as one.
void CountNotes(const OptimizerResult& result, uint64_t rngRun, OptimizerSummary& summary);

} // namespace ns3::fiwi
