// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "../../experiment/results/run-result.h"

#include "ns3/fiwi-snapshot.h"

namespace ns3::fiwi::fairhetnet
{

/// Counts the different files among a period's requests, if the snapshot has any.
void AddRequestMetrics(const Snapshot& snapshot, Metrics& metrics);

} // namespace ns3::fiwi::fairhetnet
