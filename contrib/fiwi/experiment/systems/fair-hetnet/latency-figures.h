#pragma once

#include "../../../model/problem/fair-hetnet-problem.h"
#include "../system.h"

namespace ns3::fiwi::fairhetnet
{

/// The model's latencies for one plan: figures, and the rows of the table `latencies`.
void AddPlannedLatencies(const Snapshot& snapshot,
                         const Problem& problem,
                         const Solution& solution,
                         OptimizerResult& result);

/// The same figures from delivered requests, for a network whose users ask once a period. They are
/// set against the model's unless the network is changing.
System::Measurement WatchLatencies(const Network& network, bool changing);

} // namespace ns3::fiwi::fairhetnet
