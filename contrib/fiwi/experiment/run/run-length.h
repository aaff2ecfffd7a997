// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "ns3/fiwi-settings.h"
#include "ns3/fiwi-snapshot.h"

namespace ns3::fiwi
{

/// A plan with the snapshot that it was made for.
struct PlannedNetwork
{
    Snapshot snapshot;
    Plan plan;
};

/// How long, and how finely, packets run. It is the same for all optimizers of a deployment.
struct RunLength
{
    double warmupS{0};
    std::optional<double> durationS; ///< none: until the workload ends
    uint32_t train{1};

    double settleS{0};  ///< what the network takes to forget that it started empty
    double longestS{0}; ///< up to which durationS may grow; 0 if it is fixed
    double periodS{0};  ///< of requests in batches at a fixed rate; else 0
    double packets{0};  ///< about so many are delivered in warm-up and duration

    /// Lengthens the duration by about this factor, as far as it may. Returns whether it did.
    bool Lengthen(double factor);
};

/// The request rate at which no plan loads a link by more than half.
double ChooseRequestRate(const std::vector<PlannedNetwork>& plans, Traffic traffic);

/**
 * Fills in what the settings leave to `auto`.
 * @param network the deployment before any plan, with its traffic
 * @param totalRequests of a workload that ends by itself; the plans are then not needed
 * @throws InputError if the run would take too long, or `precision` cannot work.
 */
RunLength ChooseRunLength(const Settings& settings,
                          const Snapshot& network,
                          const std::vector<PlannedNetwork>& plans,
                          std::optional<uint64_t> totalRequests);

} // namespace ns3::fiwi
