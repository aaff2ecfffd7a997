// SPDX-License-Identifier: GPL-2.0-only
#include "single-run.h"

#include "../../model/problem/message.h"
#include "../../model/problem/plan-check.h"
#include "../../model/support/streams.h"
#include "contestants.h"
#include "deployment/backhaul-choice.h"
#include "deployment/graph-choice.h"
#include "deployment/sites.h"
#include "deployment/user-input.h"
#include "dynamic-run.h"
#include "graph-results.h"
#include "measured-results.h"
#include "packet-run.h"
#include "plan-analyst.h"
#include "reactive-caches.h"
#include "run-settings.h"
#include "steadiness.h"
#include "theory-check.h"

#include "ns3/fiwi-error.h"

#include <algorithm>
#include <cmath>

namespace ns3::fiwi
{

namespace
{

constexpr const char* CHAINS_ONLY =
    "such files describe cells that fetch straight from one origin, without loss.";

/// Tells an analyst of the plans that are made for it: every period's, or else just the first.
void
OnPlanApplied(PlanAnalyst* analyst, bool everyPlan, const Snapshot& snapshot, const Plan& plan)
{
    if (everyPlan || !analyst->GetFirst())
    {
        analyst->Add(snapshot, plan);
    }
}

/// Sets each objective against the best bound that any optimizer proved for the same problem.
void
AddOptimalityGaps(std::vector<OptimizerResult>& results)
{
    for (OptimizerResult& result : results)
    {
        for (const OptimizerResult& prover : results)
        {
            const auto bound = prover.metrics.find("objective_bound");
            if (bound != prover.metrics.end() && bound->second > 0 &&
                result.metrics.count("objective") > 0 && result.metrics["infeasible_plans"] == 0)
            {
                const double gap = std::abs(result.metrics["objective"] / bound->second - 1);
                double& least = result.metrics.try_emplace("optimality_gap", gap).first->second;
                least = std::min(least, gap);
            }
        }
    }
}

/// One deployment, taken through planning, analysis and packets for each optimizer.
class SingleRun
{
  public:
    SingleRun(const Settings& settings, const RunOptions& options)
        : m_settings(settings),
          m_options(options),
          m_system(System::ForKind(settings.GetKind())),
          m_deployment(Deploy())
    {
    }

    RunResult Run()
    {
        RequirePacketsForLogs(m_settings);
        StopTrackingTimes();
        m_notes.insert(m_notes.end(), m_remarks.notes.begin(), m_remarks.notes.end());
        PlanAll();
        const size_t count = m_optimizers.size();
        m_result.optimizers.resize(count);
        std::vector<std::optional<PlannedNetwork>> firstPlans(count);
        // When one optimizer needs a longer run, those before it run again, so that all compare.
        for (size_t index = 0, equallyLong = 0; equallyLong < count; index = (index + 1) % count)
        {
            const std::optional<double> durationS = m_length.durationS;
            PlanAnalyst analyst(m_settings, *m_system, m_deployment);
            m_result.optimizers[index] = Evaluate(index, analyst);
            firstPlans[index] = analyst.GetFirst();
            equallyLong = m_length.durationS == durationS ? equallyLong + 1 : 1;
        }
        for (size_t index = 0; index < count; ++index)
        {
            OptimizerResult& result = m_result.optimizers[index];
            if (!IsPacketMode(m_settings) && !firstPlans[index]->snapshot.IsChain())
            {
                AddGraphTables(m_deployment, m_remarks, firstPlans[index]->snapshot.graph, result);
            }
            KeepSolution(std::move(firstPlans[index].value()), result);
            result.notes.insert(result.notes.end(), m_notes.begin(), m_notes.end());
        }
        AddOptimalityGaps(m_result.optimizers);
        return std::move(m_result);
    }

  private:
    Deployment Deploy()
    {
        const SimulationScope scope;
        Deployment deployment =
            m_settings.Has("problem")
                ? m_system->ReadProblem(JsonInput::ReadFile(m_settings.GetText("problem")),
                                        m_settings)
                : m_system->Deploy(m_settings);
        RequireInputUsed(m_settings, deployment);
        ChooseCachePolicy(m_settings, deployment);
        ChooseBackhaul(m_settings, deployment);
        deployment.kind = m_settings.GetKind();
        deployment.transport = ReadTransport(m_settings);
        deployment.dba = m_settings.GetText("dba");
        deployment.fec = m_settings.GetFlag("fec");
        deployment.headroom = m_settings.GetNumber("headroom");
        FIWI_REFUSE_IF(deployment.headroom > 0 && deployment.wirelessBackhaul,
                       "headroom: applies to a PON's feeder, but this backhaul is wireless");
        m_remarks = ChooseGraph(m_settings, deployment);
        ChooseMotion(m_settings, deployment);
        return deployment;
    }

