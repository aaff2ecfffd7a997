// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "../../model/support/repeatable.h"
#include "../../model/support/streams.h"
#include "run-length.h"
#include "single-run.h"

#include "ns3/fiwi-network.h"

namespace ns3::fiwi
{

/// Ends an ns-3 simulation when it goes out of scope, also on an error.
struct SimulationScope
{
    SimulationScope() = default;
    SimulationScope(const SimulationScope&) = delete;
    SimulationScope& operator=(const SimulationScope&) = delete;
    ~SimulationScope();

    /// For random variables that a user's model or workload makes while the simulation runs.
    FixedStreamScope fixedStreams{streams::NETWORK + 1};
};

/// Until its first run ns-3 lists every Time, at a cost, in case the resolution is changed.
void StopTrackingTimes();

/// Replaces ns-3's default event list by a quicker one, unless the user chose a SchedulerType.
void ChooseEventScheduler(const Settings& settings);

/// Starts the logs that the settings ask for, as files whose names end in the suffix.
void StartLogs(const Settings& settings,
               const Network& network,
               const std::string& folder,
               const std::string& suffix);

/**
 * Runs the simulation to the end of its time or of its workload, telling how much is done.
 * @param lengthen is asked at the end of the duration, and says whether it has made that longer
 */
void RunPackets(const Network& network,
                Workload& workload,
                const RunLength& length,
                const std::function<bool()>& lengthen,
                const std::function<void(double)>& progress);

} // namespace ns3::fiwi
