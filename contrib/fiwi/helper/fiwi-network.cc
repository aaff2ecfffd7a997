// SPDX-License-Identifier: GPL-2.0-only
#include "fiwi-network.h"

#include "../model/control/cell-selector.h"
#include "../model/problem/message.h"
#include "../model/support/attributes.h"
#include "../model/support/repeatable.h"
#include "../model/support/streams.h"
#include "../model/support/type-names.h"
#include "fiwi-content-helpers.h"
#include "graph-sites.h"
#include "network-meter.h"
#include "radio-parts.h"

#include "ns3/constant-position-mobility-model.h"
#include "ns3/double.h"
#include "ns3/fiwi-error.h"
#include "ns3/simulator.h"
#include "ns3/string.h"

#include <algorithm>
#include <cmath>

namespace ns3::fiwi
{

namespace
{

Ptr<Node>
MakeNodeAt(const Vector& position)
{
    auto mobility = CreateObject<ConstantPositionMobilityModel>();
    mobility->SetPosition(position);
    auto node = CreateObject<Node>();
    node->AggregateObject(mobility);
    return node;
}

Ptr<Node>
MakeUserNode(const Deployment& deployment, uint32_t user, const Vector& start)
{
    if (!deployment.makeUserMobility)
    {
        return MakeNodeAt(start);
    }
    const Ptr<MobilityModel> mobility = deployment.makeUserMobility(user, start);
    if (!mobility)
    {
        throw InputError(Message("makeUserMobility gave user ", user, " no MobilityModel"));
    }
    mobility->AssignStreams(streams::MOBILITY + streams::PER_MOVING_USER * user + 1);
    auto node = CreateObject<Node>();
    node->AggregateObject(mobility);
    return node;
}

template <typename Type>
Ptr<Type>
AddApplication(const Ptr<Node>& node)
{
    auto application = CreateObject<Type>();
    node->AddApplication(application);
    return application;
}

uint32_t
NearestCell(const std::vector<CellSite>& cells, const Vector& position)
{
    const auto nearer = [&](const CellSite& a, const CellSite& b) {
        return CalculateDistanceSquared(a.position, position) <
               CalculateDistanceSquared(b.position, position);
    };
    return std::min_element(cells.begin(), cells.end(), nearer) - cells.begin();
}

} // namespace

Network::Network(const Deployment& deployment)
    : m_kind(deployment.kind),
      m_service(CreateObject<ContentService>()),
      m_droppedBytes(std::make_shared<uint64_t>(0))
{
    if (deployment.cells.empty())
    {
        throw InputError("a network needs at least one cell");
    }
    const FixedStreamScope fixedStreams(streams::NETWORK);
    m_service->SetCatalog(deployment.catalog);
    m_service->SetTransport(deployment.transport);
    m_access = MakeRadioChannel(deployment.access, m_service->GetTransport().overheads);
    m_access->AssignStreams(streams::ACCESS);
    const GraphSites graph(deployment);
    m_originNode = MakeNodeAt(graph.origins.front().position);
    m_originNode->AggregateObject(m_service); // where Config paths and ConfigStore find it
    std::vector<Ptr<Node>> nodes;
    for (const CellSite& site : deployment.cells)
    {
        m_cells.push_back(InstallStore(site, m_access, deployment.catalog, nodes.size()));
        nodes.push_back(m_cells.back().node);
    }
    for (const UserSite& site : deployment.users)
    {
        InstallUser(deployment, site);
    }
    for (const CellSite& site : deployment.relays)
    {
        m_relays.push_back(InstallStore(site, nullptr, deployment.catalog, nodes.size()));
        nodes.push_back(m_relays.back().node);
    }
    nodes.push_back(m_originNode);
    for (size_t origin = 1; origin < graph.origins.size(); ++origin)
    {
        nodes.push_back(MakeNodeAt(graph.origins[origin].position));
    }
    InstallServers(graph, nodes);
    InstallLinks(deployment, graph, nodes);
    FindBackhauls(deployment);
    InstallController(deployment);
    CountDrops();
}

Cell
Network::InstallStore(const CellSite& site,
                      Ptr<OfdmaChannel> access,
                      const Catalog& catalog,
                      uint32_t index)
{
    Cell cell;
    cell.node = MakeNodeAt(site.position);
    cell.access = access ? AddBase(cell.node, access) : nullptr;

    CacheHelper store(site.storageBytes, site.cachePolicy);
    store.SetBuffer(site.bufferBytes, Seconds(site.bufferTurnoverS));
    store.Install(cell.node);
    cell.cache = cell.node->GetObject<CacheStore>();
    cell.buffer = cell.node->GetObject<RelayBuffer>();
    if (cell.cache->GetPolicy())
    {
        cell.cache->GetPolicy()->AssignStreams(streams::CACHES + index);
    }
    cell.cache->SetContent(site.cached, catalog);
    cell.power = CreateObject<PowerModel>();
    SetUnlessOverridden(cell.power, "Budget", DoubleValue(std::min(site.powerW, 1e300)));
    SetUnlessOverridden(cell.power, "CircuitPower", DoubleValue(site.circuitW));
    SetUnlessOverridden(cell.power, "AmplifierFactor", DoubleValue(site.amplifierFactor));
    SetUnlessOverridden(cell.power, "CachePower", DoubleValue(site.cacheWPerBit));
    cell.node->AggregateObject(cell.power);
    cell.power->Meter(cell.access, cell.cache);
    return cell;
}

void
Network::InstallUser(const Deployment& deployment, const UserSite& site)
{
    const uint32_t index = m_users.size();
    const uint32_t cell = site.cell ? *site.cell : NearestCell(deployment.cells, site.position);
    if (cell >= m_cells.size())
    {
        throw InputError(Message("user ",
                                 index,
                                 " is given to cell ",
                                 cell,
                                 ", but there are ",
                                 m_cells.size(),
                                 ", counted from 0"));
    }
    User& user = m_users.emplace_back();
    user.node = MakeUserNode(deployment, index, site.position);
    user.access = AddTerminal(user.node, m_access, deployment.access);
    user.access->Associate(m_cells[cell].access);
    CarryRequestsAlong(*user.access);
    user.client = AddApplication<ClientApplication>(user.node);
    user.client->Connect(index, user.access, m_service);
    if (!site.requests.empty())
    {
        m_firstRequests.resize(deployment.users.size());
        m_firstRequests[index] = site.requests;
    }
}

void
Network::InstallController(const Deployment& deployment)
{
    std::vector<Ptr<LinkNetDevice>> backhauls;
    backhauls.reserve(m_cells.size());
    for (const Cell& cell : m_cells)
    {
        backhauls.push_back(cell.backhaul);
    }
    m_controller = AddApplication<Controller>(m_originNode);
    // A DataRate is whole and the PON needs at least 1 bit/s, but plans must meet the rate as
    // given.
    if (deployment.pon == "ideal" && deployment.links.empty() &&
        deployment.backhaulBps != std::max(1.0, std::floor(deployment.backhaulBps)))
    {
        SetUnlessOverridden(m_controller, "FeederRate", DoubleValue(deployment.backhaulBps));
    }
    SetUnlessOverridden(m_controller, "Kind", StringValue(m_kind));
    SetUnlessOverridden(m_controller, "OriginPower", DoubleValue(deployment.originPowerW));
    SetUnlessOverridden(m_controller, "Headroom", DoubleValue(deployment.headroom));
    SetUnlessOverridden(
        m_controller,
        "Deadline",
        DoubleValue(std::isfinite(deployment.deadlineS) ? deployment.deadlineS : 0));
    m_controller->Manage(m_access, std::move(backhauls), m_service);
    for (uint32_t cell = 0; cell < m_cells.size(); ++cell)
    {
        m_controller->SetForecast(cell, deployment.cells[cell].forecast);
    }
    for (uint32_t user = 0; user < m_users.size(); ++user)
    {
        const UserSite& site = deployment.users[user];
        m_controller->SetUserNeeds(user, site.weight, site.minRateBps, site.requests);
    }
}

void
Network::SetOptimizer(const std::string& name)
{
    m_controller->SetOptimizer(Optimizer::Create(name, m_kind));
}

Ptr<Workload>
Network::StartWorkload(const std::string& name)
{
    const auto workload = CreateByName<Workload>(name, "workload");
    StartWorkload(workload);
    return workload;
}

void
Network::StartWorkload(Ptr<Workload> workload)
{
    std::vector<Ptr<ClientApplication>> clients;
    clients.reserve(m_users.size());
    for (const User& user : m_users)
    {
        clients.push_back(user.client);
    }
    workload->Attach(std::move(clients), m_service, streams::WORKLOAD);
    workload->SetFirstRequests(m_firstRequests);
    m_controller->Follow(workload);
    // ns-3 starts applications in the second round of events at time 0, the controller among them.
    Simulator::ScheduleNow([workload] { Simulator::ScheduleNow(&Workload::Start, workload); });
}

std::vector<Ptr<LinkNetDevice>>
Network::GetDevices() const
{
    return ListDevices(*m_service);
}

const std::vector<Cell>&
Network::GetCells() const
{
    return m_cells;
}

const std::vector<Cell>&
Network::GetRelays() const
{
    return m_relays;
}

const std::vector<User>&
Network::GetUsers() const
{
    return m_users;
}

Ptr<Node>
Network::GetOriginNode() const
{
    return m_originNode;
}

const std::vector<Ptr<LinkNetDevice>>&
Network::GetOriginDevices() const
{
    return m_originDevices;
}

Ptr<OriginApplication>
Network::GetOrigin() const
{
    return m_origin;
}

Ptr<Controller>
Network::GetController() const
{
    return m_controller;
}

Ptr<ContentService>
Network::GetService() const
{
    return m_service;
}

Ptr<OfdmaChannel>
Network::GetAccessChannel() const
{
    return m_access;
}

} // namespace ns3::fiwi