    /// Plans once with each optimizer, and from those plans chooses what is left to `auto`.
    void PlanAll()
    {
        const SimulationScope scope;
        Network network(m_deployment);
        const auto workload = MakeWorkload(m_settings, {});
        network.StartWorkload(workload);
        Snapshot snapshot = network.GetController()->TakeSnapshot();
        FIWI_REFUSE_IF(m_settings.Has("solution") && !snapshot.IsChain(),
                       "solution: " << CHAINS_ONLY);
        m_makers = ChooseOptimizers(m_settings, *m_system, snapshot, m_notes);

        const bool sizesRun = NeedsRequestRate(m_settings) ||
                              (IsPacketMode(m_settings) && !workload->GetTotalRequests());
        for (const OptimizerMaker& make : m_makers)
        {
            const auto optimizer = m_optimizers.emplace_back(make());
            if (!optimizer->NeedsRequests() || sizesRun)
            {
                m_plans.push_back(PlanOnce(optimizer, snapshot));
            }
            m_planOf.push_back(optimizer->NeedsRequests() ? std::nullopt
                                                          : std::optional(m_plans.size() - 1));
        }
        if (NeedsRequestRate(m_settings))
        {
            m_requestRate = ChooseRequestRate(m_plans, snapshot.traffic);
            snapshot.traffic = MakeWorkload(m_settings, m_requestRate)->GetTraffic();
        }
        for (PlannedNetwork& planned : m_plans)
        {
            planned.snapshot.traffic = snapshot.traffic;
        }
        if (IsPacketMode(m_settings))
        {
            m_length = ChooseRunLength(m_settings, snapshot, m_plans, workload->GetTotalRequests());
            m_deployment.transport.train = m_length.train;
        }
    }

    PlannedNetwork PlanOnce(const Ptr<Optimizer>& optimizer, const Snapshot& snapshot) const
    {
        std::optional<Plan> plan;
        if (!optimizer->NeedsRequests())
        {
            optimizer->AssignStreams(streams::OPTIMIZER);
            plan = optimizer->Optimize(snapshot);
            // Installing a network costs more than most solvers, so it is spared where possible.
            if (plan->servingCell.empty() && CheckPlan(snapshot, *plan).empty())
            {
                return {snapshot, std::move(*plan)};
            }
        }
        Network network(m_deployment);
        const auto controller = network.GetController();
        controller->SetOptimizer(optimizer);
        const auto workload = MakeWorkload(m_settings, {});
        network.StartWorkload(workload);
        if (plan)
        {
            controller->Apply(*plan);
        }
        else if (!workload->AnnounceNext())
        {
            controller->Replan();
        }
        return {controller->GetSnapshot(), controller->GetPlan()};
    }

    OptimizerResult Evaluate(size_t index, PlanAnalyst& analyst)
    {
        const std::optional<size_t> planned = m_planOf[index];
        const auto optimizer = planned ? m_optimizers[index] : m_makers[index]();
        OptimizerResult result;
        if (planned && !IsPacketMode(m_settings))
        {
            analyst.Add(m_plans[*planned].snapshot, m_plans[*planned].plan);
            result = analyst.GetResult();
        }
        else
        {
            result = EvaluateOnNetwork(index, optimizer, analyst);
        }
        result.optimizer = optimizer->GetName();
        result.solverSeconds = optimizer->GetSeconds();
        return result;
    }

