// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "ns3/fiwi-controller.h"
#include "ns3/fiwi-deployment.h"
#include "ns3/fiwi-origin-application.h"
#include "ns3/fiwi-power-model.h"
#include "ns3/fiwi-proxy-application.h"
#include "ns3/fiwi-relay-buffer.h"
#include "ns3/node-container.h"

namespace ns3::fiwi
{

struct GraphSites;

/// The ns-3 objects of one cell.
struct Cell
{
    Ptr<Node> node;              ///< holds the objects below
    Ptr<BaseNetDevice> access;   ///< towards its users
    Ptr<LinkNetDevice> backhaul; ///< towards the origin: an ONU or a radio terminal
    Ptr<CacheStore> cache;       ///< its cache
    Ptr<RelayBuffer> buffer;     ///< its relay buffer
    Ptr<PowerModel> power;       ///< its budget and energy
    Ptr<ProxyApplication> proxy; ///< its server
};

/// The ns-3 objects of one user.
struct User
{
    Ptr<Node> node;                ///< holds the objects below
    Ptr<TerminalNetDevice> access; ///< towards its cell
    Ptr<ClientApplication> client; ///< asks for files
};

/// Where the bytes that users asked for are. The last three always sum to the first.
struct ByteLedger
{
    uint64_t requested{0}; ///< by all users so far
    uint64_t delivered{0}; ///< arrived at their users
    uint64_t inFlight{0};  ///< found in a message, a queue, a cell or the origin
    uint64_t dropped{0};   ///< reported by a device's Drop trace source, and not sent again
};

/**
 * Installs a deployment as ns-3 nodes, devices and applications, and gives access to them. The
 * objects live until Simulator::Destroy(); copies of a Network refer to the same ones.
 * @ingroup fiwi
 */
class Network
{
  public:
    /// Installs. @throws InputError
    explicit Network(const Deployment& deployment);

    /// Chooses the optimizer by TypeId name or short name. @throws InputError
    void SetOptimizer(const std::string& name);
    /// Makes a workload by TypeId name or short name, and starts it. Its attributes can be set
    /// until then.
    Ptr<Workload> StartWorkload(const std::string& name);
    /// Starts a workload once the simulation runs and has a plan. A network takes only one.
    void StartWorkload(Ptr<Workload> workload);

    /// The cells, by index.
    const std::vector<Cell>& GetCells() const;
    /// The relays, by index. They have no `access`, and a `backhaul` only if a link leads down to
    /// them.
    const std::vector<Cell>& GetRelays() const;
    /// The users, by index.
    const std::vector<User>& GetUsers() const;
    /// The node of the origin, the OLTs and the controller.
    Ptr<Node> GetOriginNode() const;
    /// The origin's devices: one OLT per PON, or the wireless backhaul's base.
    const std::vector<Ptr<LinkNetDevice>>& GetOriginDevices() const;
    /// The origin's server.
    Ptr<OriginApplication> GetOrigin() const;
    /// The controller.
    Ptr<Controller> GetController() const;
    /// The catalog and transport.
    Ptr<ContentService> GetService() const;
    /// The channel between cells and users.
    Ptr<OfdmaChannel> GetAccessChannel() const;
    /// All devices of the origin, the cells and the users.
    std::vector<Ptr<LinkNetDevice>> GetDevices() const;
    /// Counts the requested bytes, each where it is now.
    ByteLedger GetLedger() const;

  private:
    static Cell InstallStore(const CellSite& site,
                             Ptr<OfdmaChannel> access,
                             const Catalog& catalog,
                             uint32_t index);
    void InstallUser(const Deployment& deployment, const UserSite& site);
    void InstallServers(const GraphSites& graph, const std::vector<Ptr<Node>>& nodes);
    void InstallLinks(const Deployment& deployment,
                      const GraphSites& graph,
                      const std::vector<Ptr<Node>>& nodes);
    void FindBackhauls(const Deployment& deployment);
    void InstallController(const Deployment& deployment);
    void CountDrops();

    std::string m_kind;
    Workload::Requests m_firstRequests;
    Ptr<ContentService> m_service;
    Ptr<OfdmaChannel> m_access;
    Ptr<Node> m_originNode;
    std::vector<Ptr<LinkNetDevice>> m_originDevices;
    Ptr<OriginApplication> m_origin;
    Ptr<Controller> m_controller;
    std::vector<Cell> m_cells;
    std::vector<Cell> m_relays;
    std::vector<User> m_users;
    std::shared_ptr<uint64_t> m_droppedBytes;
};

} // namespace ns3::fiwi
