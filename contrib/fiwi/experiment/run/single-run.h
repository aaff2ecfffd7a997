// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "../results/run-result.h"

#include "ns3/fiwi-settings.h"

#include <functional>

namespace ns3::fiwi
{

struct RunOptions
{
    bool wantFiles{false}; ///< make the problem and solution files
    std::string folder;    ///< an existing folder for what is too long to hold, such as traces
    /// Told now and then how much of the run is done, from 0 to 1. May be empty.
    std::function<void(double)> progress;
};

/**
 * Deploys one network with ns-3's present seed and run number, and plans, analyses and simulates
 * it under each optimizer. It may be called many times in one process.
 * @throws InputError, or InfeasibleError for a problem file.
 */
RunResult RunOnce(const Settings& settings, const RunOptions& options);

} // namespace ns3::fiwi
