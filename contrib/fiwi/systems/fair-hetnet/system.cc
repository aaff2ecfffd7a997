// SPDX-License-Identifier: GPL-2.0-only
#include "../../experiment/run/dynamic-run.h"
#include "../../experiment/run/run-settings.h"
#include "../../experiment/settings/setting.h"
#include "../../model/problem/message.h"
#include "../../model/support/attributes.h"
#include "../../model/support/declare-type.h"
#include "../../model/support/streams.h"
#include "deployment.h"
#include "latency.h"
#include "metrics.h"
#include "network.h"
#include "problem-json.h"
#include "solver/ftacps.h"

#include "ns3/boolean.h"
#include "ns3/double.h"
#include "ns3/fiwi-error.h"
#include "ns3/fiwi-optimizer.h"
#include "ns3/random-variable-stream.h"

#include <algorithm>

namespace ns3::fiwi::fairhetnet
{
namespace
{

const SettingGroup FAIRNESS_SETTINGS(
    "Fair caching in a HetNet",
    {
        Setting::Choice("fairness",
                        "Minimise the weighted sum of the users' latencies, or the largest",
                        GetFairnessWords())
            .OfDeployment(),
        Setting::Choice("association",
                        "Search each user's cell, or fix it to the nearest femto in range",
                        {"optimised", "fixed"}),
        Setting::Number("effort",
                        "Scales the search's time; auto is 1 for a problem file and else 0.1",
                        LEAST_EFFORT,
                        MOST_EFFORT),
    });

double
ReadEffort(const Settings& settings)
{
    return settings.Has("effort")    ? settings.GetNumber("effort")
           : settings.Has("problem") ? 1
                                     : 0.1;
}

bool
IsAssociationFixed(const Settings& settings)
{
    return settings.GetText("association") == "fixed";
}

bool
AsksOnceAPeriod(const Settings& settings)
{
    const Traffic traffic = MakeWorkload(settings, {})->GetTraffic();
    return traffic.pattern == Traffic::Pattern::PERIODIC && traffic.burst == 1;
}

} // namespace

/// A macro and femtos on the same subcarriers, fed by a wireless backhaul.
class FairHetnetSystem : public System
{
  public:
    std::vector<std::string> GetDefaultOptimizers(const Settings& /*settings*/,
                                                  const Snapshot& /*snapshot*/) const override
    {
        if (m_cachesAreGiven)
        {
            return {"ftacps"};
        }
        return {"ftacps", "delivery-aware", "cmp", "prc", "urc", "nc"};
    }

    void Configure(const Settings& settings, const Ptr<Optimizer>& optimizer) const override
    {
        const TypeId base = TypeId::LookupByName("ns3::fiwi::fairhetnet::TwoPhaseOptimizer");
        if (optimizer->GetInstanceTypeId().IsChildOf(base))
        {
            SetUnlessOverridden(optimizer, "Fairness", ChoiceValue(GetFairnessWords(), m_fairness));
            SetUnlessOverridden(optimizer,
                                "FixedAssociation",
                                BooleanValue(IsAssociationFixed(settings)));
            SetUnlessOverridden(optimizer, "KeepCaches", BooleanValue(m_cachesAreGiven));
            SetUnlessOverridden(optimizer, "Effort", DoubleValue(ReadEffort(settings)));
        }
    }

    Deployment Deploy(const Settings& settings) override
    {
        for (const char* name : {"fairness", "association", "effort"})
        {
            FIWI_REFUSE_IF(settings.GetKind() != KIND && settings.WasGiven(name),
                           name << ": has an effect only on the optimizers of " << KIND);
        }
        m_fairness = ParseChoice<Fairness>(GetFairnessWords(), settings.GetText("fairness"));
        return DeployHetnet(settings);
    }

    Deployment ReadProblem(const JsonInput& file, const Settings& settings) override
    {
        const Problem problem = fairhetnet::ReadProblem(file);
        m_fairness = problem.fairness;
        m_cachesAreGiven = problem.phase == Phase::DELIVERY;
        FIWI_REFUSE_IF(m_cachesAreGiven && !AsksOnceAPeriod(settings),
                       "workload: a delivery problem plans for one request of each user; "
                       "give periodic, with requestsPerUser at 1");
        return DeployProblem(problem, settings);
    }

