// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "../../experiment/run/system.h"
#include "problem.h"

namespace ns3::fiwi::fairhetnet
{

/// Counts the different files among a period's requests, if the snapshot has any.
void AddRequestMetrics(const Snapshot& snapshot, Metrics& metrics);

/// The model's latencies for one plan: metrics, and the rows of the table `latencies`.
void AddPlannedLatencies(const Snapshot& snapshot,
                         const Problem& problem,
                         const Solution& solution,
                         OptimizerResult& result);

/// The same metrics from delivered requests, for a network whose users ask once a period. They are
/// set against the model's unless the network is changing.
System::Measurement WatchLatencies(const Network& network, bool changing);

} // namespace ns3::fiwi::fairhetnet
