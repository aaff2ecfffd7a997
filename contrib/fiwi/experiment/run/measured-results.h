// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "../results/run-result.h"

#include "ns3/fiwi-statistics.h"

namespace ns3::fiwi
{

/// Adds what the packets gave: metrics, delay distributions, and columns for each cell and user.
void AddMeasuredResults(const Statistics& statistics,
                        const Network& network,
                        OptimizerResult& result);

} // namespace ns3::fiwi