    JsonOutput WriteProblem(const Snapshot& snapshot) const override
    {
        return fairhetnet::WriteProblem(Pose(snapshot));
    }

    Plan ReadSolution(const JsonInput& file, const Snapshot& snapshot) const override
    {
        return ToPlan(fairhetnet::ReadSolution(file, Pose(snapshot)));
    }

    JsonOutput WriteSolution(const Snapshot& snapshot, const Plan& plan) const override
    {
        return fairhetnet::WriteSolution(Pose(snapshot), ToSolution(snapshot, plan));
    }

    Verdict Judge(const Snapshot& snapshot, const Plan& plan) const override
    {
        Problem problem = Pose(snapshot);
        const Solution solution = ToSolution(snapshot, plan);
        const auto isEmpty = [](const CellState& cell) { return cell.cached.empty(); };
        if (!m_cachesAreGiven && std::all_of(snapshot.cells.begin(), snapshot.cells.end(), isEmpty))
        {
            // The first period's plan also brings the caching phase's placement.
            for (size_t cell = 0; cell < problem.cells.size(); ++cell)
            {
                problem.cells[cell].cached = solution.cells[cell].cached;
            }
        }
        return fairhetnet::Judge(problem, solution);
    }

    /// Periods differ in their caches, but all optimizers faced the same caching phase.
    std::optional<PlannedNetwork> FindSharedProblem(const Settings& settings,
                                                    const PlannedNetwork& first) const override
    {
        if (m_cachesAreGiven || FindPhase(first.snapshot) == Phase::CACHING)
        {
            return std::nullopt;
        }
        Snapshot snapshot = first.snapshot;
        for (UserState& user : snapshot.users)
        {
            user.requests.clear();
        }
        Placement placement;
        for (const CellPlan& cell : first.plan.cells)
        {
            placement.push_back(GetFiles(cell.cached));
        }
        const auto uniform = CreateObject<UniformRandomVariable>();
        uniform->SetStream(streams::OPTIMIZER);
        const SearchOptions options{ReadEffort(settings),
                                    IsAssociationFixed(settings) ? GetServingCells(snapshot)
                                                                 : std::vector<uint32_t>()};
        Plan plan =
            PlanFor(Pose(snapshot), placement, options, [uniform] { return uniform->GetValue(); });
        return PlannedNetwork{std::move(snapshot), std::move(plan)};
    }

    void Analyse(const Settings& settings,
                 const Snapshot& snapshot,
                 const Plan& plan,
                 OptimizerResult& result) override
    {
        if (m_cachesAreGiven && settings.Has("optimizer") &&
            settings.GetText("optimizer") != "ftacps")
        {
            result.notes.emplace_back("A delivery problem fixes the caches, so the placements all "
                                      "deliver as ftacps does.");
        }
        try
        {
            AddRequestMetrics(snapshot, result.metrics);
            AddPlannedLatencies(snapshot, Pose(snapshot), ToSolution(snapshot, plan), result);
            if (FindPhase(snapshot) == Phase::CACHING && snapshot.access.fading != Fading::ERGODIC)
            {
                result.warnings.push_back(
                    {"caching phase",
                     {"objective",
                      "optimality_gap",
                      "planned_total_latency_s",
                      "planned_access_latency_s",
                      "planned_backhaul_latency_s",
                      "planned_largest_latency_s",
                      "planned_latency_jain"},
                     "A plan made without a period's requests is judged as in the caching phase, "
                     "by "
                     "popularity and mean gains. Those latencies do not compare with a period's."});
            }
        }
        catch (const InputError&)
        {
            // Judge() has met the same fault, and the result has a note of it.
        }
    }

    Measurement Watch(const Settings& settings, Network& network) override
    {
        return AsksOnceAPeriod(settings) ? WatchLatencies(network, IsChanging(settings)) : nullptr;
    }

  private:
    Problem Pose(const Snapshot& snapshot) const
    {
        return ToProblem(snapshot, m_fairness, FindPhase(snapshot));
    }

    Fairness m_fairness{Fairness::PROPORTIONAL};
    bool m_cachesAreGiven{false};
};

const TypeId FAIR_HETNET_SYSTEM = DeclareType<FairHetnetSystem, System>("FairHetnetSystem");

} // namespace ns3::fiwi::fairhetnet
