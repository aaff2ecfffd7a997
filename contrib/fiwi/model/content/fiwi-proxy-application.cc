#include "fiwi-proxy-application.h"

#include "../problem/transport-rules.h"
#include "content-frames.h"
#include "transfer.h"

namespace ns3::fiwi
{

NS_OBJECT_ENSURE_REGISTERED(ProxyApplication);

/// One user's requests at this cell.
struct ProxyApplication::Client
{
    uint32_t admitted{0};
    std::deque<Order> waiting;
};

TypeId
ProxyApplication::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::fiwi::ProxyApplication")
            .SetParent<Application>()
            .SetGroupName("Fiwi")
            .AddConstructor<ProxyApplication>()
            .AddTraceSource("Request",
                            "A request arrived, and so many of its bytes are cached.",
                            MakeTraceSourceAccessor(&ProxyApplication::m_requestTrace),
                            "ns3::fiwi::ProxyApplication::RequestTracedCallback");
    return tid;
}

ProxyApplication::ProxyApplication() = default;
ProxyApplication::~ProxyApplication() = default;

void
ProxyApplication::DoDispose()
{
    m_transfers.clear();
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
    m_relay = std::make_unique<Relay>(
        Relay{{}, access, backhaul, origin, access->GetNode()->GetObject<RelayBuffer>(), {}});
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
    Order order{PeekContent(frame), frame.source, 0, frame.hop.arrived};
    ContentHeader& request = order.request;
    request.cell = m_cell;
    order.cachedBytes = m_cache->Lookup(request.file, request.length);
    m_requestTrace(request, order.cachedBytes);

    std::unique_ptr<Client>& client = m_clients[request.user];
    if (!client)
    {
        client = std::make_unique<Client>();
    }
    client->waiting.push_back(order);
    Admit(*client);
}

void
ProxyApplication::Admit(Client& client)
{
    while (!client.waiting.empty() && client.admitted < AdmittedTransfers(m_relay->transport))
    {
        auto transfer = std::make_shared<Transfer>(*m_relay, client.waiting.front());
        m_transfers[client.waiting.front().request.GetKey()] = transfer;
        client.waiting.pop_front();
        ++client.admitted;
        transfer->Resume();
    }
}

void
ProxyApplication::OnFetched(Frame& frame)
{
    const ContentHeader data = PeekContent(frame);
    Transfer& transfer = *m_transfers.at(data.GetKey());
    transfer.OnFetched(data, frame);
    if (const uint64_t bytes = transfer.GetCompleteBytes())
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
    Transfer& transfer = *m_transfers.at(key);
    transfer.OnSent(frame);
    if (transfer.IsDone())
    {
        Client& client = *m_clients.at(transfer.GetUser());
        m_transfers.erase(key);
        --client.admitted;
        Admit(client);
    }
}

void
ProxyApplication::ResumeAll()
{
    // In the order of their keys, since a hash table's own order differs between libraries.
    for (const auto& [key, transfer] : std::map(m_transfers.begin(), m_transfers.end()))
    {
        transfer->Resume();
    }
}

uint64_t
ProxyApplication::GetPendingBytes() const
{
    uint64_t bytes = 0;
    for (const auto& [key, transfer] : m_transfers)
    {
        bytes += transfer->GetHeldBytes();
    }
    for (const auto& [user, client] : m_clients)
    {
        for (const Order& order : client->waiting)
        {
            bytes += order.request.length;
        }
    }
    return bytes;
}

} // namespace ns3::fiwi
