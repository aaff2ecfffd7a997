// SPDX-License-Identifier: GPL-2.0-only
#include "../../model/support/declare-type.h"
#include "solver/cooperative/cooperative.h"
#include "solver/solvers.h"

#include "ns3/double.h"
#include "ns3/fiwi-optimizer.h"

namespace ns3::fiwi::powercache
{

/// Solves each feeder's cells apart.
template <Throttling THROTTLING, PowerSplit SPLIT = PowerSplit::WATER_FILLING>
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
        return RefillPower(snapshot, THROTTLING, SPLIT);
    }

  private:
    virtual Solution Solve(const Problem& problem) = 0;

    Plan DoOptimize(const Snapshot& snapshot) override
    {
        return SolveEachFeeder(snapshot, [this](const Problem& problem) { return Solve(problem); });
    }
};

/// Chooses the cache sizes by the multiple-choice knapsack.
template <PowerSplit SPLIT>
class KnapsackOptimizer : public TreeOptimizer<Throttling::BEST, SPLIT>
{
    Solution Solve(const Problem& problem) override
    {
        return SolveByKnapsack(problem, SPLIT);
    }
};

/// `wf-fc`: caches full of the most popular files, and water-filling.
class WfFcOptimizer : public TreeOptimizer<Throttling::EVEN>
{
    Solution Solve(const Problem& problem) override
    {
        return SolveWithFullCaches(problem);
    }
};

/// `wf-rc`: caches full of random files, and water-filling.
class WfRcOptimizer : public TreeOptimizer<Throttling::EVEN>
{
    Solution Solve(const Problem& problem) override
    {
        return SolveWithRandomCaches(problem, [this] { return DrawUniform(); });
    }
};

/// `exact`: the optimum, with a proven bound.
class ExactOptimizer : public TreeOptimizer<Throttling::BEST>
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid =
            DeclareType<ExactOptimizer, Optimizer>("powercache::ExactOptimizer")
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

/// `cooperative`: all caches and links of a graph together.
class CooperativeOptimizer : public Optimizer
{
  public:
    std::string GetKind() const override
    {
        return KIND;
    }

    std::string WhyUnfit(const Snapshot& snapshot) const override
    {
        return WhyUnfitTogether(snapshot);
    }

    std::optional<Plan> PlanPower(const Snapshot& snapshot) override
    {
        return RefillPowerTogether(snapshot);
    }

  private:
    Plan DoOptimize(const Snapshot& snapshot) override
    {
        return PlanTogether(snapshot, [this] { return DrawUniform(); });
    }
};

const TypeId COOPERATIVE =
    DeclareType<CooperativeOptimizer, Optimizer>("powercache::CooperativeOptimizer");
const TypeId VABWF_DP = DeclareType<KnapsackOptimizer<PowerSplit::WATER_FILLING>, Optimizer>(
    "powercache::VabwfDpOptimizer");
const TypeId EP_PF =
    DeclareType<KnapsackOptimizer<PowerSplit::EQUAL>, Optimizer>("powercache::EpPfOptimizer");
const TypeId WF_FC = DeclareType<WfFcOptimizer, Optimizer>("powercache::WfFcOptimizer");
const TypeId WF_RC = DeclareType<WfRcOptimizer, Optimizer>("powercache::WfRcOptimizer");
NS_OBJECT_ENSURE_REGISTERED(ExactOptimizer);

} // namespace ns3::fiwi::powercache
