// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "cache-updater.h"

#include "ns3/fiwi-controller.h"
#include "ns3/fiwi-dynamics-setup.h"

#include <set>

namespace ns3::fiwi
{

/**
 * Keeps a running network's plan up to date. Radios change at once, and are always planned around
 * the caches as they are; a new placement is only the cache updater's goal.
 */
class Replanner
{
  public:
    /// @param updater needed only for Replanning::FULL
    Replanner(Ptr<Controller> controller, Replanning mode, CacheUpdater* updater);
    Replanner(const Replanner&) = delete;
    Replanner& operator=(const Replanner&) = delete;

    /// These cells have lost or gained users.
    void OnUsersMoved(const std::set<uint32_t>& cells);
    void OnTimer();
    void OnGainsRedrawn();
    /// Whether plans go on choosing the users' cells, so that signals must not.
    bool ChoosesCells() const;

    /// How often the radios were planned anew.
    uint64_t GetPowerPlanCount() const;
    /// How often the caches were.
    uint64_t GetCachePlanCount() const;

  private:
    Replanning GetMode() const;
    void OnApplied(const Snapshot& snapshot, const Plan& plan);
    void OnFileArrived();
    void ShareEqually(const std::set<uint32_t>& cells);
    void PlanPower();
    void PlanAll();
    void Enact(Snapshot snapshot, Plan plan);

    Ptr<Controller> m_controller;
    Replanning m_mode;
    CacheUpdater* m_updater;
    Plan m_applied;                   ///< the last whole plan, as opposed to our adjustments
    std::vector<CellPlan> m_unfitted; ///< equal shares, before they were lowered to keep headroom
    EventId m_refit;
    uint64_t m_powerPlans{0};
    uint64_t m_cachePlans{0};
};

} // namespace ns3::fiwi
