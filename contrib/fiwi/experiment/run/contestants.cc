#include "contestants.h"

#include "../../model/problem/message.h"
#include "../../model/problem/plan-check.h"
#include "run-settings.h"

#include "ns3/fiwi-error.h"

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
    std::vector<std::string> broken = system.Judge(snapshot, plan).broken;
    broken = broken.empty() ? CheckPlan(snapshot, plan) : broken;
    if (!broken.empty())
    {
        throw InputError(path + ": the solution is infeasible: " + Join(broken, "; "));
    }
    return plan;
}

std::vector<std::string>
FittingDefaults(const Settings& settings, const System& system, const Snapshot& snapshot)
{
    const std::vector<std::string> defaults = system.GetDefaultOptimizers(settings);
    std::vector<std::string> fitting;
    for (const std::string& name : defaults)
    {
        if (Optimizer::Create(name, settings.GetKind())->WhyUnfit(snapshot).empty())
        {
            fitting.push_back(name);
        }
    }
    // With none, the first one will say why.
    return fitting.empty() ? std::vector{defaults.front()} : fitting;
}

} // namespace

std::vector<OptimizerMaker>
ChooseOptimizers(const Settings& settings, const System& system, const Snapshot& snapshot)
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
        names = FittingDefaults(settings, system, snapshot);
    }
    std::set<std::string> seen;
    for (const std::string& name : names)
    {
        makers.emplace_back([name, &settings, &system] {
            const Ptr<Optimizer> optimizer = Optimizer::Create(name, settings.GetKind());
            system.Configure(settings, optimizer);
            return optimizer;
        });
        if (!seen.insert(makers.back()()->GetName()).second)
        {
            throw InputError("optimizer: '" + name + "' is named twice; name each once");
        }
    }
    return makers;
}

} // namespace ns3::fiwi
