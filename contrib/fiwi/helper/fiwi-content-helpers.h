// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "ns3/application-container.h"
#include "ns3/fiwi-workload.h"
#include "ns3/net-device-container.h"
#include "ns3/node-container.h"

#include <optional>

/// Wires a network by hand, in this order: caches, servers, the links between them, and clients.
namespace ns3::fiwi
{

/// Gives nodes a CacheStore and a RelayBuffer. @ingroup fiwi
class CacheHelper
{
  public:
    /// @param policy an EvictionPolicy's name; empty if you or a plan fill the cache
    explicit CacheHelper(double capacityBytes, std::string policy = "lru");

    /// Sizes the buffer; see RelayBuffer. Otherwise it has its attributes' defaults.
    void SetBuffer(double capacityBytes, const Time& turnover = Time());
    /// @throws InputError if a node has a cache or a server already.
    void Install(const NodeContainer& nodes) const;

  private:
    double m_capacityBytes;
    std::string m_policy;
    std::optional<double> m_bufferBytes;
    Time m_turnover;
};

/// Installs the servers of one ContentService, and joins them. @ingroup fiwi
class ServerHelper
{
  public:
    explicit ServerHelper(Ptr<ContentService> service);

    /**
     * Gives each node an OriginApplication or a ProxyApplication. Cells are numbered from 0 in the
     * order in which they are installed. @throws InputError if a node has a server already.
     */
    ApplicationContainer Install(const NodeContainer& nodes, NodeRole role) const;

    /**
     * Lets content pass both ways between the server at the first device and those at the others.
     * @param link what the helper of a PON, radio, wire or adapter returned; any other devices get
     * adapters
     * @throws InputError
     */
    void Join(const NetDeviceContainer& link) const;

  private:
    Ptr<ContentService> m_service;
};

/// Installs the clients of one ContentService, and has them ask for files. @ingroup fiwi
class ClientHelper
{
  public:
    explicit ClientHelper(Ptr<ContentService> service);

    /**
     * Gives the node of each device but the first a ClientApplication, which the cell at the first
     * device serves. Users are numbered from 0 in the order in which they are installed.
     * @param link as for ServerHelper::Join(), but no wire
     * @throws InputError
     */
    ApplicationContainer Install(const NetDeviceContainer& link) const;

    /// Makes a workload by TypeId name or short name, and starts it. Its attributes can be set
    /// until then.
    Ptr<Workload> StartWorkload(const std::string& name, const Time& delay = Time()) const;
    /// Starts a workload on all clients that the service has by now. @throws InputError
    void StartWorkload(Ptr<Workload> workload, const Time& delay = Time()) const;

  private:
    Ptr<ContentService> m_service;
};

} // namespace ns3::fiwi
