// SPDX-License-Identifier: GPL-2.0-only
#include "router.h"

#include "../link/address-key.h"
#include "../problem/message.h"
#include "../problem/transport-rules.h"
#include "../support/sim-time.h"
#include "../support/type-names.h"
#include "server.h"

#include "ns3/channel.h"
#include "ns3/fiwi-error.h"

#include <algorithm>

namespace ns3::fiwi
{

bool
LiveHop::IsWorking() const
{
    return !failed && asker->working && (supplier == nullptr || supplier->working);
}

double
LiveHop::GetRateBps(uint32_t lane) const
{
    return supplyDevice ? supplyDevice->GetSendRateBps(supplyTo, lane)
                        : askDevice->GetReceiveRateBps(lane);
}

double
LiveHop::GetRoundTripS() const
{
    // Where packets get lost, a window must also last while one is asked for again.
    const bool lossy = supplyDevice && supplyDevice->GetPacketLoss() > 0;
    return ToSeconds(spoke->GetRoundTrip()) * (lossy ? 2 : 1);
}

Router::Router(const ContentService& service)
    : m_service(service)
{
}

Router&
Router::Of(const ContentService& service)
{
    return *service.m_router;
}

void
Router::Add(Server& server)
{
    m_servers.push_back(&server);
    m_serverOfNode[server.node->GetId()] = &server;
    uint32_t& number = m_freeNumbers.at(static_cast<size_t>(server.role));
    number = std::max(number, server.cell + 1);
    m_settled = false;
}

void
Router::Add(uint32_t user, const LiveClient& client)
{
    m_clients[user] = client;
}

uint32_t
Router::GetFreeNumber(NodeRole role) const
{
    return m_freeNumbers.at(static_cast<size_t>(role));
}

const std::map<uint32_t, LiveClient>&
Router::GetClients() const
{
    return m_clients;
}

void
Router::Clear()
{
    m_servers.clear();
    m_serverOfNode.clear();
    m_clients.clear();
    m_gateways.clear();
    m_ways.clear();
    m_hops.clear();
    m_settled = false;
}

Server*
Router::FindAt(const Node& node) const
{
    const auto found = m_serverOfNode.find(node.GetId());
    return found != m_serverOfNode.end() ? found->second : nullptr;
}

Server*
Router::FindOwner(const LinkNetDevice& device) const
{
    Server* owner = FindAt(*device.GetNode());
    if (owner == nullptr)
    {
        throw InputError(Message("node ",
                                 device.GetNode()->GetId(),
                                 " is to pass content on, but has no server; install one first"));
    }
    return owner;
}

void
Router::Join(Ptr<LinkNetDevice> hub, Ptr<LinkNetDevice> spoke, bool planned)
{
    for (const auto& [from, to] : {std::pair(hub, spoke), std::pair(spoke, hub)})
    {
        FindOwner(*from)->AddPort(from);
        m_hops.push_back({FindOwner(*from),
                          FindOwner(*to),
                          from,
                          to->GetMac(),
                          to,
                          from->GetMac(),
                          spoke,
                          spoke->GetLinkType(),
                          planned && from == hub});
    }
    m_settled = false;
}

void
Router::JoinFibres(const std::array<Ptr<LinkNetDevice>, 2>& there,
                   const std::array<Ptr<LinkNetDevice>, 2>& back)
{
    for (const auto& [data, asking] : {std::pair(there, back), std::pair(back, there)})
    {
        FindOwner(*data[0])->AddPort(data[0]);
        FindOwner(*data[1])->AddPort(data[1]);
        m_hops.push_back({FindOwner(*data[0]),
                          FindOwner(*data[1]),
                          data[0],
                          data[1]->GetMac(),
                          asking[0],
                          asking[1]->GetMac(),
                          data[1]});
    }
    m_settled = false;
}

void
Router::JoinGateway(Ptr<LinkNetDevice> device, Mac48Address gateway)
{
    m_gateways.emplace_back(device, gateway);
    m_settled = false;
}

void
Router::Settle()
{
    if (std::exchange(m_settled, true))
    {
        return;
    }
    std::unordered_map<uint64_t, Ptr<LinkNetDevice>> ports;
    for (size_t index = 0; index < m_servers.size() && !m_gateways.empty(); ++index)
    {
        m_servers[index]->ForEachPort(
            [&](const Ptr<LinkNetDevice>& port) { ports[AddressKey(port->GetMac())] = port; });
    }
    for (const auto& [device, gateway] : std::exchange(m_gateways, {}))
    {
        const LinkType type = device->GetLinkType();
        if (const auto hub = ports.find(AddressKey(gateway)); hub != ports.end())
        {
            Join(hub->second, device, type == LinkType::RADIO);
            continue;
        }
        m_hops.push_back({nullptr, FindOwner(*device), {}, {}, device, gateway, device, type});
    }
    std::stable_sort(m_servers.begin(), m_servers.end(), [](const Server* a, const Server* b) {
        return std::pair(a->role, a->cell) < std::pair(b->role, b->cell);
    });
    for (uint32_t index = 0; index < m_servers.size(); ++index)
    {
        m_servers[index]->index = index;
    }
    ForgetWays();
    m_settled = true;
}

void
Router::SetStrategy(Ptr<RoutingStrategy> strategy)
{
    m_strategy = strategy;
    m_strategy->m_router = this;
    m_routes.reset();
}

Ptr<RoutingStrategy>
Router::GetStrategy()
{
    if (!m_strategy)
    {
        SetStrategy(RoutingStrategy::Create("path"));
    }
    return m_strategy;
}

const std::vector<Server*>&
Router::GetServers()
{
    Settle();
    return m_servers;
}

const std::deque<LiveHop>&
Router::GetHops()
{
    Settle();
    return m_hops;
}

GraphState
Router::Describe()
{
    GraphState graph;
    graph.routing = ShortName(GetStrategy()->GetInstanceTypeId(), RoutingStrategy::GetTypeId());
    graph.copies = m_strategy->m_copies;
    for (const Server* server : GetServers())
    {
        graph.nodes.push_back({server->name,
                               server->role,
                               server->cache ? 8 * server->cache->GetCapacityBytes() : 0,
                               server->working});
    }
    const Transport transport = m_service.GetTransport();
    const uint32_t packetBytes = transport.packetBytes + HeaderBytes(transport);
    // Senders on one channel share a transmitter if they say so, as ONUs may the upstream.
    std::map<std::tuple<const Object*, bool, uint64_t>, uint32_t> transmitters;
    for (const LiveHop& hop : m_hops)
    {
        if (hop.supplier == nullptr)
        {
            graph.nodes.push_back({Message("gateway", graph.nodes.size()), NodeRole::ORIGIN});
        }
        const LinkNetDevice& sender = hop.supplyDevice ? *hop.supplyDevice : *hop.askDevice;
        const Object* medium = PeekPointer(sender.GetChannel());
        const auto [known, fresh] =
            transmitters.try_emplace({medium != nullptr ? medium : &sender,
                                      hop.supplyDevice == hop.spoke,
                                      sender.GetLinkId(hop.supplyTo, DEFAULT_LANE)},
                                     graph.transmitters.size());
        if (fresh)
        {
            graph.transmitters.push_back(
                {hop.type,
                 hop.planned
                     ? FeederState()
                     : sender.DescribeSending(hop.supplyTo, transport.packetBytes, packetBytes),
                 sender.GetPacketLoss(),
                 hop.planned});
        }
        // Ways must not change with a plan, so a hop whose rate is yet to be planned has a nominal
        // one.
        const double rateBps = graph.transmitters[known->second].rates.contentRateBps;
        const double roundTripS = hop.GetRoundTripS();
        graph.hops.push_back({hop.supplier != nullptr
                                  ? hop.supplier->index
                                  : static_cast<uint32_t>(graph.nodes.size() - 1),
                              hop.asker->index,
                              known->second,
                              ToSeconds(hop.spoke->GetPropagationDelay()),
                              roundTripS,
                              roundTripS / 2 + 8 * packetBytes / (rateBps > 0 ? rateBps : 1e8),
                              hop.IsWorking()});
    }
    return graph;
}

const Routes&
Router::GetRoutes()
{
    Settle();
    if (!m_routes)
    {
        m_routes.emplace(Describe());
    }
    return *m_routes;
}

Server*
Router::Find(const std::string& name) const
{
    const auto found = std::find_if(m_servers.begin(), m_servers.end(), [&](const Server* server) {
        return server->name == name;
    });
    return found != m_servers.end() ? *found : nullptr;
}

bool
Router::Holds(uint32_t node, uint32_t file)
{
    const Server& server = *GetServers().at(node);
    const uint64_t bytes = m_service.GetCatalog().GetWholeBytes(file);
    return server.working && server.GetCachedBytes(file, bytes) == bytes;
}

std::shared_ptr<const LiveWay>
Router::FindVia(uint32_t node, std::optional<uint32_t> supplier)
{
    const Routes& routes = GetRoutes();
    const auto [entry, fresh] = m_ways.try_emplace(uint64_t{node} << 32 | supplier.value_or(node));
    if (const auto hops = fresh ? routes.FindVia(node, supplier) : std::nullopt)
    {
        LiveWay way;
        for (uint32_t hop : *hops)
        {
            way.push_back(&m_hops[hop]);
        }
        entry->second = std::make_shared<const LiveWay>(std::move(way));
    }
    return entry->second;
}

std::shared_ptr<const LiveWay>
Router::FindWayToOrigin(const Server& server)
{
    Settle();
    return FindVia(server.index, {});
}

std::shared_ptr<const LiveWay>
Router::FindWay(const Server& server, uint32_t file)
{
    Settle();
    const std::optional<uint32_t> supplier = GetStrategy()->ChooseSupplier(server.index, file);
    if (supplier && *supplier >= m_servers.size())
    {
        throw InputError(Message("routing: the strategy chose node ",
                                 *supplier,
                                 ", but there are ",
                                 m_servers.size(),
                                 ", counted from 0"));
    }
    const std::shared_ptr<const LiveWay> way = FindVia(server.index, supplier);
    const auto supplies = [&](const LiveHop* hop) {
        return hop->supplier == nullptr || Holds(hop->supplier->index, file);
    };
    return way && std::any_of(way->rbegin(), way->rend(), supplies) ? way : nullptr;
}

void
Router::OfferCopy(const LiveWay& way,
                  size_t position,
                  size_t supplied,
                  uint32_t file,
                  uint64_t bytes)
{
    const Server& server = *way[position]->asker;
    if (!server.cache || !server.cache->GetPolicy())
    {
        return;
    }
    PassedCache passed{server.index, file};
    for (size_t other = 0; other < supplied; ++other)
    {
        const Ptr<CacheStore>& cache = way[other]->asker->cache;
        if (other != position && cache && cache->GetCapacityBytes() > 0)
        {
            ++(other < position ? passed.cachesBelow : passed.cachesAbove);
        }
    }
    if (GetStrategy()->KeepsCopy(passed))
    {
        server.cache->Offer(file, bytes);
    }
}

void
Router::ForgetWays()
{
    m_routes.reset();
    m_ways.clear();
    waysChanged();
}

void
Router::Reroute()
{
    ForgetWays();
    for (Server* server : GetServers())
    {
        server->Reroute();
    }
}

void
Router::Fail(Server& server)
{
    server.working = false;
    Reroute();
}

void
Router::Fail(const Server& one, const Server& other)
{
    Settle();
    for (LiveHop& hop : m_hops)
    {
        if ((hop.supplier == &one && hop.asker == &other) ||
            (hop.supplier == &other && hop.asker == &one))
        {
            hop.failed = true;
        }
    }
    Reroute();
}

} // namespace ns3::fiwi
