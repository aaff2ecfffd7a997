// SPDX-License-Identifier: GPL-2.0-only
#include "contestants.h"

#include "../../model/problem/message.h"
#include "../../model/problem/plan-check.h"
#include "../../model/solver/relay-filling.h"
#include "../../model/support/repeatable.h"
#include "../../model/support/streams.h"
#include "reactive-caches.h"
#include "run-settings.h"

#include "ns3/fiwi-error.h"

#include <map>
#include <set>

namespace ns3::fiwi
{

/// Answers with a plan that was made elsewhere.
class SolutionOptimizer : public Optimizer
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid =
            TypeId("ns3::fiwi::SolutionOptimizer").SetParent<Optimizer>().SetGroupName("Fiwi");
        return tid;
    }

    explicit SolutionOptimizer(Plan plan)
        : m_plan(std::move(plan))
    {
    }

  private:
    Plan DoOptimize(const Snapshot& /*snapshot*/) override
    {
        return m_plan;
    }

    Plan m_plan;
};

namespace
{

Plan
ReadCheckedSolution(const std::string& path, const System& system, const Snapshot& snapshot)
{
    Plan plan = system.ReadSolution(JsonInput::ReadFile(path), snapshot);
    // What the file claims for itself has not been proven here.
    plan.bound.reset();
    FillRelays(snapshot, plan);
    std::vector<std::string> broken = system.Judge(snapshot, plan).broken;
    broken = broken.empty() ? CheckPlan(snapshot, plan) : broken;
    FIWI_REFUSE_IF(!broken.empty(), path + ": the solution is infeasible: " + Join(broken, "; "));
    return plan;
}

std::string
WhyUnfitForRun(const Optimizer& optimizer, const Settings& settings, const Snapshot& snapshot)
{
    if (optimizer.NeedsRequests() && settings.Has("trace"))
    {
        return "it plans for each period's announced requests, and a trace has no periods";
    }
    if (optimizer.NeedsRequests() && HasReactiveCells(snapshot))
    {
        return "it gives the backhaul to the requests that its own placement misses, so it needs "
               "cachePolicy=planned";
    }
    return optimizer.WhyUnfit(snapshot);
}

std::vector<std::string>
FittingDefaults(const Settings& settings,
                const System& system,
                const Snapshot& snapshot,
                std::vector<std::string>& notes)
{
    const std::vector<std::string> defaults = system.GetDefaultOptimizers(settings, snapshot);
    std::vector<std::string> fitting;
    std::map<std::string, std::vector<std::string>> unfit;
    for (const std::string& name : defaults)
    {
        const std::string reason =
            WhyUnfitForRun(*Optimizer::Create(name, settings.GetKind()), settings, snapshot);
        (reason.empty() ? fitting : unfit[reason]).push_back(name);
    }
    for (const auto& [reason, names] : unfit)
    {
        notes.push_back(Message("Left out: ",
                                Join(names),
                                names.size() > 1 ? ". Of each: " : ": ",
                                reason,
                                "."));
    }
    if (HasReactiveCells(snapshot) && fitting.size() > 1)
    {
        notes.emplace_back("With reactive caches the optimizers differ little, so only the first "
                           "has run; name others with --optimizer.");
        fitting.resize(1);
    }
    // A problem file asks for its solution, so there the first one will say why it cannot be had.
    const std::string otherwise = settings.Has("problem") ? defaults.front() : "equal-share";
    return fitting.empty() ? std::vector{otherwise} : fitting;
}

} // namespace

std::vector<OptimizerMaker>
ChooseOptimizers(const Settings& settings,
                 const System& system,
                 const Snapshot& snapshot,
                 std::vector<std::string>& notes)
{
    std::vector<OptimizerMaker> makers;
    std::vector<std::string> names = ReadOptimizerNames(settings);
    if (settings.Has("solution"))
    {
        makers.emplace_back(
            [plan = ReadCheckedSolution(settings.GetText("solution"), system, snapshot)] {
                return CreateObject<SolutionOptimizer>(plan);
            });
    }
    else if (names.empty())
    {
        names = FittingDefaults(settings, system, snapshot, notes);
    }
    std::set<std::string> seen;
    std::vector<std::string> planOnce;
    for (const std::string& name : names)
    {
        makers.emplace_back([name, &settings, &system] {
            const FixedStreamScope fixedStreams(streams::OPTIMIZER);
            const Ptr<Optimizer> optimizer = Optimizer::Create(name, settings.GetKind());
            system.Configure(settings, optimizer);
            return optimizer;
        });
        const auto optimizer = makers.back()();
        if (const std::string reason = WhyUnfitForRun(*optimizer, settings, snapshot);
            !reason.empty())
        {
            throw InputError(
                Message("optimizer: '", name, "' does not fit this network: ", reason));
        }
        FIWI_REFUSE_IF(!seen.insert(optimizer->GetName()).second,
                       "optimizer: '" + name + "' is named twice; name each once");
        if (!optimizer->NeedsRequests())
        {
            planOnce.push_back(name);
        }
    }
    if (!planOnce.empty() && planOnce.size() < names.size() &&
        snapshot.access.fading == Fading::RAYLEIGH &&
        snapshot.traffic.pattern == Traffic::Pattern::PERIODIC &&
        !(settings.Has("periods") && settings.GetInteger("periods") == 1))
    {
        notes.push_back("Fading is drawn anew for each period's plan. An optimizer that plans only "
                        "once keeps the first period's gains throughout: " +
                        Join(planOnce) + ".");
    }
    return makers;
}

} // namespace ns3::fiwi
