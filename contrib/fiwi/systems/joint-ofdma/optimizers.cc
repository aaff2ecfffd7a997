// SPDX-License-Identifier: GPL-2.0-only
#include "../../model/control/declare-optimizer.h"
#include "../../model/control/fiwi-optimizer.h"
#include "solver/solvers.h"

#include <algorithm>

namespace ns3::fiwi::jointofdma
{

/// Plans caches and both hops for the requests that users are about to make.
class KnownRequestsOptimizer : public Optimizer
{
  public:
    using Solver = Plan (*)(const Problem&);

    explicit KnownRequestsOptimizer(Solver solve)
        : m_solve(solve)
    {
    }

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
        return m_solve(MakeProblem(snapshot));
    }

    Solver m_solve;
};

/// `joint`: placement and radio in turn, with a proven bound.
class JointOptimizer : public KnownRequestsOptimizer
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = DeclareOptimizer<JointOptimizer>("jointofdma::JointOptimizer");
        return tid;
    }

    JointOptimizer()
        : KnownRequestsOptimizer(SolveJointly)
    {
    }
};

NS_OBJECT_ENSURE_REGISTERED(JointOptimizer);

/// `exhaustive`: the optimum of a small problem.
class ExhaustiveOptimizer : public KnownRequestsOptimizer
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid =
            DeclareOptimizer<ExhaustiveOptimizer>("jointofdma::ExhaustiveOptimizer");
        return tid;
    }

    ExhaustiveOptimizer()
        : KnownRequestsOptimizer(SolveExhaustively)
    {
    }

    std::string WhyUnfit(const Snapshot& snapshot) const override
    {
        const std::string reason = KnownRequestsOptimizer::WhyUnfit(snapshot);
        return reason.empty() ? WhyTooLargeToEnumerate(MakeProblem(snapshot)) : reason;
    }
};

NS_OBJECT_ENSURE_REGISTERED(ExhaustiveOptimizer);

/// `cmp`: caches full of the most popular files.
class CmpOptimizer : public KnownRequestsOptimizer
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = DeclareOptimizer<CmpOptimizer>("jointofdma::CmpOptimizer");
        return tid;
    }

    CmpOptimizer()
        : KnownRequestsOptimizer(SolveWithMostPopular)
    {
    }
};

NS_OBJECT_ENSURE_REGISTERED(CmpOptimizer);

/// `nc`: empty caches.
class NcOptimizer : public KnownRequestsOptimizer
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = DeclareOptimizer<NcOptimizer>("jointofdma::NcOptimizer");
        return tid;
    }

    NcOptimizer()
        : KnownRequestsOptimizer(SolveWithoutCache)
    {
    }
};

NS_OBJECT_ENSURE_REGISTERED(NcOptimizer);

} // namespace ns3::fiwi::jointofdma
