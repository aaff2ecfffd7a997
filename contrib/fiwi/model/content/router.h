// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "ns3/fiwi-link-net-device.h"
#include "ns3/fiwi-routing-strategy.h"
#include "ns3/traced-callback.h"

#include <array>
#include <deque>
#include <map>
#include <unordered_map>

namespace ns3::fiwi
{

class ClientApplication;
class ContentService;
class Server;

/// One direction in which content can pass between two servers, as devices.
struct LiveHop
{
    Server* supplier{nullptr}; ///< null for a device that is known only by its address
    Server* asker{nullptr};
    Ptr<LinkNetDevice> supplyDevice; ///< null likewise
    Mac48Address supplyTo;
    Ptr<LinkNetDevice> askDevice;
    Mac48Address askTo;
    /// The end that has only one peer, and so knows the round trip and the propagation.
    Ptr<LinkNetDevice> spoke;
    LinkType type{LinkType::WIRE};
    bool planned{false};
    bool failed{false};

    bool IsWorking() const;
    double GetRateBps(uint32_t lane) const;
    double GetRoundTripS() const;
};

/// The hops that a request crosses, from the node that asks outwards.
using LiveWay = std::vector<const LiveHop*>;

/// A user's client, and the device through which it asks.
struct LiveClient
{
    ClientApplication* application{nullptr};
    LinkNetDevice* device{nullptr};
};

/// Knows the servers and clients of one ContentService and the links between the servers, and finds
/// requests their way.
class Router
{
  public:
    explicit Router(const ContentService& service);
    static Router& Of(const ContentService& service);

    void Add(Server& server);
    void Add(uint32_t user, const LiveClient& client);
    /// The first number after those that the servers of this role have.
    uint32_t GetFreeNumber(NodeRole role) const;
    /// Forgets everything, as soon as one server is disposed of.
    void Clear();
    /// Lets content pass both ways between a PON's OLT or a radio's base, and one of its peers.
    void Join(Ptr<LinkNetDevice> hub, Ptr<LinkNetDevice> spoke, bool planned = false);
    /// Lets content pass from one node to another over a wire, made of a one-way fibre each way.
    void JoinFibres(const std::array<Ptr<LinkNetDevice>, 2>& there,
                    const std::array<Ptr<LinkNetDevice>, 2>& back);
    /// Joins a device to whichever has this address, once that is needed.
    void JoinGateway(Ptr<LinkNetDevice> device, Mac48Address gateway);

    void SetStrategy(Ptr<RoutingStrategy> strategy);
    Ptr<RoutingStrategy> GetStrategy();

    /// In the order of GraphState::nodes.
    const std::vector<Server*>& GetServers();
    /// By user.
    const std::map<uint32_t, LiveClient>& GetClients() const;
    /// In the order of GraphState::hops.
    const std::deque<LiveHop>& GetHops();
    const Routes& GetRoutes();
    /// The graph with the rates that hold now.
    GraphState Describe();
    /// Null if there is none of that name.
    Server* Find(const std::string& name) const;
    /// Null if the node has none.
    Server* FindAt(const Node& node) const;
    bool Holds(uint32_t node, uint32_t file);

    /// The way of a cell's miss, as the strategy has it; null if no node with the file can be
    /// reached.
    std::shared_ptr<const LiveWay> FindWay(const Server& server, uint32_t file);
    /// See Routes::FindVia().
    std::shared_ptr<const LiveWay> FindVia(uint32_t node, std::optional<uint32_t> supplier);
    /// Null if the server is cut off.
    std::shared_ptr<const LiveWay> FindWayToOrigin(const Server& server);
    /// Offers a file that has come along a way to the cache of the node that asked at one position.
    void OfferCopy(const LiveWay& way,
                   size_t position,
                   size_t supplied,
                   uint32_t file,
                   uint64_t bytes);

    /// Has the ways found anew, from the devices as they then are.
    void ForgetWays();

    /// Takes a node out for good, and has all fetches through it find another way.
    void Fail(Server& server);
    /// The same for the links between two nodes.
    void Fail(const Server& one, const Server& other);

    /// Fires when a link or node has come or gone, so that requests may take other ways.
    TracedCallback<> waysChanged;

  private:
    void Settle();
    void Reroute();
    Server* FindOwner(const LinkNetDevice& device) const;

    const ContentService& m_service;
    Ptr<RoutingStrategy> m_strategy;
    std::vector<Server*> m_servers;
    std::unordered_map<uint32_t, Server*> m_serverOfNode;
    std::array<uint32_t, 3> m_freeNumbers{}; ///< by role
    std::map<uint32_t, LiveClient> m_clients;
    std::deque<LiveHop> m_hops;
    std::vector<std::pair<Ptr<LinkNetDevice>, Mac48Address>> m_gateways;
    bool m_settled{false};
    std::optional<Routes> m_routes;
    std::unordered_map<uint64_t, std::shared_ptr<const LiveWay>> m_ways; ///< by node and supplier
};

} // namespace ns3::fiwi
