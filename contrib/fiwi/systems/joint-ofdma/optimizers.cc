// SPDX-License-Identifier: GPL-2.0-only
#include "../../model/support/declare-type.h"
#include "solver/solvers.h"

#include "ns3/fiwi-optimizer.h"

#include <algorithm>

namespace ns3::fiwi::jointofdma
{

/// Plans caches and both hops for the requests that users are about to make.
template <Plan (*SOLVE)(const Problem&)>
class SolvedBy : public Optimizer
{
  public:
    std::string GetKind() const override
    {
        return KIND;
    }

    bool NeedsRequests() const override
    {
        return true;
    }

    std::string WhyUnfit(const Snapshot& snapshot) const override
    {
        const auto isSilent = [](const UserState& user) { return user.requests.empty(); };
        if (snapshot.traffic.pattern != Traffic::Pattern::PERIODIC && !snapshot.users.empty() &&
            std::all_of(snapshot.users.begin(), snapshot.users.end(), isSilent))
        {
            return "it must know the requests beforehand, so use the workload 'periodic'";
        }
        return WhyNoProblem(snapshot);
    }

  private:
    Plan DoOptimize(const Snapshot& snapshot) override
    {
        return SOLVE(MakeProblem(snapshot));
    }
};

/// The optimum of a small problem.
class ExhaustiveOptimizer : public SolvedBy<SolveExhaustively>
{
    std::string WhyUnfit(const Snapshot& snapshot) const override
    {
        const std::string reason = SolvedBy::WhyUnfit(snapshot);
        return reason.empty() ? WhyTooLargeToEnumerate(MakeProblem(snapshot)) : reason;
    }
};

const TypeId JOINT = DeclareType<SolvedBy<SolveJointly>, Optimizer>("jointofdma::JointOptimizer");
const TypeId EXHAUSTIVE =
    DeclareType<ExhaustiveOptimizer, Optimizer>("jointofdma::ExhaustiveOptimizer");
const TypeId CMP =
    DeclareType<SolvedBy<SolveWithMostPopular>, Optimizer>("jointofdma::CmpOptimizer");
const TypeId NC = DeclareType<SolvedBy<SolveWithoutCache>, Optimizer>("jointofdma::NcOptimizer");

} // namespace ns3::fiwi::jointofdma
