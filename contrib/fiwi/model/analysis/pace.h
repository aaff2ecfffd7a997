// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "ns3/fiwi-snapshot.h"

namespace ns3::fiwi
{

/// Rough metrics of how quickly a planned network moves, to choose the length of a run by.
struct Pace
{
    double completionsPerS{0};
    bool unstable{false};
    /// How long it takes to forget that it started empty.
    double settleS{0};
    /// The mean file delay of n requests has a relative variance of this over n.
    double variance{0};
    /// About as many requests as fill its reactive caches.
    double fillRequests{0};
};

Pace EstimatePace(const Snapshot& snapshot, const Plan& plan);

/// The load of the busiest link at one request per user and second.
double LoadPerRequestRate(Snapshot snapshot, const Plan& plan);

} // namespace ns3::fiwi
