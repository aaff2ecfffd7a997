// SPDX-License-Identifier: GPL-2.0-only
#include "replanner.h"

#include "../analysis/planned-links.h"
#include "../problem/plan-check.h"
#include "../solver/link-sharing.h"
#include "../solver/radio-sharing.h"

#include "ns3/double.h"
#include "ns3/simulator.h"

namespace ns3::fiwi
{

namespace
{

/// Lowers the rates of each cell's users by one factor, until their misses fit what plans may use.
void
FitRatesToLinks(const Snapshot& snapshot, Plan& plan)
{
    for (size_t cell = 0; cell < plan.cells.size(); ++cell)
    {
        plan.cells[cell].cached = snapshot.cells[cell].cached;
    }
    const PlannedLinks links(snapshot, plan);
    std::vector<double> ratesBps(plan.cells.size(), 0.0);
    for (const PlannedUser& user : links.users)
    {
        ratesBps[user.cell] += user.rateBps;
    }
    std::vector<CellFlow> flows;
    std::vector<double> capacitiesBps;
    if (UsesOnlyFeeders(snapshot.graph))
    {
        for (size_t cell = 0; cell < plan.cells.size(); ++cell)
        {
            flows.push_back(
                {{{snapshot.cells[cell].feeder.value_or(0), links.cells[cell].missShare}}});
        }
        for (const FeederState& feeder : snapshot.feeders)
        {
            capacitiesBps.push_back(feeder.contentRateBps);
        }
    }
    else
    {
        const Supply supply(snapshot);
        flows = supply.FindFlows(GetContents(snapshot));
        capacitiesBps = supply.GetCapacitiesBps();
    }
    const std::vector<double> fittedBps = FitRatesEvenly(flows, ratesBps, capacitiesBps);
    for (uint32_t cell = 0; cell < plan.cells.size(); ++cell)
    {
        if (fittedBps[cell] < ratesBps[cell])
        {
            LowerRates(snapshot, cell, fittedBps[cell] / ratesBps[cell], plan.cells[cell].access);
        }
    }
}

} // namespace

Replanner::Replanner(Ptr<Controller> controller, Replanning mode, CacheUpdater* updater)
    : m_controller(controller),
      m_mode(mode),
      m_updater(updater),
      m_applied(controller->GetPlan())
{
    controller->TraceConnectWithoutContext("Applied", MakeCallback(&Replanner::OnApplied, this));
    if (updater != nullptr)
    {
        updater->SetArrivalHandler([this] { OnFileArrived(); });
    }
}

void
Replanner::OnApplied(const Snapshot& /*snapshot*/, const Plan& plan)
{
    m_applied = plan;
    m_unfitted.clear();
}

Replanning
Replanner::GetMode() const
{
    // The controller already has such an optimizer plan each period.
    return m_controller->GetOptimizer()->NeedsRequests() ? Replanning::NONE : m_mode;
}

bool
Replanner::ChoosesCells() const
{
    return !m_applied.servingCell.empty() &&
           (m_mode != Replanning::NONE || m_controller->GetOptimizer()->NeedsRequests());
}

void
Replanner::OnUsersMoved(const std::set<uint32_t>& cells)
{
    if (cells.empty())
    {
        return;
    }
    if (GetMode() == Replanning::NONE)
    {
        ShareEqually(cells);
    }
    OnTimer();
}

void
Replanner::OnTimer()
{
    if (GetMode() == Replanning::FULL)
    {
        PlanAll();
    }
    else if (GetMode() == Replanning::POWER)
    {
        PlanPower();
    }
}

void
Replanner::OnGainsRedrawn()
{
    if (GetMode() != Replanning::NONE)
    {
        PlanPower();
    }
}

void
Replanner::OnFileArrived()
{
    if (!m_refit.IsExpired())
    {
        return;
    }
    // Files may arrive by the thousand each second, so one plan serves for all that come this soon.
    const Time gathering = MilliSeconds(200);
    m_refit = Simulator::Schedule(gathering, [this] {
        Snapshot snapshot = m_controller->TakeSnapshot();
        if (std::optional<Plan> plan = m_controller->GetOptimizer()->PlanPower(snapshot))
        {
            Enact(std::move(snapshot), std::move(*plan));
        }
    });
}

void
Replanner::ShareEqually(const std::set<uint32_t>& cells)
{
    Snapshot snapshot = m_controller->TakeSnapshot();
    const auto members = snapshot.GetUsersByCell();
    Plan plan;
    plan.cells = m_unfitted.empty() ? m_controller->GetPlan().cells : m_unfitted;
    plan.cells.resize(snapshot.cells.size());
    plan.backhaul = ShareBackhaulAnew(snapshot, m_controller->GetPlan().backhaul, cells);
    for (uint32_t cell : cells)
    {
        plan.cells[cell] = {{}, ShareCellAnew(snapshot, m_applied, cell, members[cell]), {}};
    }
    // Without headroom, the feeder itself holds the radios back.
    DoubleValue headroom;
    m_controller->GetAttribute("Headroom", headroom);
    if (headroom.Get() > 0 && !snapshot.feeders.empty())
    {
        m_unfitted = plan.cells;
        FitRatesToLinks(snapshot, plan);
    }
    m_controller->Adjust(std::move(snapshot), std::move(plan));
}

void
Replanner::PlanPower()
{
    Snapshot snapshot = m_controller->TakeSnapshot();
    const Ptr<Optimizer> optimizer = m_controller->GetOptimizer();
    std::optional<Plan> plan = optimizer->PlanPower(snapshot);
    if (!plan)
    {
        plan = optimizer->Optimize(snapshot);
        for (CellPlan& cell : plan->cells)
        {
            // The room for it would have to come from a cache that stays as it is.
            cell.bufferBits.reset();
        }
    }
    Enact(std::move(snapshot), std::move(*plan));
}

void
Replanner::PlanAll()
{
    Snapshot snapshot = m_controller->TakeSnapshot();
    const Ptr<Optimizer> optimizer = m_controller->GetOptimizer();
    const Plan goal = optimizer->Optimize(snapshot);
    RequireWorkable(snapshot, goal);
    ++m_cachePlans;
    if (m_updater->SetGoal(goal))
    {
        snapshot = m_controller->TakeSnapshot();
    }
    Plan plan = optimizer->PlanPower(snapshot).value_or(goal);
    Enact(std::move(snapshot), std::move(plan));
}

void
Replanner::Enact(Snapshot snapshot, Plan plan)
{
    for (size_t cell = 0; cell < std::min(plan.cells.size(), snapshot.cells.size()); ++cell)
    {
        LimitPower(plan.cells[cell].access, SpareRadiatedW(snapshot.cells[cell], snapshot.catalog));
    }
    ++m_powerPlans;
    m_controller->Adjust(std::move(snapshot), std::move(plan));
}

uint64_t
Replanner::GetPowerPlanCount() const
{
    return m_powerPlans;
}

uint64_t
Replanner::GetCachePlanCount() const
{
    return m_cachePlans;
}

} // namespace ns3::fiwi
