// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "ns3/fiwi-statistics.h"

#include <functional>
#include <map>

namespace ns3::fiwi
{

/// A number that a system adds to the table, the output files and the plots of a sweep.
template <typename... Sources>
struct SystemMetric
{
    /// Its name in the files. The ending gives its unit: _bps, _s, _w, _j, _bytes or _ratio.
    std::string key;
    std::string label;                                ///< its row in the table, without a unit
    std::string help;                                 ///< one line, no full stop
    std::function<double(const Sources&...)> compute; ///< gives NaN where it does not apply
};

/// A problem of one's own, posed on the network of an existing preset.
struct SystemDescription
{
    std::string name;    ///< of its preset, for --scenario, and of its kind of problem
    std::string help;    ///< one line for --PrintHelp, no full stop
    std::string basedOn; ///< the preset that builds its network and gives its other settings
    std::map<std::string, std::string> settings; ///< where it differs from that, written as options
    std::vector<std::string> optimizers{"equal-share"}; ///< those that run unless others are named

    /// Any plan's objective, and the constraints that it breaks.
    std::function<Verdict(const Snapshot&, const Plan&)> judge;
    std::vector<SystemMetric<Snapshot, Plan>> plannedMetrics;       ///< computed from each plan
    std::vector<SystemMetric<Network, Statistics>> measuredMetrics; ///< once the packets have run
};

/**
 * Makes a system a preset of this program. Call it in main(), before RunExperiment().
 * @throws InputError if a part is missing, a name is taken, or a setting does not apply.
 */
void DeclareSystem(const SystemDescription& system);

} // namespace ns3::fiwi
