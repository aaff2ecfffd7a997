// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "../results/descriptor.h"
#include "outcome.h"

#include <functional>
#include <list>
#include <sys/types.h>

namespace ns3::fiwi
{

/// Makes one run, telling its progress from 0 to 1.
using TaskFunction = std::function<RunResult(uint64_t task, const std::function<void(double)>&)>;

/**
 * Makes each run in a process forked for it alone. So all start from the same state, whatever ran
 * before (ns-3 numbers streams, nodes and addresses with global counters), and a crash ends only
 * one.
 */
class WorkerPool
{
  public:
    explicit WorkerPool(TaskFunction run);
    /// Ends the runs that are still going.
    ~WorkerPool();

    void Start(uint64_t task);
    /// The runs that end within the time; it returns early when there is news or a signal.
    std::vector<Outcome> Collect(int milliseconds);
    /// The sum of the running runs' progress.
    double PartlyDone() const;

  private:
    struct Worker
    {
        uint64_t task;
        pid_t process;
        Descriptor pipe;
        std::string received;
        double progress;
    };

    [[noreturn]] void Work(uint64_t task, const Descriptor& pipe) const;
    /// Whether more may come.
    static bool Receive(Worker& worker);
    static Outcome Reap(const Worker& worker);

    TaskFunction m_run;
    std::list<Worker> m_workers;
};

} // namespace ns3::fiwi
