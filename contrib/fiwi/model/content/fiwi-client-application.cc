// SPDX-License-Identifier: GPL-2.0-only
#include "fiwi-client-application.h"

#include "../problem/message.h"
#include "../support/log.h"
#include "../support/sim-time.h"
#include "content-frames.h"
#include "delay-meter.h"
#include "router.h"

#include "ns3/fiwi-error.h"
#include "ns3/simulator.h"

namespace ns3::fiwi
{

NS_OBJECT_ENSURE_REGISTERED(ClientApplication);

namespace
{

PacketRecord
DescribePacket(const ContentHeader& data, const Frame& frame)
{
    const double tickS = 1 / TicksPerSecond();
    const auto between = [tickS](const Time& from, const Time& to) {
        return static_cast<double>(to.GetTimeStep() - from.GetTimeStep()) * tickS;
    };
    const bool relayed = data.source == Source::BACKHAUL;
    PacketRecord record{data, frame.packets, ToSeconds(frame.hop.arrived)};
    record.weight = frame.timedWeight;
    record.delayS =
        between(relayed ? frame.earlier.enqueued : frame.hop.enqueued, frame.hop.arrived);
    if (relayed)
    {
        record.parts[BACKHAUL_QUEUEING] = between(frame.earlier.enqueued, frame.earlier.started);
        record.parts[BACKHAUL_TRANSMISSION] = between(frame.earlier.started, frame.earlier.arrived);
        record.parts[BUFFER_TIME] = between(frame.earlier.arrived, frame.hop.enqueued);
    }
    record.parts[ACCESS_QUEUEING] = between(frame.hop.enqueued, frame.hop.started);
    record.parts[ACCESS_TRANSMISSION] = between(frame.hop.started, frame.hop.arrived);
    return record;
}

} // namespace

TypeId
ClientApplication::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::fiwi::ClientApplication")
            .SetParent<Application>()
            .SetGroupName("Fiwi")
            .AddConstructor<ClientApplication>()
            .AddTraceSource("Rx",
                            "A packet or a train arrived.",
                            MakeTraceSourceAccessor(&ClientApplication::m_rxTrace),
                            "ns3::fiwi::ClientApplication::PacketTracedCallback")
            .AddTraceSource("Completed",
                            "A request's last byte arrived.",
                            MakeTraceSourceAccessor(&ClientApplication::m_completedTrace),
                            "ns3::fiwi::ClientApplication::RequestTracedCallback");
    return tid;
}

void
ClientApplication::DoDispose()
{
    m_device = nullptr;
    m_service = nullptr;
    Application::DoDispose();
}

void
ClientApplication::Connect(uint32_t user, Ptr<LinkNetDevice> device, Ptr<ContentService> service)
{
    m_user = user;
    m_device = device;
    m_service = service;
    Router::Of(*service).Add(user, {this, PeekPointer(device)});
    device->SetFrameReceiver(ContentHeader::PROTOCOL, [this](Frame& frame) { Receive(frame); });
    device->TraceConnectWithoutContext("Drop", MakeCallback(&ClientApplication::OnDropped, this));
}

void
ClientApplication::OnDropped(const Frame& frame, const char* reason)
{
    if (frame.protocol == ContentHeader::PROTOCOL &&
        (std::string_view(reason) == LinkNetDevice::INTERRUPTED || IsLoss(reason)))
    {
        m_device->SendFrame(Frame(frame));
    }
}

void
ClientApplication::Request(uint32_t file)
{
    const Catalog& catalog = m_service->GetCatalog();
    Request(file, file < catalog.GetCount() ? catalog.GetWholeBytes(file) : 0);
}

void
ClientApplication::Request(uint32_t file, uint64_t bytes)
{
    if (file >= m_service->GetCatalog().GetCount() || bytes == 0)
    {
        throw InputError(Message("user ",
                                 m_user,
                                 " asks for ",
                                 bytes,
                                 " bytes of file ",
                                 file,
                                 "; ask for at least 1 byte of one of the ",
                                 m_service->GetCatalog().GetCount(),
                                 " files"));
    }
    ContentHeader request;
    request.user = m_user;
    request.request = m_nextRequest++;
    request.file = file;
    request.length = bytes;
    m_downloads[request.request] = {bytes, bytes, true, Simulator::Now()};
    FIWI_LOG(client, INFO, request);
    m_requestedBytes += bytes;
    // To whichever cell serves this user.
    m_device->SendFrame(
        MakeContentFrame(request, m_service->GetTransport(), Mac48Address::GetBroadcast()));
}

void
ClientApplication::Receive(const Frame& frame)
{
    const ContentHeader data = PeekContent(frame);
    Download& download = m_downloads.at(data.request);
    NS_ASSERT(data.length <= download.missingBytes);
    download.missingBytes -= data.length;
    download.hit = download.hit && data.source == Source::CACHE;
    m_deliveredBytes += data.length;
    m_rxTrace(DescribePacket(data, frame));
    if (download.missingBytes == 0)
    {
        Complete(data, frame, m_downloads.extract(data.request).mapped());
    }
}

void
ClientApplication::Complete(const ContentHeader& last, const Frame& frame, const Download& download)
{
    FIWI_LOG(client, INFO, "user " << m_user << " has all of request " << last.request);
    DelayMeter meter;
    meter.Start(download.requested);
    frame.packet->PeekPacketTag(meter);
    meter.Charge(ACCESS_TRANSMISSION, frame.hop.arrived);
    m_completedTrace({m_user,
                      last.request,
                      last.cell,
                      last.file,
                      download.bytes,
                      download.hit,
                      ToSeconds(download.requested),
                      ToSeconds(frame.hop.arrived - download.requested),
                      meter.GetParts(download.requested)});
}

bool
ClientApplication::IsServed() const
{
    return m_device->GetReceiveRateBps(DEFAULT_LANE) > 0;
}

uint64_t
ClientApplication::GetRequestedBytes() const
{
    return m_requestedBytes;
}

uint64_t
ClientApplication::GetDeliveredBytes() const
{
    return m_deliveredBytes;
}

size_t
ClientApplication::GetUnfinishedCount() const
{
    return m_downloads.size();
}

Time
ClientApplication::GetLongestWait() const
{
    return m_downloads.empty() ? Time() : Simulator::Now() - m_downloads.begin()->second.requested;
}

double
ClientApplication::GetTotalWaitS() const
{
    double waitS = 0;
    for (const auto& [request, download] : m_downloads)
    {
        waitS += ToSeconds(Simulator::Now() - download.requested);
    }
    return waitS;
}

} // namespace ns3::fiwi
