// SPDX-License-Identifier: GPL-2.0-only
#include "fiwi-content-service.h"

#include "../problem/input-limits.h"
#include "../support/choices.h"
#include "packet-sampler.h"
#include "router.h"

#include "ns3/boolean.h"
#include "ns3/uinteger.h"

namespace ns3::fiwi
{

NS_OBJECT_ENSURE_REGISTERED(ContentService);

TypeId
ContentService::GetTypeId()
{
    const Transport usual;
    static TypeId tid =
        TypeId("ns3::fiwi::ContentService")
            .SetParent<Object>()
            .SetGroupName("Fiwi")
            .AddConstructor<ContentService>()
            .AddAttribute("PacketSize",
                          "The content bytes in a full packet.",
                          UintegerValue(usual.packetBytes),
                          MakeUintegerAccessor(&ContentService::m_packetBytes),
                          MakeUintegerChecker<uint32_t>(1, limits::PACKET_BYTES))
            .AddAttribute("Train",
                          "The back-to-back packets that one ns3::Packet stands for.",
                          UintegerValue(usual.train),
                          MakeUintegerAccessor(&ContentService::m_train),
                          MakeUintegerChecker<uint32_t>(1, limits::TRAIN))
            .AddAttribute("SinglePackets",
                          "With trains: about how many frames a run spends on timing single "
                          "packets. With 0 it has no packet delays.",
                          UintegerValue(1'500'000),
                          MakeUintegerAccessor(&ContentService::m_singlePackets),
                          MakeUintegerChecker<uint64_t>())
            .AddAttribute("ExpectedPackets",
                          "The packets over which those are spread, from now on. With 0 they thin "
                          "out as the run goes on.",
                          UintegerValue(0),
                          MakeUintegerAccessor(&ContentService::ExpectPackets,
                                               &ContentService::GetExpectedPackets),
                          MakeUintegerChecker<uint64_t>())
            .AddAttribute("Overheads",
                          "Whether links charge for content headers and requests.",
                          BooleanValue(usual.overheads),
                          MakeBooleanAccessor(&ContentService::m_overheads),
                          MakeBooleanChecker())
            .AddAttribute("Scheduler",
                          "How a link orders its concurrent transfers.",
                          ChoiceValue(choices::Schedulers(), usual.scheduling),
                          MakeChoiceAccessor(&ContentService::m_scheduling, choices::Schedulers()),
                          MakeChoiceChecker(choices::Schedulers()))
            .AddAttribute("Forwarding",
                          "How a cell relays what it fetches.",
                          ChoiceValue(choices::Forwardings(), usual.forwarding),
                          MakeChoiceAccessor(&ContentService::m_forwarding, choices::Forwardings()),
                          MakeChoiceChecker(choices::Forwardings()))
            .AddAttribute("TransfersPerUser",
                          "The requests of one user that round robin serves at once.",
                          UintegerValue(usual.transfersPerUser),
                          MakeUintegerAccessor(&ContentService::m_transfersPerUser),
                          MakeUintegerChecker<uint32_t>(1))
            .AddAttribute("ShareFetches",
                          "Whether a cell's concurrent misses for one file share a fetch.",
                          BooleanValue(usual.shareFetches),
                          MakeBooleanAccessor(&ContentService::m_shareFetches),
                          MakeBooleanChecker())
            .AddTraceSource("CatalogChanged",
                            "The catalog was replaced.",
                            MakeTraceSourceAccessor(&ContentService::m_catalogTrace),
                            "ns3::fiwi::ContentService::CatalogTracedCallback");
    return tid;
}

ContentService::ContentService()
    : m_sampler(std::make_unique<PacketSampler>(*this)),
      m_router(std::make_unique<Router>(*this))
{
}

ContentService::~ContentService() = default;

void
ContentService::SetRouting(Ptr<RoutingStrategy> strategy)
{
    m_router->SetStrategy(strategy);
}

Ptr<RoutingStrategy>
ContentService::GetRouting() const
{
    return m_router->GetStrategy();
}

void
ContentService::ExpectPackets(uint64_t packets)
{
    m_expectedPackets = packets;
    m_sampler->Restart();
}

uint64_t
ContentService::GetExpectedPackets() const
{
    return m_expectedPackets;
}

void
ContentService::SetCatalog(const Catalog& catalog)
{
    m_catalog = catalog;
    m_catalogTrace(m_catalog);
}

const Catalog&
ContentService::GetCatalog() const
{
    return m_catalog;
}

void
ContentService::SetTransport(const Transport& transport)
{
    SetUnlessOverridden(this, "PacketSize", UintegerValue(transport.packetBytes));
    SetUnlessOverridden(this, "Train", UintegerValue(transport.train));
    SetUnlessOverridden(this, "Overheads", BooleanValue(transport.overheads));
    SetUnlessOverridden(this,
                        "Scheduler",
                        ChoiceValue(choices::Schedulers(), transport.scheduling));
    SetUnlessOverridden(this,
                        "Forwarding",
                        ChoiceValue(choices::Forwardings(), transport.forwarding));
    SetUnlessOverridden(this, "TransfersPerUser", UintegerValue(transport.transfersPerUser));
    SetUnlessOverridden(this, "ShareFetches", BooleanValue(transport.shareFetches));
}

Transport
ContentService::GetTransport() const
{
    return {m_packetBytes,
            m_train,
            m_overheads,
            m_scheduling,
            m_forwarding,
            m_transfersPerUser,
            m_shareFetches};
}

} // namespace ns3::fiwi
