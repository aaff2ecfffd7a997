// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "ns3/fiwi-snapshot.h"
#include "ns3/object.h"
#include "ns3/traced-callback.h"

namespace ns3
{
class UniformRandomVariable;
}

namespace ns3::fiwi
{

/**
 * Turns a snapshot into a plan. A subclass overrides DoOptimize() and registers a TypeId, and can
 * then be chosen by that name or by its short form: `my-idea` for ns3::MyIdeaOptimizer.
 * @ingroup fiwi
 */
class Optimizer : public Object
{
  public:
    /// The signature of the trace source Planned.
    using PlanTracedCallback = void (*)(const Snapshot& snapshot, const Plan& plan);

    /// The TypeId.
    static TypeId GetTypeId();
    Optimizer();
    ~Optimizer() override;

    /**
     * The optimizer of this TypeId name or short name.
     * @param kind the kind of problem, which decides between those that share a short name
     * @throws InputError if there is none, or only one for another kind.
     */
    static Ptr<Optimizer> Create(const std::string& name, const std::string& kind);

    /// Plans. @throws InputError, saying why, if this optimizer does not fit the network.
    Plan Optimize(const Snapshot& snapshot);
    /// Plans only the radios, around what the caches hold now. By default it returns nothing. A
    /// changing network then takes the grants of a whole new plan, cut to the power that is left.
    virtual std::optional<Plan> PlanPower(const Snapshot& snapshot);
    /// The wall-clock time that the last Optimize() spent solving.
    double GetSeconds() const;
    /// The short name.
    std::string GetName() const;
    /// The kind of problem that it solves, such as "power-cache"; empty for any.
    virtual std::string GetKind() const;
    /// Why it cannot plan this network; empty if it can.
    virtual std::string WhyUnfit(const Snapshot& snapshot) const;
    /// Override it to return true if DoOptimize() reads UserState::requests. The controller then
    /// fills those in, and plans anew, for each period that the Workload announces.
    virtual bool NeedsRequests() const;
    /// Fixes the random stream; returns the number of streams used.
    int64_t AssignStreams(int64_t stream);

  protected:
    /// Your algorithm: makes the plan for a snapshot.
    virtual Plan DoOptimize(const Snapshot& snapshot) = 0;
    /// A uniform draw in (0, 1) from this optimizer's stream.
    double DrawUniform();

  private:
    Ptr<UniformRandomVariable> m_uniform;
    double m_seconds{0};
    TracedCallback<const Snapshot&, const Plan&> m_plannedTrace;
};

} // namespace ns3::fiwi
