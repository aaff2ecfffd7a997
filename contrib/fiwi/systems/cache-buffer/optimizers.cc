// SPDX-License-Identifier: GPL-2.0-only
#include "../../model/support/declare-type.h"
#include "network.h"
#include "solver/solvers.h"

#include "ns3/double.h"
#include "ns3/fiwi-optimizer.h"
#include "ns3/uinteger.h"

namespace ns3::fiwi::cachebuffer
{

/// Carries a solver's problem out of the snapshot, and its solution into a plan.
class PicoOptimizer : public Optimizer
{
  public:
    std::string GetKind() const override
    {
        return KIND;
    }

    std::string WhyUnfit(const Snapshot& snapshot) const override
    {
        return cachebuffer::WhyUnfit(snapshot);
    }

  protected:
    virtual Solution Solve(const Problem& problem) = 0;

  private:
    Plan DoOptimize(const Snapshot& snapshot) override
    {
        Solution solution = Solve(ToProblem(snapshot));
        Plan plan = ToPlan(snapshot, solution.picos);
        plan.objective = solution.objective;
        plan.bound = solution.bound;
        plan.history = std::move(solution.history);
        return plan;
    }
};

/// `icp`: each pico in turn takes its best placement.
class IcpOptimizer : public PicoOptimizer
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = DeclareType<IcpOptimizer, Optimizer>("cachebuffer::IcpOptimizer")
                                .AddAttribute("MaxIterations",
                                              "The most rounds over all picos.",
                                              UintegerValue(IcpOptions().mostIterations),
                                              MakeUintegerAccessor(&IcpOptimizer::m_mostIterations),
                                              MakeUintegerChecker<uint32_t>(1, 10'000))
                                .AddAttribute("Tolerance",
                                              "It stops once a round lowers the fronthaul and "
                                              "buffer delays by less than this share.",
                                              DoubleValue(IcpOptions().tolerance),
                                              MakeDoubleAccessor(&IcpOptimizer::m_tolerance),
                                              MakeDoubleChecker<double>(0, 1));
        return tid;
    }

  protected:
    Solution Solve(const Problem& problem) override
    {
        return SolveIcp(problem, {m_mostIterations, m_tolerance});
    }

  private:
    uint32_t m_mostIterations{0};
    double m_tolerance{0};
};

/// `sacp`: simulated annealing from the answer of `icp`, whose attributes it inherits.
class SacpOptimizer : public IcpOptimizer
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = DeclareType<SacpOptimizer, IcpOptimizer>("cachebuffer::SacpOptimizer")
                                .AddAttribute("CoolingRate",
                                              "Each move multiplies the temperature by this.",
                                              DoubleValue(AnnealingOptions().coolingRate),
                                              MakeDoubleAccessor(&SacpOptimizer::m_coolingRate),
                                              MakeDoubleChecker<double>(0.5, 0.999999))
                                .AddAttribute("Step",
                                              "The most by which a move changes a cached fraction.",
                                              DoubleValue(AnnealingOptions().step),
                                              MakeDoubleAccessor(&SacpOptimizer::m_step),
                                              MakeDoubleChecker<double>(0, 1));
        return tid;
    }

  private:
    Solution Solve(const Problem& problem) override
    {
        AnnealingOptions options;
        options.coolingRate = m_coolingRate;
        options.step = m_step;
        return Anneal(
            problem,
            IcpOptimizer::Solve(problem),
            [this] { return DrawUniform(); },
            options);
    }

    double m_coolingRate{0};
    double m_step{0};
};

/// A solver without options.
template <Solution (*SOLVE)(const Problem&)>
class SolvedBy : public PicoOptimizer
{
    Solution Solve(const Problem& problem) override
    {
        return SOLVE(problem);
    }
};

NS_OBJECT_ENSURE_REGISTERED(IcpOptimizer);
NS_OBJECT_ENSURE_REGISTERED(SacpOptimizer);
const TypeId OCEB = DeclareType<SolvedBy<SolveOceb>, Optimizer>("cachebuffer::OcebOptimizer");
const TypeId OCFBOB = DeclareType<SolvedBy<SolveOcfbob>, Optimizer>("cachebuffer::OcfbobOptimizer");
const TypeId EXACT = DeclareType<SolvedBy<SolveExact>, Optimizer>("cachebuffer::ExactOptimizer");

} // namespace ns3::fiwi::cachebuffer
