// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "ns3/application.h"
#include "ns3/fiwi-cache-store.h"
#include "ns3/fiwi-content-header.h"
#include "ns3/fiwi-content-service.h"
#include "ns3/fiwi-link-net-device.h"

#include <deque>
#include <memory>
#include <unordered_map>

namespace ns3::fiwi
{

class Server;

/**
 * The server of a cell or a relay. It answers users and other servers from the CacheStore of its
 * node, if that has one, and fetches the rest from the next node through the node's RelayBuffer.
 * @ingroup fiwi
 */
class ProxyApplication : public Application
{
  public:
    /// The signature of the trace source Request.
    using RequestTracedCallback = void (*)(const ContentHeader& request, uint64_t cachedBytes);

    /// The TypeId.
    static TypeId GetTypeId();
    ProxyApplication();
    ~ProxyApplication() override;

    /// Starts serving as this cell, between two devices of its node.
    void Serve(uint32_t cell,
               Ptr<LinkNetDevice> access,
               Ptr<LinkNetDevice> backhaul,
               Mac48Address origin,
               Ptr<ContentService> service);
    /// The requested bytes that wait in this cell: not yet fetched, or not yet given to the radio.
    uint64_t GetPendingBytes() const;
    /// The bytes that it asked the origin for, no longer wants, and has not received.
    uint64_t GetUnwantedBytes() const;
    /// The bytes that it fetched and threw away, as their user had left or lost its grants.
    uint64_t GetDiscardedBytes() const;

    /// Passes what is left of a user's requests to another cell, which the user has just joined.
    void HandOver(uint32_t user, ProxyApplication& next);
    /// Lets each transfer continue at the links' present rates. New access grants call this.
    void ResumeAll();

  private:
    friend Server& StartServer(ProxyApplication&,
                               Ptr<Node>,
                               Ptr<ContentService>,
                               NodeRole,
                               uint32_t);

    void DoDispose() override;

    Time m_interruption;
    std::unique_ptr<Server> m_server;
    TracedCallback<const ContentHeader&, uint64_t> m_requestTrace;
};

} // namespace ns3::fiwi
