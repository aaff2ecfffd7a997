// SPDX-License-Identifier: GPL-2.0-only
#include "dispatcher.h"

#include "cluster.h"
#include "progress-bar.h"

#include <csignal>

namespace ns3::fiwi
{

namespace
{

/// MPI's letters cannot be waited for together with pipes, so they are looked for this often.
constexpr int LETTER_CHECK_MS = 1;
constexpr const char* NO_MORE_TASKS = "end";

volatile std::sig_atomic_t g_interruption = 0;

/// While it lives, SIGINT and SIGTERM are noted instead of ending the program.
class InterruptionWatch
{
  public:
    InterruptionWatch()
    {
        g_interruption = 0;
        for (const int number : {SIGINT, SIGTERM})
        {
            m_before[number] = std::signal(number, [](int caught) { g_interruption = caught; });
        }
    }

    ~InterruptionWatch()
    {
        for (const auto& [number, handler] : m_before)
        {
            std::signal(number, handler);
        }
    }

    void Check() const
    {
        if (g_interruption != 0)
        {
            throw Interrupted(g_interruption);
        }
    }

  private:
    std::map<int, void (*)(int)> m_before;
};

/// The runs that have ended on any rank, whose places become free.
std::vector<Outcome>
CollectFromRanks(WorkerPool& pool, std::vector<int>& freePlaces)
{
    std::vector<Outcome> outcomes = pool.Collect(cluster::Size() > 1 ? LETTER_CHECK_MS : 100);
    freePlaces.insert(freePlaces.end(), outcomes.size(), 0);
    while (const auto letter = cluster::Size() > 1 ? cluster::Receive() : std::nullopt)
    {
        auto outcome = DecodeOutcome(letter->bytes);
        if (!outcome)
        {
            throw std::runtime_error("a damaged result came from another rank");
        }
        outcomes.push_back(std::move(*outcome));
        freePlaces.push_back(letter->from);
    }
    return outcomes;
}

} // namespace

void
DispatchTasks(const std::vector<uint64_t>& tasks,
              uint64_t total,
              uint32_t jobs,
              const TaskFunction& run,
              const std::function<void(const Outcome&)>& collect)
{
    const InterruptionWatch watch;
    WorkerPool pool(run);
    uint64_t ended = total - tasks.size();
    ProgressBar bar(ended, total);
    std::vector<int> freePlaces; // each holds its rank
    for (int place = static_cast<int>(jobs) * cluster::Size(); place-- > 0;)
    {
        freePlaces.push_back(place % cluster::Size());
    }
    for (auto next = tasks.begin(); ended < total;)
    {
        for (; next != tasks.end() && !freePlaces.empty(); ++next, freePlaces.pop_back())
        {
            freePlaces.back() == 0 ? pool.Start(*next)
                                   : cluster::Send(freePlaces.back(), std::to_string(*next));
        }
        for (const Outcome& outcome : CollectFromRanks(pool, freePlaces))
        {
            collect(outcome);
            ++ended;
        }
        watch.Check();
        bar.Show(ended + pool.PartlyDone());
    }
    for (int rank = 1; rank < cluster::Size(); ++rank)
    {
        cluster::Send(rank, NO_MORE_TASKS);
    }
}

void
ServeTasks(const TaskFunction& run)
{
    WorkerPool pool(run);
    while (true)
    {
        while (const auto letter = cluster::Receive())
        {
            if (letter->bytes == NO_MORE_TASKS)
            {
                return;
            }
            pool.Start(std::stoull(letter->bytes));
        }
        for (Outcome& outcome : pool.Collect(LETTER_CHECK_MS))
        {
            cluster::Send(0, EncodeOutcome(std::move(outcome)));
        }
    }
}

} // namespace ns3::fiwi
