// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "run-length.h"
#include "system.h"

namespace ns3::fiwi
{

/// Gathers the planned and analytic metrics of one optimizer's plans. It reads nothing measured.
class PlanAnalyst
{
  public:
    PlanAnalyst(const Settings& settings, System& system, const Deployment& deployment);

    /// Judges and analyses a plan. Several, one for each period, are averaged.
    void Add(const Snapshot& snapshot, const Plan& plan);
    /// The first plan, with its objective recomputed; none before Add().
    const std::optional<PlannedNetwork>& GetFirst() const;
    OptimizerResult GetResult() const;

  private:
    void Judge(const Snapshot& snapshot, Plan& plan, OptimizerResult& result);

    const Settings& m_settings;
    System& m_system;
    const Deployment& m_deployment;
    std::optional<PlannedNetwork> m_first;
    OptimizerResult m_result;
    std::map<std::string, uint64_t> m_counts;
    uint64_t m_plans{0};
    uint64_t m_infeasible{0};
    std::string m_shortfall;
};

} // namespace ns3::fiwi
