// SPDX-License-Identifier: GPL-2.0-only
#include "program.h"

#include "campaign/cluster.h"
#include "campaign/dispatcher.h"
#include "help-text.h"
#include "report/figures/figure-job.h"
#include "report/report.h"
#include "report/summary-table.h"
#include "results/result-files.h"
#include "settings/command-line.h"

#include "ns3/fiwi-error.h"

#include <csignal>
#include <fcntl.h>
#include <filesystem>
#include <iostream>

namespace ns3::fiwi
{

namespace
{

enum ExitStatus
{
    STATUS_DONE = 0,
    STATUS_FAILED = 1,
    STATUS_BAD_INPUT = 2,
    STATUS_INFEASIBLE = 3,
    STATUS_SIGNAL_BASE = 128,
};

void
PrepareProcess()
{
    // A closed pipe or a file size limit then gives an error that can be reported.
    std::signal(SIGPIPE, SIG_IGN);
    std::signal(SIGXFSZ, SIG_IGN);
    std::signal(SIGCHLD, SIG_DFL);
    // Otherwise an output file would take a closed standard stream's number, and its text.
    for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO})
    {
        if (fcntl(stream, F_GETFD) < 0)
        {
            open("/dev/null", O_RDONLY);
        }
    }
}

void
ReportFailures(const std::string& name, const CampaignResult& result)
{
    const size_t shown = std::min<size_t>(result.failures.size(), 10);
    for (size_t i = 0; i < shown; ++i)
    {
        const FailedRun& failure = result.failures[i];
        const std::string point = DescribePoint(result.swept, result.points[failure.point].values);
        std::cerr << name << ": run " << failure.rngRun << (point.empty() ? "" : " at " + point)
                  << " failed: " << failure.cause << "\n  To repeat it: " << failure.command
                  << "\n";
    }
    if (shown < result.failures.size())
    {
        std::cerr << name << ": " << result.failures.size() - shown << " more runs failed\n";
    }
}

int
RunAndReport(const std::string& name,
             const std::vector<std::string>& arguments,
             const Runner& runner)
{
    const std::vector<std::string> options(arguments.begin() + 1, arguments.end());
    int status = STATUS_DONE;
    if (!AnswerQuestion(name, options))
    {
        cluster::Join();
        const CampaignOptions campaign{runner, arguments.front(), WriteReport};
        const auto finished = [&](const CampaignResult& result) {
            ReportFailures(name, result);
            status = result.failures.empty() ? status : STATUS_FAILED;
        };
        if (AsksForFigures(options))
        {
            MakeFigures(options, campaign, finished);
        }
        else if (const auto result = RunCampaign(ParseOptions(options), campaign))
        {
            std::cout << FormatSummaryTable(*result) << std::flush;
            finished(*result);
        }
        cluster::Leave();
    }
    if (!std::cout.flush())
    {
        throw std::runtime_error("cannot write to standard output; any output files are complete");
    }
    return status;
}

int
ExitWith(int status, const std::string& name, const std::string& message)
{
    // Rank 0 usually meets the same error, and mpirun then ends this rank before it repeats it.
    if (cluster::Rank() != 0)
    {
        sleep(10);
    }
    std::cerr << name + ": " + message + "\n";
    return status;
}

} // namespace

int
RunProgramWith(const std::vector<std::string>& arguments, const Runner& runner)
{
    PrepareProcess();
    const std::string name = std::filesystem::path(arguments.at(0)).filename();
    const std::string resumes = "; the same command goes on from the stored runs";
    try
    {
        return RunAndReport(name, arguments, runner);
    }
    catch (const InputError& error)
    {
        return ExitWith(STATUS_BAD_INPUT, name, error.what());
    }
    catch (const InfeasibleError& error)
    {
        return ExitWith(STATUS_INFEASIBLE, name, error.what());
    }
    catch (const Interrupted& error)
    {
        return ExitWith(STATUS_SIGNAL_BASE + error.signal, name, error.what() + resumes);
    }
    catch (const std::system_error& error)
    {
        return ExitWith(STATUS_FAILED, name, error.what() + resumes);
    }
    catch (const std::exception& error)
    {
        return ExitWith(STATUS_FAILED, name, error.what());
    }
}

} // namespace ns3::fiwi
