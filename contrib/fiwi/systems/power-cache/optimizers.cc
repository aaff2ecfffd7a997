// SPDX-License-Identifier: GPL-2.0-only
#include "../../model/control/declare-optimizer.h"
#include "../../model/control/fiwi-optimizer.h"
#include "solver/solvers.h"

#include "ns3/double.h"

namespace ns3::fiwi::powercache
{

/// Solves each feeder's cells apart, and sums the objectives and bounds.
class TreeOptimizer : public Optimizer
{
  public:
    std::string GetKind() const override
    {
        return KIND;
    }

    std::string WhyUnfit(const Snapshot& snapshot) const override
    {
        return powercache::WhyUnfit(snapshot);
    }

    std::optional<Plan> PlanPower(const Snapshot& snapshot) override
    {
        return RefillPower(snapshot, Throttling::BEST);
    }

  private:
    virtual Solution Solve(const Problem& problem) = 0;

    Plan DoOptimize(const Snapshot& snapshot) override
    {
        Plan plan;
        plan.cells.resize(snapshot.cells.size());
        for (const Tree& tree : SplitByFeeder(snapshot))
        {
            const Solution solution = Solve(tree.problem);
            tree.WriteInto(plan, solution);
            plan.objective = plan.objective.value_or(0) + solution.throughputBps;
            if (solution.boundBps)
            {
                plan.bound = plan.bound.value_or(0) + *solution.boundBps;
            }
        }
        return plan;
    }
};

/// `vabwf-dp`: water-filling for each cache size, then the multiple-choice knapsack.
class VabwfDpOptimizer : public TreeOptimizer
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = DeclareOptimizer<VabwfDpOptimizer>("powercache::VabwfDpOptimizer");
        return tid;
    }

  private:
    Solution Solve(const Problem& problem) override
    {
        return SolveByKnapsack(problem, PowerSplit::WATER_FILLING);
    }
};

/// `ep-pf`: equal power per user, and cache sizes by the same knapsack.
class EpPfOptimizer : public TreeOptimizer
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = DeclareOptimizer<EpPfOptimizer>("powercache::EpPfOptimizer");
        return tid;
    }

    std::optional<Plan> PlanPower(const Snapshot& snapshot) override
    {
        return RefillPower(snapshot, Throttling::BEST, PowerSplit::EQUAL);
    }

  private:
    Solution Solve(const Problem& problem) override
    {
        return SolveByKnapsack(problem, PowerSplit::EQUAL);
    }
};

/// `wf-fc`: caches full of the most popular files, and water-filling.
class WfFcOptimizer : public TreeOptimizer
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = DeclareOptimizer<WfFcOptimizer>("powercache::WfFcOptimizer");
        return tid;
    }

    std::optional<Plan> PlanPower(const Snapshot& snapshot) override
    {
        return RefillPower(snapshot, Throttling::EVEN);
    }

  private:
    Solution Solve(const Problem& problem) override
    {
        return SolveWithFullCaches(problem);
    }
};

/// `wf-rc`: caches full of random files, and water-filling.
class WfRcOptimizer : public TreeOptimizer
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = DeclareOptimizer<WfRcOptimizer>("powercache::WfRcOptimizer");
        return tid;
    }

    std::optional<Plan> PlanPower(const Snapshot& snapshot) override
    {
        return RefillPower(snapshot, Throttling::EVEN);
    }

  private:
    Solution Solve(const Problem& problem) override
    {
        return SolveWithRandomCaches(problem, [this] { return DrawUniform(); });
    }
};

/// `exact`: the optimum, with a proven bound.
class ExactOptimizer : public TreeOptimizer
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid =
            DeclareOptimizer<ExactOptimizer>("powercache::ExactOptimizer")
                .AddAttribute("Tolerance",
                              "The search may stop once the optimum is proven to be within this "
                              "share of the plan's throughput.",
                              DoubleValue(EXACT_TOLERANCE),
                              MakeDoubleAccessor(&ExactOptimizer::m_tolerance),
                              MakeDoubleChecker<double>(1e-7, 1));
        return tid;
    }

  private:
    Solution Solve(const Problem& problem) override
    {
        return SolveExactly(problem, m_tolerance);
    }

    double m_tolerance{EXACT_TOLERANCE};
};

NS_OBJECT_ENSURE_REGISTERED(VabwfDpOptimizer);
NS_OBJECT_ENSURE_REGISTERED(EpPfOptimizer);
NS_OBJECT_ENSURE_REGISTERED(WfFcOptimizer);
NS_OBJECT_ENSURE_REGISTERED(WfRcOptimizer);
NS_OBJECT_ENSURE_REGISTERED(ExactOptimizer);

} // namespace ns3::fiwi::powercache
