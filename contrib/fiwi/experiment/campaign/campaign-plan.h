// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "../settings/sweep.h"

#include <set>

namespace ns3::fiwi
{

/**
 * The runs that settings ask for, numbered as tasks. The first run of every point comes first, so
 * that bad input shows early and more runs can be added to a campaign.
 */
struct CampaignPlan
{
    /// @throws InputError
    explicit CampaignPlan(const Settings& asked);

    uint64_t TaskCount() const;
    uint64_t Task(size_t point, uint32_t run) const;
    size_t PointOf(uint64_t task) const;
    /// ns-3's run number.
    uint64_t RngRunOf(uint64_t task) const;
    bool IsFirstRun(uint64_t task) const;
    /// One run and no sweep.
    bool IsSingle() const;

    /// The input files of all points.
    std::set<std::string> InputFiles() const;
    /**
     * All that decides the result of a task, a "what = value" on each line: the settings but
     * `runs`, and checksums of the input files and the program.
     */
    std::string Identity() const;
    /// A shell command that makes one task's run alone.
    std::string RepeatCommand(const std::string& program, uint64_t task) const;

    Settings settings; ///< with the seed and run number filled in
    std::vector<std::string> swept;
    std::vector<SweepPoint> points;
    uint32_t runs;
    uint64_t firstRun{0};
};

} // namespace ns3::fiwi
