// SPDX-License-Identifier: GPL-2.0-only
#include "fiwi-origin-application.h"

#include "server-access.h"
#include "server.h"

namespace ns3::fiwi
{

NS_OBJECT_ENSURE_REGISTERED(OriginApplication);

TypeId
OriginApplication::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::fiwi::OriginApplication")
            .SetParent<Application>()
            .SetGroupName("Fiwi")
            .AddConstructor<OriginApplication>()
            .AddTraceSource("Fetch",
                            "A cell asked for a range.",
                            MakeTraceSourceAccessor(&OriginApplication::m_fetchTrace),
                            "ns3::fiwi::OriginApplication::FetchTracedCallback");
    return tid;
}

void
OriginApplication::DoDispose()
{
    if (m_server)
    {
        m_server->Dispose();
    }
    Application::DoDispose();
}

Server&
StartServer(OriginApplication& origin, Ptr<Node> node, Ptr<ContentService> service)
{
    if (!origin.m_server)
    {
        origin.m_server = std::make_shared<Server>(node, service, NodeRole::ORIGIN, 0);
        origin.m_server->onFetch = [&origin](const ContentHeader& fetch) {
            origin.m_fetchTrace(fetch);
        };
    }
    return *origin.m_server;
}

void
OriginApplication::Serve(Ptr<LinkNetDevice> device, Ptr<ContentService> service)
{
    StartServer(*this, device->GetNode(), service).AddPort(device);
}

uint64_t
OriginApplication::GetPendingBytes() const
{
    return m_server ? m_server->GetPendingBytes() : 0;
}

uint64_t
OriginApplication::GetCancelledBytes() const
{
    return m_server ? m_server->cancelledBytes : 0;
}

} // namespace ns3::fiwi
