// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "ns3/fiwi-routing-strategy.h"
#include "ns3/fiwi-snapshot.h"
#include "ns3/object.h"
#include "ns3/traced-callback.h"

#include <memory>

namespace ns3::fiwi
{

class PacketSampler;
class Router;

/// What a network's origin, proxies and clients have in common: the catalog, and how it travels.
/// @ingroup fiwi
class ContentService : public Object
{
  public:
    /// The signature of the trace source CatalogChanged.
    using CatalogTracedCallback = void (*)(const Catalog& catalog);

    /// The TypeId.
    static TypeId GetTypeId();
    ContentService();
    ~ContentService() override;

    /// Replaces the catalog. During a run only the popularities may differ.
    void SetCatalog(const Catalog& catalog);
    /// The files.
    const Catalog& GetCatalog() const;
    /// Sets the attributes, except those whose default the user has changed. Not during a run.
    void SetTransport(const Transport& transport);
    /// The attributes as plain values.
    Transport GetTransport() const;

    /// Chooses whom cells ask for what they lack. A strategy serves only one network.
    void SetRouting(Ptr<RoutingStrategy> strategy);
    /// That strategy; `path` unless another was chosen.
    Ptr<RoutingStrategy> GetRouting() const;

  private:
    friend class PacketSampler;
    friend class Router;

    void ExpectPackets(uint64_t packets);
    uint64_t GetExpectedPackets() const;

    Catalog m_catalog;
    uint32_t m_packetBytes{0};
    uint32_t m_train{0};
    bool m_overheads{true};
    Scheduling m_scheduling{Scheduling::ROUND_ROBIN};
    Forwarding m_forwarding{Forwarding::CUT_THROUGH};
    uint32_t m_transfersPerUser{0};
    bool m_shareFetches{false};
    uint64_t m_singlePackets{0};
    uint64_t m_expectedPackets{0};
    std::unique_ptr<PacketSampler> m_sampler;
    std::unique_ptr<Router> m_router;
    TracedCallback<const Catalog&> m_catalogTrace;
};

} // namespace ns3::fiwi
