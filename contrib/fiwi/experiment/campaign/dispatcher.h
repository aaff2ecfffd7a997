// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "worker-pool.h"

#include <stdexcept>

namespace ns3::fiwi
{

/// Thrown when SIGINT or SIGTERM stops a campaign.
struct Interrupted : std::runtime_error
{
    explicit Interrupted(int number)
        : std::runtime_error("interrupted"),
          signal(number)
    {
    }

    int signal;
};

/**
 * On rank 0: makes the runs, `jobs` at a time on every rank, and passes on each as it ends.
 * @param total the campaign's number of runs, stored ones included
 * @throws Interrupted, or what `collect` throws
 */
void DispatchTasks(const std::vector<uint64_t>& tasks,
                   uint64_t total,
                   uint32_t jobs,
                   const TaskFunction& run,
                   const std::function<void(const Outcome&)>& collect);

/// On the other ranks: makes the runs that rank 0 sends, until it has no more.
void ServeTasks(const TaskFunction& run);

} // namespace ns3::fiwi
