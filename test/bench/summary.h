// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <map>
#include <ostream>
#include <string>

namespace ns3::fiwi::test
{

/// Each benchmark's counters by its name and arguments, with `cpu_s` for an iteration's CPU time.
using BenchResults = std::map<std::string, std::map<std::string, double>>;

/// Sets the results against their baselines and targets. What was not measured is left out.
void PrintSummary(const BenchResults& results, std::ostream& out);

} // namespace ns3::fiwi::test
