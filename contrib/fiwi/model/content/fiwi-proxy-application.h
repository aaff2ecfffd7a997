#pragma once

#include "ns3/application.h"
#include "ns3/fiwi-cache-store.h"
#include "ns3/fiwi-content-header.h"
#include "ns3/fiwi-content-service.h"
#include "ns3/fiwi-link-net-device.h"

#include <memory>
#include <unordered_map>

namespace ns3::fiwi
{

struct Order;
struct Relay;
class Transfer;

/**
 * A cell's server. It answers users from the CacheStore of its node, and fetches the rest from the
 * origin through the node's RelayBuffer.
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
    void Serve(uint32_t cell, Ptr<LinkNetDevice> access, Ptr<LinkNetDevice> backhaul, Mac48Address origin, Ptr<ContentService> service);
    /// The requested bytes that are neither on their way from the origin nor with the radio.
    uint64_t GetPendingBytes() const;

  private:
    struct Client;

    void DoDispose() override;
    void OnRequest(const Frame& frame);
    void OnFetched(Frame& frame);
    void OnSent(const Frame& frame);
    void Admit(Client& client);
    void ResumeAll();

    uint32_t m_cell{0};
    Ptr<ContentService> m_service;
    Ptr<CacheStore> m_cache;
    std::unique_ptr<Relay> m_relay;
    std::unordered_map<uint32_t, std::unique_ptr<Client>> m_clients;
    std::unordered_map<uint64_t, std::shared_ptr<Transfer>> m_transfers;
    TracedCallback<const ContentHeader&, uint64_t> m_requestTrace;
};

} // namespace ns3::fiwi
