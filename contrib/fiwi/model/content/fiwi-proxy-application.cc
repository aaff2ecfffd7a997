// SPDX-License-Identifier: GPL-2.0-only
#include "fiwi-proxy-application.h"

#include "server-access.h"
#include "server.h"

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

ProxyApplication::ProxyApplication() = default;
ProxyApplication::~ProxyApplication() = default;

void
ProxyApplication::DoDispose()
{
    if (m_server)
    {
        m_server->Dispose();
    }
    Application::DoDispose();
}

Server&
StartServer(ProxyApplication& proxy,
            Ptr<Node> node,
            Ptr<ContentService> service,
            NodeRole role,
            uint32_t cell)
{
    if (!proxy.m_server)
    {
        proxy.m_server = std::make_unique<Server>(node, service, role, cell);
        proxy.m_server->interruption = &proxy.m_interruption;
        proxy.m_server->onRequest = [&proxy](const ContentHeader& request, uint64_t cachedBytes) {
            proxy.m_requestTrace(request, cachedBytes);
        };
    }
    return *proxy.m_server;
}

void
ProxyApplication::Serve(uint32_t cell,
                        Ptr<LinkNetDevice> access,
                        Ptr<LinkNetDevice> backhaul,
                        Mac48Address origin,
                        Ptr<ContentService> service)
{
    Server& server = StartServer(*this, access->GetNode(), service, NodeRole::CELL, cell);
    server.access = access;
    server.AddPort(access);
    server.AddPort(backhaul);
    server.router.JoinGateway(backhaul, origin);
}

void
ProxyApplication::HandOver(uint32_t user, ProxyApplication& next)
{
    m_server->HandOver(user, *next.m_server);
}

void
ProxyApplication::ResumeAll()
{
    if (m_server)
    {
        m_server->ResumeAll();
    }
}

uint64_t
ProxyApplication::GetPendingBytes() const
{
    return m_server ? m_server->GetOwedBytes() - m_server->GetAwaitedBytes() : 0;
}

uint64_t
ProxyApplication::GetUnwantedBytes() const
{
    return m_server ? m_server->unwantedBytes : 0;
}

uint64_t
ProxyApplication::GetDiscardedBytes() const
{
    return m_server ? m_server->discardedBytes : 0;
}

} // namespace ns3::fiwi
