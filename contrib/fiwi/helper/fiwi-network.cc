// SPDX-License-Identifier: GPL-2.0-only
#include "fiwi-network.h"

#include "../model/control/cell-selector.h"
#include "../model/problem/message.h"
#include "../model/support/choices.h"
#include "../model/support/repeatable.h"
#include "../model/support/streams.h"
#include "../model/support/type-names.h"

#include "ns3/boolean.h"
#include "ns3/constant-position-mobility-model.h"
#include "ns3/double.h"
#include "ns3/fiwi-error.h"
#include "ns3/fiwi-pon-helper.h"
#include "ns3/pointer.h"
#include "ns3/simulator.h"
#include "ns3/uinteger.h"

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

template <typename Device>
Ptr<Device>
AddRadio(const Ptr<Node>& node, const Ptr<OfdmaChannel>& channel)
{
    auto device = CreateObject<Device>();
    device->SetAddress(Mac48Address::Allocate());
    node->AddDevice(device);
    channel->Add(device);
    return device;
}

template <typename Type>
Ptr<Type>
AddApplication(const Ptr<Node>& node)
{
    auto application = CreateObject<Type>();
    node->AddApplication(application);
    return application;
}

Ptr<OfdmaChannel>
MakeRadioChannel(const RadioSetup& radio, bool overheads, int64_t stream)
{
    auto channel = CreateObject<OfdmaChannel>();
    SetUnlessOverridden(channel, "Subcarriers", UintegerValue(radio.band.subcarriers));
    SetUnlessOverridden(channel, "SubcarrierBandwidth", DoubleValue(radio.band.subcarrierHz));
    SetUnlessOverridden(channel, "Fading", ChoiceValue(choices::Fadings(), radio.band.fading));
    SetUnlessOverridden(channel,
                        "Interference",
                        ChoiceValue(choices::Interferences(), radio.band.interference));
    SetUnlessOverridden(channel, "NoiseDensity", DoubleValue(radio.noiseDbmPerHz));
    SetUnlessOverridden(channel, "Overheads", BooleanValue(overheads));
    if (radio.table.empty())
    {
        SetUnlessOverridden(channel, "PropagationLossModel", PointerValue(radio.makeLossModel()));
    }
    channel->AssignStreams(stream);
    return channel;
}

void
SetTablePaths(const RadioSetup& radio, const TerminalNetDevice& terminal)
{
    if (terminal.GetIndex() < radio.table.size())
    {
        for (const PathState& path : radio.table[terminal.GetIndex()])
        {
            terminal.GetOfdmaChannel()->SetPath(terminal.GetIndex(), path);
        }
    }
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
    m_access =
        MakeRadioChannel(deployment.access, m_service->GetTransport().overheads, streams::ACCESS);
    m_originNode = MakeNodeAt(deployment.origin);
    m_originNode->AggregateObject(m_service); // where Config paths and ConfigStore find it
    for (const CellSite& site : deployment.cells)
    {
        InstallCell(site);
    }
    for (const UserSite& site : deployment.users)
    {
        InstallUser(deployment, site);
    }
    if (deployment.wirelessBackhaul)
    {
        InstallWirelessBackhaul(deployment);
    }
    else
    {
        InstallPons(deployment);
    }
    InstallServers(deployment);
    CountDrops();
}

