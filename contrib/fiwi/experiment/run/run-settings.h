// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "ns3/fiwi-settings.h"
#include "ns3/fiwi-snapshot.h"
#include "ns3/fiwi-workload.h"

/// Turns the settings of a run into the objects and values that they stand for.
namespace ns3::fiwi
{

bool IsPacketMode(const Settings& settings);

/// @throws InputError if a log is asked for that plan mode would leave unwritten.
void RequirePacketsForLogs(const Settings& settings);

/// The transport; a train of `auto` is 1 here.
Transport ReadTransport(const Settings& settings);

/// The names in `optimizer`; none if it is `auto`.
std::vector<std::string> ReadOptimizerNames(const Settings& settings);

/// The workload's short name, such as "poisson".
std::string WorkloadName(const Settings& settings);

/// Whether the workload makes requests at a rate, and the user has left that rate open.
bool NeedsRequestRate(const Settings& settings);

/// A new workload. @param requestRate stands in for a `requestRate` of `auto`
Ptr<Workload> MakeWorkload(const Settings& settings, std::optional<double> requestRate);

} // namespace ns3::fiwi
