// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "../results/campaign-result.h"
#include "../run/single-run.h"

namespace ns3::fiwi
{

class OutputFolder;

/// Makes one run: RunOnce(), but for tests.
using Runner = std::function<RunResult(const Settings&, const RunOptions&)>;

struct CampaignOptions
{
    Runner runner;
    std::string program{"fiwi-sim"}; ///< for the commands that repeat failed runs
    /// Adds further files to the output folder, after the usual ones. May be empty.
    std::function<void(const CampaignResult&, OutputFolder&)> addFiles{};
    /// `out` lies in the default folder, so another campaign there is moved aside, not refused.
    bool outIsDefault{false};
};

/**
 * Makes the runs that the folder `out` does not hold yet, and writes the output files there.
 * Under MPI every rank calls it with the same settings.
 * @return the result; nothing on ranks other than 0
 * @throws InputError or InfeasibleError from a point's first run, Interrupted, or
 *         std::runtime_error if the folder cannot be written
 */
std::optional<CampaignResult> RunCampaign(const Settings& settings, const CampaignOptions& options);

} // namespace ns3::fiwi