    OptimizerResult EvaluateOnNetwork(size_t index,
                                      const Ptr<Optimizer>& optimizer,
                                      PlanAnalyst& analyst)
    {
        const SimulationScope scope;
        Network network(m_deployment);
        const auto controller = network.GetController();
        controller->SetOptimizer(optimizer);
        controller->TraceConnectWithoutContext(
            "Applied",
            MakeBoundCallback(OnPlanApplied, &analyst, optimizer->NeedsRequests()));
        const auto workload = MakeWorkload(m_settings, m_requestRate);
        network.StartWorkload(workload);
        if (m_planOf[index])
        {
            controller->Apply(m_plans[*m_planOf[index]].plan);
        }
        else if (!workload->AnnounceNext())
        {
            controller->Replan();
        }
        if (!IsPacketMode(m_settings))
        {
            while (workload->GetTotalRequests() && workload->AnnounceNext())
            {
            }
            return analyst.GetResult();
        }

        const Statistics statistics(network, Seconds(m_length.warmupS));
        Settings resolved = m_settings;
        if (!resolved.Has("warmup"))
        {
            resolved.Set("warmup", Message(m_length.warmupS));
        }
        const System::Measurement measurement = m_system->Watch(resolved, network);

        const System::Measurement cacheMeasurement = WatchReactiveCaches(network, m_length.warmupS);
        const System::Measurement dynamics = StartDynamics(m_settings, network, m_length);
        const System::Measurement graph =
            WatchGraph(m_deployment, m_remarks, network, m_length.warmupS);
        StartLogs(m_settings, network, m_options.folder, FileSuffix(optimizer->GetName()));
        ChooseEventScheduler(m_settings);
        Steadiness steadiness(m_settings, network, statistics, m_length);
        const auto lengthen = [&steadiness] { return steadiness.Lengthen(); };
        RunPackets(network, *workload, m_length, lengthen, [&](double done) {
            if (m_options.progress)
            {
                m_options.progress((static_cast<double>(index) + done) /
                                   static_cast<double>(m_makers.size()));
            }
        });
        OptimizerResult result = analyst.GetResult();
        result.metrics["warmup_s"] = m_length.warmupS;
        AddMeasuredResults(statistics, network, result);
        m_system->Measure(network, statistics, result.metrics);
        cacheMeasurement(result);
        graph(result);
        if (!m_length.durationS && workload->GetRequestCount() < workload->GetTotalRequests())
        {
            result.notes.push_back(Message("The run stalled after ",
                                           workload->GetRequestCount(),
                                           " of its ",
                                           *workload->GetTotalRequests(),
                                           " requests, since the plan gives one of them no path."));
        }
        if (measurement)
        {
            measurement(result);
        }
        dynamics(result);
        steadiness.AddWarnings(result);
        CheckTheory(steadiness.BacklogGrows(), result);
        return result;
    }

    std::string FileSuffix(const std::string& optimizer) const
    {
        return m_makers.size() > 1 ? "-" + optimizer : "";
    }

    void KeepSolution(PlannedNetwork first, OptimizerResult& result)
    {
        const Plan& plan = first.plan;
        if (m_settings.Has("problem") && !plan.shortfall.empty())
        {
            result.metrics.erase("objective");
            if (++m_infeasible == m_makers.size())
            {
                throw InfeasibleError(m_settings.GetText("problem") +
                                      ": no feasible solution was found: " + plan.shortfall);
            }
        }
        if (!m_options.wantFiles)
        {
            return;
        }
        const std::string suffix = FileSuffix(result.optimizer) + ".json";
        try
        {
            FIWI_REFUSE_IF(!first.snapshot.IsChain(), CHAINS_ONLY);
            const auto shared = m_system->FindSharedProblem(m_settings, first);
            KeepFiles(shared ? *shared : first, "problem.json", "solution" + suffix, result);
            if (shared)
            {
                for (size_t cell = 0; cell < plan.cells.size(); ++cell)
                {
                    first.snapshot.cells[cell].cached = plan.cells[cell].cached;
                }
                KeepFiles(first, "period" + suffix, "period-solution" + suffix, result);
            }
        }
        catch (const InputError& unfit)
        {
            result.notes.push_back(
                Message("No problem or solution file was written: ", unfit.what()));
        }
    }

    void KeepFiles(const PlannedNetwork& planned,
                   const std::string& problemName,
                   const std::string& solutionName,
                   const OptimizerResult& result)
    {
        const auto& [snapshot, plan] = planned;
        if (m_result.files.count(problemName) == 0)
        {
            m_result.files[problemName] = m_system->WriteProblem(snapshot).Dump();
        }
        if (plan.shortfall.empty() && plan.objective)
        {
            JsonOutput solution = m_system->WriteSolution(snapshot, plan);
            solution.Set("objective", *plan.objective).Set("seconds", result.solverSeconds);
            if (plan.bound)
            {
                solution.Set("bound", *plan.bound);
            }
            m_result.files[solutionName] = solution.Dump();
        }
    }

    const Settings& m_settings;
    const RunOptions& m_options;
    Ptr<System> m_system;
    GraphRemarks m_remarks;
    Deployment m_deployment;

    /// Those that hold for every optimizer.
    std::vector<std::string> m_notes{ReadUserInput(m_settings)->notes};
    std::vector<OptimizerMaker> m_makers;
    std::vector<Ptr<Optimizer>> m_optimizers;
    std::vector<PlannedNetwork> m_plans;
    /// Each optimizer's place in m_plans; none for one that plans each period anew.
    std::vector<std::optional<size_t>> m_planOf;
    std::optional<double> m_requestRate;
    RunLength m_length;
    size_t m_infeasible{0};
    RunResult m_result;
};

} // namespace

RunResult
RunOnce(const Settings& settings, const RunOptions& options)
{
    return SingleRun(settings, options).Run();
}

} // namespace ns3::fiwi