void
Network::InstallCell(const CellSite& site)
{
    Cell& cell = m_cells.emplace_back();
    cell.node = MakeNodeAt(site.position);
    cell.access = AddRadio<BaseNetDevice>(cell.node, m_access);

    cell.cache = CreateObject<CacheStore>();
    SetUnlessOverridden(cell.cache, "Capacity", DoubleValue(site.storageBytes));
    if (!site.cachePolicy.empty())
    {
        cell.cache->SetPolicy(EvictionPolicy::Create(site.cachePolicy));
        cell.cache->GetPolicy()->AssignStreams(streams::CACHES + cell.access->GetIndex());
    }
    cell.cache->SetContent(site.cached, m_service->GetCatalog());
    cell.buffer = CreateObject<RelayBuffer>();
    SetUnlessOverridden(cell.buffer, "Capacity", DoubleValue(site.bufferBytes));
    SetUnlessOverridden(cell.buffer, "Turnover", TimeValue(Seconds(site.bufferTurnoverS)));
    cell.power = CreateObject<PowerModel>();
    SetUnlessOverridden(cell.power, "Budget", DoubleValue(site.powerW));
    SetUnlessOverridden(cell.power, "CircuitPower", DoubleValue(site.circuitW));
    SetUnlessOverridden(cell.power, "AmplifierFactor", DoubleValue(site.amplifierFactor));
    SetUnlessOverridden(cell.power, "CachePower", DoubleValue(site.cacheWPerBit));
    cell.node->AggregateObject(cell.cache);
    cell.node->AggregateObject(cell.buffer);
    cell.node->AggregateObject(cell.power);
    cell.power->Meter(cell.access, cell.cache);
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
    user.access = AddRadio<TerminalNetDevice>(user.node, m_access);
    SetTablePaths(deployment.access, *user.access);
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
Network::InstallPons(const Deployment& deployment)
{
    std::map<uint32_t, std::vector<uint32_t>> trees;
    for (uint32_t cell = 0; cell < m_cells.size(); ++cell)
    {
        trees[deployment.cells[cell].tree].push_back(cell);
    }
    PonHelper pon;
    pon.SetDba(deployment.dba);
    const auto setUnlessOverridden = [&pon](const std::string& name, const AttributeValue& value) {
        if (!IsOverridden(PonChannel::GetTypeId(), name))
        {
            pon.SetChannelAttribute(name, value);
        }
    };
    setUnlessOverridden("Profile", StringValue(deployment.pon));
    setUnlessOverridden("Fec", BooleanValue(deployment.fec));
    setUnlessOverridden("Overheads", BooleanValue(m_service->GetTransport().overheads));
    setUnlessOverridden("IdealRate",
                        DataRateValue(DataRate(
                            std::max<uint64_t>(1, static_cast<uint64_t>(deployment.backhaulBps)))));
    for (const auto& [tree, members] : trees)
    {
        NodeContainer onus;
        std::vector<double> fibreM;
        for (uint32_t cell : members)
        {
            onus.Add(m_cells[cell].node);
            fibreM.push_back(deployment.cells[cell].fibreM);
        }
        const bool ownLength = IsOverridden(OnuNetDevice::GetTypeId(), "FibreLength");
        const NetDeviceContainer devices =
            pon.Install(m_originNode, onus, ownLength ? std::vector<double>() : fibreM);
        m_originDevices.push_back(DynamicCast<LinkNetDevice>(devices.Get(0)));
        for (uint32_t onu = 0; onu < members.size(); ++onu)
        {
            m_cells[members[onu]].backhaul = DynamicCast<LinkNetDevice>(devices.Get(onu + 1));
        }
    }
}

void
Network::InstallWirelessBackhaul(const Deployment& deployment)
{
    const RadioSetup& radio = *deployment.wirelessBackhaul;
    const auto channel =
        MakeRadioChannel(radio, m_service->GetTransport().overheads, streams::BACKHAUL);
    const auto base = AddRadio<BaseNetDevice>(m_originNode, channel);
    m_originDevices.emplace_back(base);
    for (Cell& cell : m_cells)
    {
        const auto terminal = AddRadio<TerminalNetDevice>(cell.node, channel);
        SetTablePaths(radio, *terminal);
        terminal->Associate(base);
        cell.backhaul = terminal;
    }
}

void
Network::InstallServers(const Deployment& deployment)
{
    m_origin = AddApplication<OriginApplication>(m_originNode);
    for (const auto& device : m_originDevices)
    {
        m_origin->Serve(device, m_service);
    }
    std::vector<Ptr<LinkNetDevice>> backhauls;
    for (Cell& cell : m_cells)
    {
        // On either kind of backhaul, the origin's device is the channel's first.
        const auto origin =
            Mac48Address::ConvertFrom(cell.backhaul->GetChannel()->GetDevice(0)->GetAddress());
        cell.proxy = AddApplication<ProxyApplication>(cell.node);
        cell.proxy->Serve(backhauls.size(), cell.access, cell.backhaul, origin, m_service);
        backhauls.push_back(cell.backhaul);
    }

    m_controller = AddApplication<Controller>(m_originNode);
    // A DataRate is whole and the PON needs at least 1 bit/s, but plans must meet the rate as
    // given.
    if (deployment.pon == "ideal" &&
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
    std::vector<Ptr<LinkNetDevice>> devices = m_originDevices;
    for (const Cell& cell : m_cells)
    {
        devices.push_back(cell.backhaul);
        devices.emplace_back(cell.access);
    }
    for (const User& user : m_users)
    {
        devices.emplace_back(user.access);
    }
    return devices;
}

const std::vector<Cell>&
Network::GetCells() const
{
    return m_cells;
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
