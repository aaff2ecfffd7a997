// SPDX-License-Identifier: GPL-2.0-only
#include "fiwi-controller.h"

#include "../content/server.h"
#include "../problem/plan-check.h"
#include "../support/log.h"
#include "../support/streams.h"
#include "live-state.h"

#include "ns3/double.h"
#include "ns3/fiwi-cache-store.h"
#include "ns3/fiwi-radio-net-device.h"
#include "ns3/fiwi-relay-buffer.h"
#include "ns3/string.h"

namespace ns3::fiwi
{

NS_OBJECT_ENSURE_REGISTERED(Controller);

namespace
{

/// Gives this rate to the transmitters that feed the cells while nothing has failed.
void
SetFeederRates(double rateBps, Snapshot& snapshot)
{
    GraphState intact = snapshot.graph;
    for (HopState& hop : intact.hops)
    {
        hop.working = true;
    }
    const Routes routes(std::move(intact));
    for (uint32_t cell = 0; cell < snapshot.cells.size(); ++cell)
    {
        if (const auto way = routes.FindToOrigin(cell); way && snapshot.cells[cell].feeder)
        {
            const uint32_t feeder = snapshot.graph.hops[way->front()].transmitter;
            snapshot.graph.transmitters[feeder].rates.contentRateBps = rateBps;
        }
    }
}

} // namespace

TypeId
Controller::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::fiwi::Controller")
            .SetParent<Application>()
            .SetGroupName("Fiwi")
            .AddConstructor<Controller>()
            .AddAttribute("Optimizer",
                          "The optimizer's TypeId name or short name.",
                          StringValue("exact"),
                          MakeStringAccessor(&Controller::m_optimizerName),
                          MakeStringChecker())
            .AddAttribute("Kind",
                          "The kind of problem, which decides between optimizers of one name.",
                          StringValue("power-cache"),
                          MakeStringAccessor(&Controller::m_kind),
                          MakeStringChecker())
            .AddAttribute("Headroom",
                          "The share of each feeder that plans leave free.",
                          DoubleValue(0),
                          MakeDoubleAccessor(&Controller::m_headroom),
                          MakeDoubleChecker<double>(0, 1))
            .AddAttribute(
                "FeederRate",
                "The rate of each feeder that plans count on, in bit/s; if negative, its own.",
                DoubleValue(-1),
                MakeDoubleAccessor(&Controller::m_feederRateBps),
                MakeDoubleChecker<double>())
            .AddAttribute("Deadline",
                          "The longest latency that a plan may allow, in seconds; 0 for no limit.",
                          DoubleValue(0),
                          MakeDoubleAccessor(&Controller::m_deadlineS),
                          MakeDoubleChecker<double>(0))
            .AddAttribute("OriginPower",
                          "The wireless backhaul's power budget, in W.",
                          DoubleValue(40),
                          MakeDoubleAccessor(&Controller::m_originPowerW),
                          MakeDoubleChecker<double>(0))
            .AddTraceSource("Applied",
                            "A plan is now in force.",
                            MakeTraceSourceAccessor(&Controller::m_appliedTrace),
                            "ns3::fiwi::Optimizer::PlanTracedCallback")
            .AddTraceSource("Adjusted",
                            "The radios were set anew, around the caches as they are.",
                            MakeTraceSourceAccessor(&Controller::m_adjustedTrace),
                            "ns3::TracedValueCallback::Void");
    return tid;
}

void
Controller::DoDispose()
{
    if (m_workload)
    {
        m_workload->Dispose();
    }
    m_workload = nullptr;
    m_access = nullptr;
    m_backhauls.clear();
    m_service = nullptr;
    m_optimizer = nullptr;
    Application::DoDispose();
}

