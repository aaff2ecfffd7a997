// SPDX-License-Identifier: GPL-2.0-only
#include "fiwi-content-helpers.h"

#include "../model/content/server-access.h"
#include "../model/content/server.h"
#include "../model/link/adapter-net-device.h"
#include "../model/problem/message.h"
#include "../model/support/attributes.h"
#include "../model/support/streams.h"
#include "../model/support/type-names.h"
#include "fiwi-adapter-helper.h"

#include "ns3/channel.h"
#include "ns3/double.h"
#include "ns3/fiwi-error.h"
#include "ns3/fiwi-origin-application.h"
#include "ns3/fiwi-proxy-application.h"
#include "ns3/fiwi-radio-net-device.h"
#include "ns3/simulator.h"

#include <algorithm>

namespace ns3::fiwi
{

namespace
{

using Ports = std::vector<Ptr<LinkNetDevice>>;

[[noreturn]] void
RefuseNode(const Ptr<Node>& node, const std::string& cause)
{
    throw InputError(Message("node ", node->GetId(), " ", cause));
}

/// The devices as ports, with adapters over those that are none.
Ports
MakePorts(const NetDeviceContainer& link)
{
    Ports ports;
    for (auto device = link.Begin(); device != link.End(); ++device)
    {
        ports.push_back(DynamicCast<LinkNetDevice>(*device));
    }
    const bool allPorts = std::count(ports.begin(), ports.end(), Ptr<LinkNetDevice>()) == 0;
    return allPorts && !ports.empty() ? ports : MakePorts(AdapterHelper().Install(link));
}

bool
IsFedBy(const Ptr<LinkNetDevice>& spoke, const Ptr<LinkNetDevice>& hub)
{
    if (const auto terminal = DynamicCast<TerminalNetDevice>(spoke))
    {
        return terminal->GetBase() == hub;
    }
    const Ptr<Channel> channel = hub->GetChannel();
    return spoke != hub && channel == spoke->GetChannel() && !DynamicCast<BaseNetDevice>(spoke) &&
           (!channel || channel->GetDevice(0) == hub);
}

void
RequireHubFirst(const Ports& ports)
{
    for (size_t index = 1; index < ports.size(); ++index)
    {
        if (!IsFedBy(ports[index], ports[0]))
        {
            throw InputError(
                Message("device ",
                        index,
                        " of a link does not hang on the first, which must be the OLT, "
                        "the base or the server's port"));
        }
    }
}

/// The windows of all fetches that cross a link go by its rate, wherever their cells are.
void
RefitWindows(Router* router)
{
    for (Server* server : router->GetServers())
    {
        if (server->role == NodeRole::CELL)
        {
            server->ResumeAll();
        }
    }
}

Server&
OpenToUsers(Router& router, const Ptr<LinkNetDevice>& access)
{
    Server* cell = router.FindAt(*access->GetNode());
    if (cell == nullptr || cell->role != NodeRole::CELL)
    {
        RefuseNode(access->GetNode(), "is to serve clients, but has no cell; install one first");
    }
    cell->access = access;
    cell->AddPort(access);
    return *cell;
}

void
FollowHandover(Router* router, uint32_t user, Ptr<BaseNetDevice> from, Ptr<BaseNetDevice> to)
{
    OpenToUsers(*router, from).HandOver(user, OpenToUsers(*router, to));
}

} // namespace

CacheHelper::CacheHelper(double capacityBytes, std::string policy)
    : m_capacityBytes(capacityBytes),
      m_policy(std::move(policy))
{
}

void
CacheHelper::SetBuffer(double capacityBytes, const Time& turnover)
{
    m_bufferBytes = capacityBytes;
    m_turnover = turnover;
}

void
CacheHelper::Install(const NodeContainer& nodes) const
{
    for (auto each = nodes.Begin(); each != nodes.End(); ++each)
    {
        const Ptr<Node>& node = *each;
        if (node->GetObject<CacheStore>() || node->GetObject<RelayBuffer>())
        {
            RefuseNode(node, "has a cache or a buffer already");
        }
        for (uint32_t index = 0; index < node->GetNApplications(); ++index)
        {
            const Ptr<Application> application = node->GetApplication(index);
            if (DynamicCast<ProxyApplication>(application) ||
                DynamicCast<OriginApplication>(application))
            {
                RefuseNode(node, "has a server already; install its cache first");
            }
        }
        const auto cache = CreateObject<CacheStore>();
        SetUnlessOverridden(cache, "Capacity", DoubleValue(m_capacityBytes));
        if (!m_policy.empty())
        {
            cache->SetPolicy(EvictionPolicy::Create(m_policy));
        }
        const auto buffer = CreateObject<RelayBuffer>();
        if (m_bufferBytes)
        {
            SetUnlessOverridden(buffer, "Capacity", DoubleValue(*m_bufferBytes));
            SetUnlessOverridden(buffer, "Turnover", TimeValue(m_turnover));
        }
        node->AggregateObject(cache);
        node->AggregateObject(buffer);
    }
}

ServerHelper::ServerHelper(Ptr<ContentService> service)
    : m_service(service)
{
}

ApplicationContainer
ServerHelper::Install(const NodeContainer& nodes, NodeRole role) const
{
    Router& router = Router::Of(*m_service);
    ApplicationContainer applications;
    for (auto each = nodes.Begin(); each != nodes.End(); ++each)
    {
        const Ptr<Node>& node = *each;
        if (router.FindAt(*node) != nullptr)
        {
            RefuseNode(node, "has a server already");
        }
        Ptr<Application> application;
        if (role == NodeRole::ORIGIN)
        {
            const auto origin = CreateObject<OriginApplication>();
            StartServer(*origin, node, m_service);
            application = origin;
        }
        else
        {
            const auto proxy = CreateObject<ProxyApplication>();
            StartServer(*proxy, node, m_service, role, router.GetFreeNumber(role));
            application = proxy;
        }
        node->AddApplication(application);
        applications.Add(application);
    }
    return applications;
}

void
ServerHelper::Join(const NetDeviceContainer& link) const
{
    Router& router = Router::Of(*m_service);
    const Ports ports = MakePorts(link);
    if (ports.size() == 4 && IsFedBy(ports[1], ports[0]) && IsFedBy(ports[3], ports[2]) &&
        ports[0]->GetNode() == ports[3]->GetNode() && ports[1]->GetNode() == ports[2]->GetNode())
    {
        router.JoinFibres({ports[0], ports[1]}, {ports[2], ports[3]});
        return;
    }
    RequireHubFirst(ports);
    for (const Ptr<LinkNetDevice>& port : ports)
    {
        if (port != ports[0])
        {
            router.Join(ports[0], port);
        }
        if (DynamicCast<AdapterNetDevice>(port))
        {
            port->TraceConnectWithoutContext("Reconfigured",
                                             MakeBoundCallback(RefitWindows, &router));
        }
    }
}

ClientHelper::ClientHelper(Ptr<ContentService> service)
    : m_service(service)
{
}

ApplicationContainer
ClientHelper::Install(const NetDeviceContainer& link) const
{
    Router& router = Router::Of(*m_service);
    const Ports ports = MakePorts(link);
    RequireHubFirst(ports);
    OpenToUsers(router, ports[0]);
    ApplicationContainer applications;
    for (auto port = ports.begin() + 1; port != ports.end(); ++port)
    {
        const auto& clients = router.GetClients();
        if (std::any_of(clients.begin(), clients.end(), [&](const auto& entry) {
                return entry.second.device == PeekPointer(*port);
            }))
        {
            RefuseNode((*port)->GetNode(), "has a client on this device already");
        }
        const uint32_t user = clients.empty() ? 0 : clients.rbegin()->first + 1;
        const auto client = CreateObject<ClientApplication>();
        (*port)->GetNode()->AddApplication(client);
        client->Connect(user, *port, m_service);
        // Only a radio's terminal has this trace source.
        (*port)->TraceConnectWithoutContext("HandedOver",
                                            MakeBoundCallback(FollowHandover, &router, user));
        applications.Add(client);
    }
    return applications;
}

Ptr<Workload>
ClientHelper::StartWorkload(const std::string& name, const Time& delay) const
{
    const auto workload = CreateByName<Workload>(name, "workload");
    StartWorkload(workload, delay);
    return workload;
}

void
ClientHelper::StartWorkload(Ptr<Workload> workload, const Time& delay) const
{
    if (m_service->GetCatalog().GetCount() == 0)
    {
        throw InputError("a workload needs files; give the ContentService a catalog first");
    }
    std::vector<Ptr<ClientApplication>> clients;
    for (const auto& [user, client] : Router::Of(*m_service).GetClients())
    {
        if (user != clients.size())
        {
            throw InputError(
                Message("a workload needs users numbered from 0 on, but there is no user ",
                        clients.size()));
        }
        clients.emplace_back(client.application);
    }
    workload->Attach(std::move(clients), m_service, streams::WORKLOAD);
    // ns-3 starts applications in the second round of events at time 0, a controller among them.
    Simulator::Schedule(delay, [workload] { Simulator::ScheduleNow(&Workload::Start, workload); });
    // This keeps it alive for as long as the simulation.
    Simulator::ScheduleDestroy([workload] {});
}

} // namespace ns3::fiwi
