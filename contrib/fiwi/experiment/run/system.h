// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "../../model/io/json.h"
#include "../../model/problem/verdict.h"
#include "../results/run-result.h"
#include "run-length.h"

#include "ns3/fiwi-deployment.h"
#include "ns3/fiwi-error.h"
#include "ns3/fiwi-settings.h"
#include "ns3/object.h"

namespace ns3::fiwi
{

class Network;
class Optimizer;
class Statistics;

/**
 * What a run needs to know of one kind of problem: its topology, its files and its own metrics.
 * The packet path is the same for all. A new object serves each deployment.
 */
class System : public Object
{
  public:
    static TypeId GetTypeId();

    /// The system of a kind: one that DeclareSystem() was given, or a class such as MyIdeaSystem.
    /// @throws InputError
    static Ptr<System> ForKind(const std::string& kind);

    /// The optimizers that run by default, as far as they fit the network.
    virtual std::vector<std::string> GetDefaultOptimizers(const Settings& settings,
                                                          const Snapshot& snapshot) const = 0;

    /// Passes settings on to a new optimizer, as attributes. It may be of any class.
    virtual void Configure(const Settings& /*settings*/, const Ptr<Optimizer>& /*optimizer*/) const
    {
    }

    /// Draws the catalog, the sites and the radio. The transport is filled in afterwards.
    virtual Deployment Deploy(const Settings& settings) = 0;

    /// A network with just the problem's links, whose snapshot gives that problem again.
    virtual Deployment ReadProblem(const JsonInput& /*problem*/, const Settings& /*settings*/)
    {
        throw InputError(NO_FILES);
    }

    virtual JsonOutput WriteProblem(const Snapshot& /*snapshot*/) const
    {
        throw InputError(NO_FILES);
    }

    virtual Plan ReadSolution(const JsonInput& /*solution*/, const Snapshot& /*snapshot*/) const
    {
        throw InputError(NO_FILES);
    }

    /// The solution's own keys; `objective`, `bound` and `seconds` are added by the caller.
    virtual JsonOutput WriteSolution(const Snapshot& /*snapshot*/, const Plan& /*plan*/) const
    {
        throw InputError(NO_FILES);
    }

    /// Recomputes any plan's objective and names each constraint that it breaks.
    virtual Verdict Judge(const Snapshot& snapshot, const Plan& plan) const = 0;

    /**
     * Where each optimizer's periods are problems of their own: the problem that all optimizers
     * share, with a plan's answer to it, for `problem.json`. By default there is none.
     */
    virtual std::optional<PlannedNetwork> FindSharedProblem(const Settings& /*settings*/,
                                                            const PlannedNetwork& /*first*/) const
    {
        return std::nullopt;
    }

    /// Adds this system's own planned and analytic metrics, from the snapshot and plan alone.
    /// A table whose first column is `period`, given as 0, gathers and numbers every plan's rows.
    virtual void Analyse(const Settings& settings,
                         const Snapshot& snapshot,
                         const Plan& plan,
                         OptimizerResult& result) = 0;

    /// Adds measured metrics to a result once the packets have run.
    using Measurement = std::function<void(OptimizerResult&)>;

    /// Listens to a network that is about to run. `warmup` is never `auto`. May return nothing.
    virtual Measurement Watch(const Settings& /*settings*/, Network& /*network*/)
    {
        return nullptr;
    }

    /// Adds metrics that the statistics of a finished run suffice for.
    virtual void Measure(const Network& /*network*/,
                         const Statistics& /*statistics*/,
                         Metrics& /*metrics*/) const
    {
    }

  private:
    static constexpr const char* NO_FILES = "this system has no format for problems and solutions";
};

} // namespace ns3::fiwi
