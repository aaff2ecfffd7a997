// SPDX-License-Identifier: GPL-2.0-only
#include "server.h"

#include "../problem/message.h"
#include "../support/log.h"
#include "content-frames.h"

#include "ns3/fiwi-error.h"
#include "ns3/simulator.h"

#include <algorithm>

namespace ns3::fiwi
{

Server::Server(Ptr<Node> ownNode,
               Ptr<ContentService> ownService,
               NodeRole ownRole,
               uint32_t ownCell)
    : node(ownNode),
      service(ownService),
      router(Router::Of(*service)),
      sampler(PacketSampler::Of(*service)),
      role(ownRole),
      cell(ownCell),
      name(role == NodeRole::CELL ? Message("cell", cell) : Message("node", node->GetId())),
      transport(service->GetTransport()),
      cache(role == NodeRole::ORIGIN ? nullptr : node->GetObject<CacheStore>()),
      buffer(node->GetObject<RelayBuffer>()),
      downloads(std::make_shared<std::vector<Download*>>())
{
    if (!buffer && role != NodeRole::ORIGIN)
    {
        buffer = CreateObject<RelayBuffer>();
    }
    router.Add(*this);
    sampler.AddServer([this](PacketSampler::Survey& survey) { AddTo(survey); });
}

void
Server::Dispose()
{
    router.Clear();
    m_transfers = {};
    m_clients.clear();
    passages.clear();
    sharedDownloads.clear();
    m_outletOf.clear();
    m_outlets.clear();
    node = nullptr;
    service = nullptr;
    cache = nullptr;
    buffer = nullptr;
    access = nullptr;
}

void
Server::AddPort(Ptr<LinkNetDevice> device)
{
    Outlet*& port = m_outletOf[PeekPointer(device)];
    if (port != nullptr)
    {
        return;
    }
    port = &m_outlets.emplace_back(*this, device);
    device->SetFrameReceiver(ContentHeader::PROTOCOL,
                             [this, port](Frame& frame) { Receive(*port, frame); });
    device->SetSentHandler([this, port](const Frame& frame) { OnSent(*port, frame); });
    void (*dropped)(Server*, Outlet*, const Frame&, const char*) =
        [](Server* server, Outlet* outlet, const Frame& frame, const char* reason) {
            server->OnDropped(outlet, frame, reason);
        };
    device->TraceConnectWithoutContext("Drop", MakeBoundCallback(dropped, this, port));
    if (role == NodeRole::CELL)
    {
        device->TraceConnectWithoutContext("Reconfigured", MakeCallback(&Server::ResumeAll, this));
    }
}

void
Server::ForEachPort(const std::function<void(const Ptr<LinkNetDevice>&)>& visit) const
{
    for (const Outlet& outlet : m_outlets)
    {
        visit(outlet.GetDevice());
    }
}

uint64_t
Server::GetCachedBytes(uint32_t file, uint64_t bytes) const
{
    if (role == NodeRole::ORIGIN)
    {
        return bytes;
    }
    return cache ? cache->GetCachedBytes(file, bytes) : 0;
}

uint64_t
Server::LookUp(const Conversation& conversation)
{
    const Errand& errand = conversation.errand;
    const uint32_t file = conversation.range.file;
    const uint64_t cachedBytes = GetCachedBytes(file, errand.fileBytes);
    const auto& counted = errand.counted;
    if (counted && std::find(counted->begin(), counted->end(), this) == counted->end())
    {
        counted->push_back(this);
        ++requests;
        hits += cachedBytes >= conversation.range.offset + conversation.range.length ? 1 : 0;
        // The store's own counts are of its cell's users, but its policy hears of every request.
        if (cache && cache->GetPolicy())
        {
            cache->GetPolicy()->Lookup(file);
        }
    }
    return cachedBytes;
}

Outlet&
Server::GetOutlet(const Conversation* conversation, Outlet& arrival) const
{
    // A wire's two directions are devices of their own.
    const LinkNetDevice* device =
        conversation != nullptr ? PeekPointer(conversation->GetHop().supplyDevice) : nullptr;
    return device == nullptr || device == PeekPointer(arrival.GetDevice()) ? arrival
                                                                           : *m_outletOf.at(device);
}

void
Server::Receive(Outlet& port, Frame& frame)
{
    const ContentHeader header = PeekContent(frame);
    if (header.type == ContentHeader::Type::DATA)
    {
        OnData(header, frame);
        return;
    }
    Conversation* conversation = ConversationOf(frame);
    if (header.type == ContentHeader::Type::REQUEST)
    {
        OnUserRequest(*port.GetDevice(), header, frame);
    }
    else if (header.type == ContentHeader::Type::FETCH)
    {
        OnCredit(GetOutlet(conversation, port), header, frame);
    }
    else if (conversation == nullptr)
    {
        cancelledBytes += port.Cancel(nullptr, header, frame.source);
    }
    else if (conversation->GetHop().asker != this)
    {
        Close(*conversation);
    }
    else if (conversation->fetcher != nullptr)
    {
        conversation->fetcher->OnWayLost();
    }
}

void
Server::OnCredit(Outlet& port, const ContentHeader& fetch, const Frame& frame)
{
    Conversation* conversation = ConversationOf(frame);
    if (conversation != nullptr && conversation->closed)
    {
        return;
    }
    const bool opens = conversation == nullptr || !std::exchange(conversation->opened, true);
    if (opens)
    {
        transport = service->GetTransport();
    }
    FIWI_LOG(origin, LOGIC, name << ": " << fetch);
    if (onFetch && !frame.background)
    {
        onFetch(fetch);
    }
    const bool known = conversation != nullptr && conversation->GetHop().supplyDevice;
    const Mac48Address asker = known ? conversation->GetHop().supplyTo : frame.source;
    if (role == NodeRole::ORIGIN)
    {
        // With everything at hand, there is nothing to remember between one credit and the next.
        if (opens && conversation != nullptr)
        {
            LookUp(*conversation);
            conversation->outlet = &port;
            conversation->asker = asker;
        }
        port.Send({fetch, asker, frame.hop.arrived, frame.context});
        return;
    }
    if (conversation == nullptr)
    {
        throw InputError(Message(name, " got a fetch that no ProxyApplication made"));
    }
    if (opens)
    {
        conversation->outlet = &port;
        conversation->asker = asker;
        const auto below = std::static_pointer_cast<Conversation>(frame.context);
        const auto passage = passages[below->id] =
            std::make_shared<Passage>(*this, port, below, asker);
        if (!passage->Open())
        {
            passage->Refuse();
            return;
        }
    }
    conversation->passage->OnCredit(fetch, frame.hop.arrived);
}

void
Server::OnData(const ContentHeader& data, Frame& frame)
{
    const Conversation* conversation = ConversationOf(frame);
    Fetcher* fetcher =
        conversation != nullptr ? conversation->fetcher : m_transfers.Find(data.GetKey()).get();
    if (fetcher != nullptr)
    {
        fetcher->OnFetched(data, frame);
    }
    else if (!frame.background)
    {
        FIWI_LOG(proxy, LOGIC, name << " discards " << data);
        NS_ASSERT(data.length <= unwantedBytes);
        unwantedBytes -= data.length;
        discardedBytes += data.length;
    }
}

void
Server::Close(Conversation& conversation)
{
    conversation.closed = true;
    if (conversation.outlet != nullptr)
    {
        const uint64_t bytes =
            conversation.outlet->Cancel(&conversation, conversation.range, conversation.asker);
        cancelledBytes += conversation.errand.background ? 0 : bytes;
    }
    if (conversation.passage != nullptr)
    {
        conversation.passage->Close();
    }
}

void
Server::OnSent(Outlet& port, const Frame& frame)
{
    if (frame.protocol != ContentHeader::PROTOCOL)
    {
        return;
    }
    if (IsOfUser(frame))
    {
        OnSentToUser(frame);
        return;
    }
    // Messages other than content have no flow.
    if (frame.flow == 0)
    {
        return;
    }
    suppliedBytes += ContentBytesOf(frame, transport);
    port.OnSent(frame);
    if (const Conversation* conversation = ConversationOf(frame);
        conversation != nullptr && conversation->passage != nullptr)
    {
        conversation->passage->OnSent(frame);
    }
}

void
Server::OnDropped(Outlet* port, const Frame& frame, const char* reason)
{
    if (frame.protocol != ContentHeader::PROTOCOL || !IsLoss(reason))
    {
        return;
    }
    // The receiver finds the gap and asks again, which takes a round trip.
    const Ptr<LinkNetDevice>& device = port->GetDevice();
    if (IsOfUser(frame))
    {
        m_transfers.At(Transfer::KeyOf(frame.flow))->OnLost(frame);
        return;
    }
    Simulator::Schedule(device->GetRoundTrip(), [device, frame] { device->SendAgain(frame); });
}

void
Server::Reroute()
{
    for (const auto& [key, transfer] : m_transfers.GetEntries())
    {
        transfer->Reroute();
    }
    // One that finds no way takes others with it.
    for (Download* download : std::vector(*downloads))
    {
        if (std::find(downloads->begin(), downloads->end(), download) != downloads->end())
        {
            download->Reroute();
        }
    }
}

void
Server::AddTo(PacketSampler::Survey& survey)
{
    timedTransfers.clear();
    m_transfers.ForEach([&](const auto& transfer) { transfer->AddTo(survey); });
    for (const auto& [id, passage] : passages)
    {
        passage->AddTo(survey);
    }
    for (const Outlet& outlet : m_outlets)
    {
        outlet.AddTo(survey);
    }
}

uint64_t
Server::GetPendingBytes() const
{
    uint64_t bytes = 0;
    for (const Outlet& outlet : m_outlets)
    {
        bytes += outlet.GetPendingBytes();
    }
    return bytes;
}

} // namespace ns3::fiwi
