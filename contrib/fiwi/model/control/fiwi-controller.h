// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "ns3/application.h"
#include "ns3/fiwi-ofdma-channel.h"
#include "ns3/fiwi-optimizer.h"
#include "ns3/fiwi-workload.h"

namespace ns3::fiwi
{

/**
 * Takes a snapshot of the live network, has an optimizer plan for it, checks the plan and applies
 * it. It plans when it starts, unless it has a plan by then, and again for each announced period
 * if the optimizer needs to know the requests. @ingroup fiwi
 */
class Controller : public Application
{
  public:
    /// The TypeId.
    static TypeId GetTypeId();

    /**
     * Takes charge of a network. Cells are the channel's bases and users its terminals; each
     * cell's node has a CacheStore, a RelayBuffer and a PowerModel.
     * @param backhauls each cell's device towards the origin
     */
    void Manage(Ptr<OfdmaChannel> access,
                std::vector<Ptr<LinkNetDevice>> backhauls,
                Ptr<ContentService> service);
    /// Tells optimizers what a user needs, and the files that it is about to ask for.
    void SetUserNeeds(uint32_t user,
                      double weight,
                      double minRateBps,
                      std::vector<uint32_t> requests);
    /// Tells it what to expect of a cell's users.
    void SetForecast(uint32_t cell, std::optional<UserForecast> forecast);
    /// Learns from this workload what the traffic is like, and which requests are coming.
    void Follow(Ptr<Workload> workload);

    /// Uses this optimizer in place of the one that the attribute Optimizer names.
    void SetOptimizer(Ptr<Optimizer> optimizer);
    /// The optimizer. @throws InputError if the attribute names none.
    Ptr<Optimizer> GetOptimizer();

    /// The network as it is now.
    Snapshot TakeSnapshot() const;
    /// Plans for the network as it is now, and applies the plan. @throws InputError
    void Replan();
    /// Applies a plan from elsewhere. @throws InputError, naming each constraint that it breaks.
    void Apply(const Plan& plan);
    /**
     * Applies a plan but leaves the caches' content alone, and fires Adjusted, not Applied.
     * @param snapshot the network as it is now
     * @param plan its `cached` lists are ignored
     * @throws InputError if the plan does not fit around what the caches hold.
     */
    void Adjust(Snapshot snapshot, Plan plan);
    /// The plan in force.
    const Plan& GetPlan() const;
    /// The snapshot that it was made for, with the users in the cells that it chose.
    const Snapshot& GetSnapshot() const;

  private:
    void DoDispose() override;
    void StartApplication() override;
    void OnAnnounced(const Workload::Requests& requests);
    void Enact(Snapshot snapshot, Plan plan);
    void Configure(Snapshot snapshot, Plan plan, bool withCaches);
    void ConfigureRelays(const Plan& plan);
    void ConfigureCell(uint32_t cell, const CellPlan& plan, bool withCache);

    std::string m_optimizerName;
    std::string m_kind;
    double m_headroom{0};
    double m_feederRateBps{-1};
    double m_deadlineS{0};
    double m_originPowerW{0};

    Ptr<OfdmaChannel> m_access;
    std::vector<Ptr<LinkNetDevice>> m_backhauls;
    Ptr<ContentService> m_service;
    Ptr<Workload> m_workload;
    Ptr<Optimizer> m_optimizer;
    std::vector<UserState> m_needs;
    std::vector<std::optional<UserForecast>> m_forecasts;
    uint64_t m_announcements{0};

    Snapshot m_snapshot;
    Plan m_plan;
    TracedCallback<const Snapshot&, const Plan&> m_appliedTrace;
    TracedCallback<> m_adjustedTrace;
};

} // namespace ns3::fiwi
