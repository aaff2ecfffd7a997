// SPDX-License-Identifier: GPL-2.0-only
#include "campaign.h"

#include "../../model/problem/message.h"
#include "../results/result-files.h"
#include "../settings/scenario-file.h"
#include "campaign-store.h"
#include "cluster.h"
#include "comparability.h"
#include "curves.h"
#include "dispatcher.h"
#include "point-statistics.h"
#include "run-warnings.h"

#include "ns3/fiwi-error.h"

#include <algorithm>
#include <iostream>
#include <thread>

namespace ns3::fiwi
{

namespace
{

TaskFunction
MakeTaskFunction(const CampaignPlan& plan, const Runner& runner)
{
    return [&](uint64_t task, const std::function<void(double)>& progress) {
        Settings settings = plan.points[plan.PointOf(task)].settings;
        settings.Set("RngRun", std::to_string(plan.RngRunOf(task))).ApplyOverrides();
        const std::string folder = StagingFolder(plan, task);
        std::filesystem::remove_all(folder);
        std::filesystem::create_directories(folder);
        RunResult result = runner(settings, {plan.IsSingle(), folder, progress});
        rmdir(folder.c_str()); // succeeds only if the run wrote nothing
        AddCurves(settings, result);
        for (OptimizerResult& optimizer : result.optimizers)
        {
            AddEvidentWarnings(settings, optimizer);
            if (!plan.IsFirstRun(task))
            {
                optimizer.tables.clear();
            }
        }
        return result;
    };
}

uint32_t
JobsPerRank(const Settings& settings)
{
    if (settings.Has("jobs"))
    {
        return settings.GetInteger("jobs");
    }
    return cluster::Size() > 1 ? 1 : std::max(1U, std::thread::hardware_concurrency());
}

/// Rank 0's part: it alone writes to the output folder.
class Campaign
{
  public:
    Campaign(const CampaignPlan& plan, const CampaignOptions& options)
        : m_plan(plan),
          m_options(options),
          m_folder(plan.settings.GetText("out"), plan.InputFiles()),
          m_journal(OpenJournal(plan, m_folder, options.outIsDefault)),
          m_resumed(m_journal.Count() > 0)
    {
        for (const std::string& input : plan.InputFiles())
        {
            m_inputTimes[input] = std::filesystem::last_write_time(input);
        }
    }

    CampaignResult Run()
    {
        if (m_resumed)
        {
            std::cerr << "Resuming: " << m_plan.settings.GetText("out") << " holds "
                      << m_journal.Count() << " of the " << m_plan.TaskCount() << " runs\n";
        }
        if (!m_plan.IsSingle())
        {
            Describe();
        }
        std::vector<uint64_t> missing;
        for (uint64_t task = 0; task < m_plan.TaskCount(); ++task)
        {
            if (!m_journal.Has(task))
            {
                missing.push_back(task);
            }
        }
        DispatchTasks(missing,
                      m_plan.TaskCount(),
                      JobsPerRank(m_plan.settings),
                      MakeTaskFunction(m_plan, m_options.runner),
                      [this](const Outcome& outcome) { Collect(outcome); });
        CampaignResult result = Summarise();
        Publish(result);
        return result;
    }

  private:
    void Describe()
    {
        m_folder.Write("scenario.toml", FormatScenario(m_plan.settings));
    }

    /// A single run leaves the last one's output alone until it is past any bad input.
    void ReplaceEarlierRun()
    {
        if (m_plan.IsSingle())
        {
            m_folder.RemoveEarlierOutput();
            Describe();
        }
    }

    /// Each run reads the files anew, so an edit would mix two inputs' results.
    void RequireUnchangedInputs() const
    {
        for (const auto& [input, written] : m_inputTimes)
        {
            std::error_code absent;
            FIWI_REFUSE_IF(std::filesystem::last_write_time(input, absent) != written,
                           input + ": was changed while it was in use; put it back, or start anew");
        }
    }

    void Collect(const Outcome& outcome)
    {
        RequireUnchangedInputs();
        if (outcome.kind == Outcome::Kind::DONE)
        {
            m_journal.Append(outcome);
        }
        else if (outcome.kind != Outcome::Kind::CRASHED && m_plan.IsFirstRun(outcome.task))
        {
            Abandon(outcome);
        }
        else
        {
            m_causes[outcome.task] = outcome.cause;
        }
    }

    /// These settings can never finish, so they must not keep corrected ones out of the folder.
    [[noreturn]] void Abandon(const Outcome& outcome)
    {
        if (!m_resumed)
        {
            m_journal.Clear();
        }
        const std::string point =
            DescribePoint(m_plan.swept, m_plan.points[m_plan.PointOf(outcome.task)].values);
        const std::string message =
            point.empty() ? outcome.cause : outcome.cause + " (at " + point + ")";
        FIWI_REFUSE_IF(outcome.kind == Outcome::Kind::BAD_INPUT, message);
        ReplaceEarlierRun();
        throw InfeasibleError(message);
    }

    void ForEachRun(size_t point, const RunVisitor& visit) const
    {
        for (uint32_t run = 0; run < m_plan.runs; ++run)
        {
            if (const uint64_t task = m_plan.Task(point, run); m_journal.Has(task))
            {
                visit(m_plan.RngRunOf(task), m_journal.Read(task));
            }
        }
    }

    CampaignResult Summarise() const
    {
        CampaignResult result{m_plan.settings, m_plan.runs, m_plan.firstRun, m_plan.swept};
        for (size_t point = 0; point < m_plan.points.size(); ++point)
        {
            PointStatistics statistics(m_plan.runs);
            ForEachRun(point, [&](uint64_t rngRun, const RunResult& run) {
                statistics.Add(rngRun, run);
                result.files = run.files;
            });
            result.points.push_back(statistics.Get());
            result.points.back().values = m_plan.points[point].values;
        }
        CheckComparability(m_plan, result);
        for (const auto& [task, cause] : m_causes)
        {
            result.failures.push_back({m_plan.PointOf(task),
                                       m_plan.RngRunOf(task),
                                       cause,
                                       m_plan.RepeatCommand(m_options.program, task)});
        }
        return result;
    }

    void Publish(const CampaignResult& result)
    {
        ReplaceEarlierRun();
        PublishRunFiles(m_plan, m_journal, m_folder);
        if (m_journal.Count() > 0)
        {
            WriteResultFiles(
                result,
                [this](size_t point, const RunVisitor& visit) { ForEachRun(point, visit); },
                m_folder);
            if (m_options.addFiles)
            {
                m_options.addFiles(result, m_folder);
            }
        }
        if (m_plan.IsSingle())
        {
            DiscardJournal(m_folder);
        }
    }

    const CampaignPlan& m_plan;
    const CampaignOptions& m_options;
    OutputFolder m_folder;
    RunJournal m_journal;
    bool m_resumed;
    std::map<std::string, std::filesystem::file_time_type> m_inputTimes;
    std::map<uint64_t, std::string> m_causes; ///< of the failed tasks
};

} // namespace

std::optional<CampaignResult>
RunCampaign(const Settings& settings, const CampaignOptions& options)
{
    const CampaignPlan plan(settings);
    if (cluster::Rank() != 0)
    {
        ServeTasks(MakeTaskFunction(plan, options.runner));
        return std::nullopt;
    }
    return Campaign(plan, options).Run();
}

} // namespace ns3::fiwi