void
Controller::Manage(Ptr<OfdmaChannel> access,
                   std::vector<Ptr<LinkNetDevice>> backhauls,
                   Ptr<ContentService> service)
{
    m_access = access;
    m_backhauls = std::move(backhauls);
    m_service = service;
    m_needs.resize(access->GetTerminals().size());
    m_forecasts.resize(m_backhauls.size());
}

void
Controller::SetForecast(uint32_t cell, std::optional<UserForecast> forecast)
{
    m_forecasts.at(cell) = forecast;
}

void
Controller::SetUserNeeds(uint32_t user,
                         double weight,
                         double minRateBps,
                         std::vector<uint32_t> requests)
{
    UserState& needs = m_needs.at(user);
    needs.weight = weight;
    needs.minRateBps = minRateBps;
    needs.requests = std::move(requests);
}

void
Controller::Follow(Ptr<Workload> workload)
{
    m_workload = workload;
    workload->TraceConnectWithoutContext("Announced", MakeCallback(&Controller::OnAnnounced, this));
}

void
Controller::SetOptimizer(Ptr<Optimizer> optimizer)
{
    m_optimizer = optimizer;
    m_optimizer->AssignStreams(streams::OPTIMIZER);
}

Ptr<Optimizer>
Controller::GetOptimizer()
{
    if (!m_optimizer)
    {
        SetOptimizer(Optimizer::Create(m_optimizerName, m_kind));
    }
    return m_optimizer;
}

void
Controller::StartApplication()
{
    if (!m_plan.cells.empty())
    {
        return;
    }
    const bool announced =
        GetOptimizer()->NeedsRequests() && m_workload && m_workload->AnnounceNext();
    if (!announced)
    {
        Replan();
    }
}

void
Controller::OnAnnounced(const Workload::Requests& requests)
{
    if (!m_optimizer || !m_optimizer->NeedsRequests())
    {
        return;
    }
    for (uint32_t user = 0; user < requests.size(); ++user)
    {
        m_needs.at(user).requests = requests[user];
    }
    // A period is one block of fading.
    if (m_announcements++ > 0)
    {
        m_access->RedrawFading();
        if (const auto radio = FindPlannedBackhaul(m_backhauls.front(), *m_service))
        {
            radio->GetOfdmaChannel()->RedrawFading();
        }
    }
    Replan();
}

Snapshot
Controller::TakeSnapshot() const
{
    Snapshot snapshot;
    snapshot.catalog = m_service->GetCatalog();
    snapshot.transport = m_service->GetTransport();
    snapshot.traffic = m_workload ? m_workload->GetTraffic() : Traffic();
    snapshot.access = m_access->GetBand();
    snapshot.originPowerW = m_originPowerW;
    snapshot.deadlineS = m_deadlineS > 0 ? m_deadlineS : UNLIMITED;
    ReadNodes(m_backhauls, *m_service, snapshot);
    for (uint32_t cell = 0; cell < m_forecasts.size(); ++cell)
    {
        snapshot.cells[cell].forecast = m_forecasts[cell];
    }
    for (FeederState& feeder : snapshot.feeders)
    {
        const double rateBps = m_feederRateBps < 0 ? feeder.contentRateBps : m_feederRateBps;
        feeder.contentRateBps = rateBps * (1 - m_headroom);
    }
    if (m_feederRateBps >= 0)
    {
        SetFeederRates(m_feederRateBps, snapshot);
    }
    for (TransmitterState& transmitter : snapshot.graph.transmitters)
    {
        transmitter.rates.contentRateBps *= 1 - m_headroom;
    }
    snapshot.users = m_needs;
    for (uint32_t user = 0; user < snapshot.users.size(); ++user)
    {
        ReadUserLink(*m_access, user, snapshot.users[user]);
    }
    return snapshot;
}

void
Controller::Replan()
{
    Snapshot snapshot = TakeSnapshot();
    Plan plan = GetOptimizer()->Optimize(snapshot);
    Enact(std::move(snapshot), std::move(plan));
}

void
Controller::Apply(const Plan& plan)
{
    Enact(TakeSnapshot(), plan);
}

