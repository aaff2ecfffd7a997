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

template <typename Pointer>
class KeyTable;
struct Order;
struct Relay;
class Transfer;

/**
 * A cell's server. It answers users from the CacheStore of its node, and fetches the rest from the
 * origin through the node's RelayBuffer. @ingroup fiwi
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
    struct Client;

    void DoDispose() override;
    void OnRequest(const Frame& frame);
    void OnFetched(Frame& frame);
    void OnSent(const Frame& frame);
    Client& GetClient(uint32_t user);
    void Admit(Client& client);
    void Begin(Order order);

    /// Abandons transfers, and returns what is left of them, the oldest request first.
    std::deque<Order> TakeBack(const std::function<bool(const Transfer&)>& matches);
    /// Queues an order wherever its user is now.
    void Adopt(Order order);
    void OnBlocked();
    void ClearTheWay();

    uint32_t m_cell{0};
    Time m_interruption;
    bool m_anyStalled{false};
    EventId m_clearing;
    Ptr<ContentService> m_service;
    Ptr<CacheStore> m_cache;
    std::unique_ptr<Relay> m_relay;
    std::unordered_map<uint32_t, std::unique_ptr<Client>> m_clients;
    std::unique_ptr<KeyTable<std::shared_ptr<Transfer>>> m_transfers; ///< by request key
    TracedCallback<const ContentHeader&, uint64_t> m_requestTrace;
};

} // namespace ns3::fiwi
