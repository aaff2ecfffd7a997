// SPDX-License-Identifier: GPL-2.0-only
#include "worker-pool.h"

#include "../../model/problem/message.h"

#include "ns3/fiwi-error.h"
#include "ns3/rng-stream.h"

#include <algorithm>
#include <array>
#include <csignal>
#include <cstring>
#include <fcntl.h>
#include <iostream>
#include <poll.h>
#include <sys/wait.h>
#include <system_error>

#ifdef __linux__
#include <sys/prctl.h>
#endif

namespace ns3::fiwi
{

namespace
{

/// A worker's pipe carries a byte for each percentage reached, then this one, then the outcome.
constexpr char OUTCOME_FOLLOWS = 127;

Outcome
AttemptTask(const TaskFunction& run, uint64_t task, const std::function<void(double)>& progress)
{
    try
    {
        return {task, Outcome::Kind::DONE, "", run(task, progress)};
    }
    catch (const InputError& error)
    {
        return {task, Outcome::Kind::BAD_INPUT, error.what()};
    }
    catch (const InfeasibleError& error)
    {
        return {task, Outcome::Kind::INFEASIBLE, error.what()};
    }
    catch (const std::bad_alloc&)
    {
        return {task, Outcome::Kind::CRASHED, "out of memory"};
    }
    catch (const std::exception& error)
    {
        return {task, Outcome::Kind::CRASHED, error.what()};
    }
}

void
FlushStandardStreams()
{
    std::cout.flush();
    std::clog.flush();
    std::fflush(nullptr);
}

void
EndWithParent(pid_t parent)
{
#ifdef __linux__
    prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
    if (getppid() != parent)
    {
        _exit(1);
    }
}

} // namespace

WorkerPool::WorkerPool(TaskFunction run)
    : m_run(std::move(run))
{
    // The first stream of a process builds ns-3's jump tables, which takes longer than many a run.
    const RngStream tableBuilder(1, 1, 1);
}

WorkerPool::~WorkerPool()
{
    for (const Worker& worker : m_workers)
    {
        kill(worker.process, SIGKILL);
        waitpid(worker.process, nullptr, 0);
    }
}

void
WorkerPool::Start(uint64_t task)
{
    std::array<int, 2> ends{-1, -1};
    const bool piped = pipe(ends.data()) == 0;
    Descriptor reading(ends[0]);
    const Descriptor writing(ends[1]);
    FlushStandardStreams();
    const pid_t parent = getpid();
    const pid_t process = piped ? fork() : -1;
    if (process < 0)
    {
        throw std::system_error(errno,
                                std::generic_category(),
                                "cannot start a run; try fewer --jobs");
    }
    if (process == 0)
    {
        EndWithParent(parent);
        fcntl(writing.Get(), F_SETFD, FD_CLOEXEC);
        Work(task, writing);
    }
    m_workers.push_back({task, process, std::move(reading), "", 0});
}

void
WorkerPool::Work(uint64_t task, const Descriptor& pipe) const
{
    std::signal(SIGINT, SIG_DFL);
    std::signal(SIGTERM, SIG_DFL);
    char told = 0;
    const auto progress = [&](double done) {
        const auto percent = static_cast<char>(done > 0 ? 100 * std::min(done, 1.0) : 0);
        if (percent != told)
        {
            told = percent;
            pipe.Write({&told, 1});
        }
    };
    // Nothing may unwind into the frames that were copied from the parent.
    try
    {
        const bool sent =
            pipe.Write(OUTCOME_FOLLOWS + EncodeOutcome(AttemptTask(m_run, task, progress)));
        FlushStandardStreams();
        _exit(sent ? 0 : 1);
    }
    catch (...)
    {
        _exit(1);
    }
}

bool
WorkerPool::Receive(Worker& worker)
{
    std::array<char, 16384> buffer;
    const ssize_t count = read(worker.pipe.Get(), buffer.data(), buffer.size());
    if (count <= 0)
    {
        return count < 0 && errno == EINTR;
    }
    worker.received.append(buffer.data(), count);
    const size_t percentages =
        std::min(worker.received.find(OUTCOME_FOLLOWS), worker.received.size());
    if (percentages > 0)
    {
        worker.progress = worker.received[percentages - 1] / 100.0;
        worker.received.erase(0, percentages);
    }
    return true;
}

Outcome
WorkerPool::Reap(const Worker& worker)
{
    int status = 0;
    while (waitpid(worker.process, &status, 0) < 0 && errno == EINTR)
    {
    }
    const std::string_view bytes = worker.received;
    if (auto outcome = DecodeOutcome(bytes.substr(bytes.empty() ? 0 : 1)))
    {
        return std::move(*outcome);
    }
    return {worker.task,
            Outcome::Kind::CRASHED,
            WIFSIGNALED(status)
                ? Message("signal ", WTERMSIG(status), ", ", strsignal(WTERMSIG(status)))
                : Message("it ended with status ", WEXITSTATUS(status), " and no result")};
}

std::vector<Outcome>
WorkerPool::Collect(int milliseconds)
{
    std::vector<pollfd> pipes;
    pipes.reserve(m_workers.size());
    for (const Worker& worker : m_workers)
    {
        pipes.push_back({worker.pipe.Get(), POLLIN, 0});
    }
    poll(pipes.data(), pipes.size(), milliseconds);
    std::vector<Outcome> outcomes;
    auto worker = m_workers.begin();
    for (const pollfd& pipe : pipes)
    {
        if (pipe.revents == 0 || Receive(*worker))
        {
            ++worker;
            continue;
        }
        outcomes.push_back(Reap(*worker));
        worker = m_workers.erase(worker);
    }
    return outcomes;
}

double
WorkerPool::PartlyDone() const
{
    double sum = 0;
    for (const Worker& worker : m_workers)
    {
        sum += worker.progress;
    }
    return sum;
}

} // namespace ns3::fiwi