void
Controller::Adjust(Snapshot snapshot, Plan plan)
{
    for (size_t cell = 0; cell < std::min(plan.cells.size(), snapshot.cells.size()); ++cell)
    {
        // A reactive cache keeps to its room by itself, and its power is set aside.
        const CellState& state = snapshot.cells[cell];
        plan.cells[cell].cached =
            state.cachePolicy.empty() ? state.cached : std::vector<CachedFile>();
    }
    plan.relays.assign(snapshot.relays.size(), {});
    for (size_t relay = 0; relay < plan.relays.size(); ++relay)
    {
        const CellState& state = snapshot.relays[relay];
        plan.relays[relay].cached =
            state.cachePolicy.empty() ? state.cached : std::vector<CachedFile>();
    }
    Configure(std::move(snapshot), std::move(plan), false);
    FIWI_LOG(controller, INFO, "has set the radios anew, around the caches as they are");
    m_adjustedTrace();
}

void
Controller::Enact(Snapshot snapshot, Plan plan)
{
    Configure(std::move(snapshot), std::move(plan), true);
    FIWI_LOG(controller, INFO, "has applied a plan for " << m_snapshot.users.size() << " users");
    m_appliedTrace(m_snapshot, m_plan);
}

void
Controller::Configure(Snapshot snapshot, Plan plan, bool withCaches)
{
    RequireWorkable(snapshot, plan);
    for (uint32_t user = 0; user < plan.servingCell.size(); ++user)
    {
        if (plan.servingCell[user] != snapshot.users[user].cell)
        {
            m_access->GetTerminals()[user]->Associate(m_access->GetBases()[plan.servingCell[user]]);
            ReadUserLink(*m_access, user, snapshot.users[user]);
        }
    }
    // First, because the cells size their windows by it when their own grants change.
    if (const auto radio = FindPlannedBackhaul(m_backhauls.front(), *m_service))
    {
        radio->SetGrants(plan.backhaul);
    }
    for (uint32_t cell = 0; cell < plan.cells.size(); ++cell)
    {
        ConfigureCell(cell, plan.cells[cell], withCaches);
    }
    if (withCaches)
    {
        ConfigureRelays(plan);
    }
    m_snapshot = std::move(snapshot);
    m_plan = std::move(plan);
}

void
Controller::ConfigureRelays(const Plan& plan)
{
    for (size_t relay = 0; relay < plan.relays.size(); ++relay)
    {
        const Server& server = *Router::Of(*m_service).GetServers().at(plan.cells.size() + relay);
        if (server.cache && !server.cache->GetPolicy())
        {
            server.cache->SetContent(plan.relays[relay].cached, m_service->GetCatalog());
        }
    }
}

void
Controller::ConfigureCell(uint32_t cell, const CellPlan& plan, bool withCache)
{
    const Ptr<BaseNetDevice> radio = m_access->GetBases()[cell];
    const auto cache = radio->GetNode()->GetObject<CacheStore>();
    if (plan.bufferBits)
    {
        radio->GetNode()->GetObject<RelayBuffer>()->SetCapacityBytes(*plan.bufferBits / 8);
        cache->SetAside(*plan.bufferBits / 8);
    }
    // Whichever gives up power goes first, so that the budget holds between the two steps.
    const bool radioFirst = RadiatedW(plan.access) < radio->GetGrantedPowerW();
    if (radioFirst)
    {
        radio->SetGrants(plan.access);
    }
    if (withCache && !cache->GetPolicy())
    {
        cache->SetContent(plan.cached, m_service->GetCatalog());
    }
    if (!radioFirst)
    {
        radio->SetGrants(plan.access);
    }
}

const Plan&
Controller::GetPlan() const
{
    return m_plan;
}

const Snapshot&
Controller::GetSnapshot() const
{
    return m_snapshot;
}

} // namespace ns3::fiwi
