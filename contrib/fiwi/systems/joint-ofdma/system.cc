// SPDX-License-Identifier: GPL-2.0-only
#include "../../experiment/run/system.h"

#include "../../model/problem/message.h"
#include "../../model/support/declare-type.h"
#include "deployment.h"
#include "latency-metrics.h"
#include "problem-json.h"

#include "ns3/fiwi-network.h"

#include <algorithm>
#include <cmath>

namespace ns3::fiwi
{

/// Joint caching and radio allocation for known requests, with a wireless backhaul.
class JointOfdmaSystem : public System
{
  public:
    std::vector<std::string> GetDefaultOptimizers(const Settings& settings,
                                                  const Snapshot& /*snapshot*/) const override
    {
        // Whether enumeration would finish depends on requests that are not yet drawn.
        if (settings.Has("problem") && !settings.WasGiven("periods"))
        {
            return {"joint", "exhaustive", "cmp", "nc"};
        }
        return {"joint", "cmp", "nc"};
    }

    Deployment Deploy(const Settings& settings) override
    {
        return jointofdma::DeployAroundOrigin(settings);
    }

    Deployment ReadProblem(const JsonInput& problem, const Settings& settings) override
    {
        m_requestsAreGiven = true;
        return jointofdma::DeployProblem(jointofdma::ReadProblem(problem), settings);
    }

    JsonOutput WriteProblem(const Snapshot& snapshot) const override
    {
        return jointofdma::WriteProblem(Pose(snapshot));
    }

    Plan ReadSolution(const JsonInput& solution, const Snapshot& snapshot) const override
    {
        return jointofdma::ReadSolution(solution, jointofdma::MakeProblem(snapshot));
    }

    JsonOutput WriteSolution(const Snapshot& snapshot, const Plan& plan) const override
    {
        return jointofdma::WriteSolution(Pose(snapshot), plan);
    }

    Verdict Judge(const Snapshot& snapshot, const Plan& plan) const override
    {
        Verdict verdict = jointofdma::Judge(jointofdma::MakeProblem(snapshot), plan);
        verdict.objective = KnowsRequests(snapshot) ? verdict.objective : NAN;
        return verdict;
    }

    void Analyse(const Settings& /*settings*/,
                 const Snapshot& snapshot,
                 const Plan& plan,
                 OptimizerResult& result) override
    {
        if (!jointofdma::WhyNoProblem(snapshot).empty())
        {
            return;
        }
        jointofdma::WarnOfReuse(snapshot, plan, result);
        if (!KnowsRequests(snapshot))
        {
            result.notes.emplace_back("A plan made without the requests has no objective and no "
                                      "planned latencies, which are those of known requests.");
            return;
        }
        jointofdma::AddModelLatencies(Pose(snapshot), plan, result);
        jointofdma::AddCacheFilling(snapshot, plan, result);
    }

    Measurement Watch(const Settings& /*settings*/, Network& network) override
    {
        const Snapshot& snapshot = network.GetController()->GetSnapshot();
        if (snapshot.traffic.pattern != Traffic::Pattern::PERIODIC)
        {
            return nullptr;
        }
        const auto meter = std::make_shared<jointofdma::LinkMeter>(network);
        const bool cutThrough = snapshot.transport.forwarding == Forwarding::CUT_THROUGH;
        return [meter, cutThrough](OptimizerResult& result) {
            jointofdma::AddMeasuredLatencies(*meter, result);
            if (cutThrough)
            {
                result.notes.emplace_back(
                    "Under cut-through a fetched file is under way on both hops at once, at the "
                    "slower one's pace, so their measured latencies overlap and exceed the "
                    "model's. Use --forwarding=store-and-forward for the model's own.");
            }
        };
    }

  private:
    /// Only an optimizer that needs the requests is told of them; without any, all plans cost 0 s.
    bool KnowsRequests(const Snapshot& snapshot) const
    {
        const auto asks = [](const UserState& user) { return !user.requests.empty(); };
        return m_requestsAreGiven || snapshot.users.empty() ||
               std::any_of(snapshot.users.begin(), snapshot.users.end(), asks);
    }

    jointofdma::Problem Pose(const Snapshot& snapshot) const
    {
        jointofdma::Problem problem = jointofdma::MakeProblem(snapshot);
        FIWI_REFUSE_IF(!KnowsRequests(snapshot),
                       "the plan was made without the requests, which a problem states");
        return problem;
    }

    bool m_requestsAreGiven{false};
};

const TypeId JOINT_OFDMA_SYSTEM = DeclareType<JointOfdmaSystem, System>("JointOfdmaSystem");

} // namespace ns3::fiwi
