// SPDX-License-Identifier: GPL-2.0-only
#include "fiwi-proxy-application.h"

#include "../link/key-table.h"
#include "../problem/transport-rules.h"
#include "../support/log.h"
#include "content-frames.h"
#include "proxy-client.h"

namespace ns3::fiwi
{

NS_OBJECT_ENSURE_REGISTERED(ProxyApplication);

TypeId
ProxyApplication::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::fiwi::ProxyApplication")
            .SetParent<Application>()
            .SetGroupName("Fiwi")
            .AddConstructor<ProxyApplication>()
            .AddAttribute("Interruption",
                          "How long a user who joins this cell gets nothing.",
                          TimeValue(Seconds(0)),
                          MakeTimeAccessor(&ProxyApplication::m_interruption),
                          MakeTimeChecker(Seconds(0)))
            .AddTraceSource("Request",
                            "A request arrived, and so many of its bytes are cached.",
                            MakeTraceSourceAccessor(&ProxyApplication::m_requestTrace),
                            "ns3::fiwi::ProxyApplication::RequestTracedCallback");
    return tid;
}

ProxyApplication::ProxyApplication()
    : m_transfers(std::make_unique<KeyTable<std::shared_ptr<Transfer>>>())
{
}

ProxyApplication::~ProxyApplication() = default;

void
ProxyApplication::DoDispose()
{
    *m_transfers = {};
    m_clients.clear();
    m_relay.reset();
    m_cache = nullptr;
    m_service = nullptr;
    Application::DoDispose();
}

void
ProxyApplication::Serve(uint32_t cell,
                        Ptr<LinkNetDevice> access,
                        Ptr<LinkNetDevice> backhaul,
                        Mac48Address origin,
                        Ptr<ContentService> service)
{
    m_cell = cell;
    m_service = service;
    m_cache = access->GetNode()->GetObject<CacheStore>();
    m_relay = std::make_unique<Relay>(Relay{{},
                                            access,
                                            backhaul,
                                            origin,
                                            access->GetNode()->GetObject<RelayBuffer>(),
                                            {},
                                            [this] { OnBlocked(); },
                                            &PacketSampler::Of(*service),
                                            {}});
    m_relay->sampler->AddServer([this](PacketSampler::Survey& survey) {
        if (m_relay)
        {
            m_relay->timedTransfers.clear();
            m_transfers->ForEach([&](const auto& transfer) { transfer->AddTo(survey); });
        }
    });
    access->SetFrameReceiver(ContentHeader::PROTOCOL, [this](Frame& frame) { OnRequest(frame); });
    access->SetSentHandler([this](const Frame& frame) { OnSent(frame); });
    access->TraceConnectWithoutContext("Reconfigured",
                                       MakeCallback(&ProxyApplication::ResumeAll, this));
    backhaul->SetFrameReceiver(ContentHeader::PROTOCOL, [this](Frame& frame) { OnFetched(frame); });
}

void
ProxyApplication::OnRequest(const Frame& frame)
{
    m_relay->transport = m_service->GetTransport();
    Order order{PeekContent(frame), frame.source, 0, frame.hop.arrived, {}};
    ContentHeader& request = order.request;
    request.cell = m_cell;
    order.cachedBytes = m_cache->Lookup(request.file, request.length);
    FIWI_LOG(proxy, INFO, "cell " << m_cell << ": " << request << " cached=" << order.cachedBytes);
    m_requestTrace(request, order.cachedBytes);

    Client& client = GetClient(request.user);
    if (client.movedTo != nullptr)
    {
        Adopt(std::move(order));
        return;
    }
    client.waiting.push_back(std::move(order));
    Admit(client);
}

ProxyApplication::Client&
ProxyApplication::GetClient(uint32_t user)
{
    std::unique_ptr<Client>& client = m_clients[user];
    if (!client)
    {
        client = std::make_unique<Client>();
    }
    return *client;
}

void
ProxyApplication::Admit(Client& client)
{
    while (!client.waiting.empty() && client.admitted < AdmittedTransfers(m_relay->transport) &&
           client.interruption.IsExpired())
    {
        Order order = std::move(client.waiting.front());
        client.waiting.pop_front();
        ++client.admitted;
        Begin(std::move(order));
    }
}

void
ProxyApplication::Begin(Order order)
{
    ContentHeader& request = order.request;
    if (order.progress)
    {
        // It was counted as a hit or a miss when it first reached a cell.
        const uint64_t held = m_cache->GetCachedBytes(request.file, order.progress->fileBytes);
        order.cachedBytes = std::min(request.length, held - std::min(held, request.offset));
        request.cell = m_cell;
    }
    const auto transfer = std::make_shared<Transfer>(*m_relay, order);
    m_transfers->Set(request.GetKey(), transfer);
    transfer->Resume();
}

void
ProxyApplication::OnFetched(Frame& frame)
{
    const ContentHeader data = PeekContent(frame);
    Transfer* transfer = m_transfers->Find(data.GetKey()).get();
    if (transfer == nullptr || !transfer->Expects(data))
    {
        FIWI_LOG(proxy, LOGIC, "cell " << m_cell << " discards " << data);
        NS_ASSERT(data.length <= m_relay->unwantedBytes);
        m_relay->unwantedBytes -= data.length;
        m_relay->discardedBytes += data.length;
        return;
    }
    transfer->OnFetched(data, frame);
    if (const uint64_t bytes = transfer->GetCompleteBytes())
    {
        m_cache->Offer(data.file, bytes);
    }
}

void
ProxyApplication::OnSent(const Frame& frame)
{
    if (frame.protocol != ContentHeader::PROTOCOL)
    {
        return;
    }
    const uint64_t key = Transfer::KeyOf(frame.flow);
    Transfer& transfer = *m_transfers->At(key);
    transfer.OnSent(frame);
    if (transfer.IsDone() && transfer.HasSequel())
    {
        Begin(transfer.GetRest());
    }
    else if (transfer.IsDone())
    {
        Client& client = *m_clients.at(transfer.GetUser());
        m_transfers->Erase(key);
        NS_ASSERT(client.admitted > 0);
        --client.admitted;
        Admit(client);
    }
}

void
ProxyApplication::ResumeAll()
{
    m_anyStalled = false;
    for (const auto& [key, transfer] : m_transfers->GetEntries())
    {
        transfer->Resume();
        m_anyStalled = m_anyStalled || transfer->IsStalled();
    }
    OnBlocked();
}

uint64_t
ProxyApplication::GetPendingBytes() const
{
    uint64_t bytes = 0;
    for (const auto& [key, transfer] : m_transfers->GetEntries())
    {
        bytes += transfer->GetHeldBytes();
    }
    for (const auto& [user, client] : m_clients)
    {
        for (const Order& order : client->waiting)
        {
            bytes += order.request.length + order.GetLaterBytes();
        }
    }
    return bytes;
}

} // namespace ns3::fiwi
