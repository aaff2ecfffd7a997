// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "ns3/fiwi-snapshot.h"

#include <string>

namespace ns3::fiwi
{

/// A metric from theory.
struct Estimate
{
    double value{0};   ///< in the unit that its name gives
    bool exact{false}; ///< the model is the network; otherwise it is an approximation
};

/// What queueing theory expects of a plan. A value is absent if no model fits the traffic.
struct Prediction
{
    std::optional<Estimate> throughputBps; ///< content bits delivered
    std::optional<Estimate> fileDelayS;    ///< mean, from the request to the last byte
    /// Where requests come at a fixed rate: the busiest link's offered load over its capacity.
    std::optional<double> load;
    std::string model; ///< the queueing model's name
    /// Which link is overloaded, so that delays grow without end and have no mean; else empty.
    /// If this is empty and no throughput is predicted either, theory cannot tell.
    std::string unstable;
    /// The share of requests that reach an origin; absent where they share fetches.
    std::optional<Estimate> originShare{};
    /// Why nothing is predicted, if the routing or a relay is the cause; else empty.
    std::string whyAbsent{};
};

/// Predicts from a snapshot and its plan alone.
Prediction Predict(const Snapshot& snapshot, const Plan& plan);

} // namespace ns3::fiwi
