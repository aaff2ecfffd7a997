// SPDX-License-Identifier: GPL-2.0-only
// The part of Server that admits its own users' requests, and passes them on when a user leaves.
#include "../problem/transport-rules.h"
#include "../support/log.h"
#include "content-frames.h"
#include "server.h"

#include "ns3/simulator.h"

#include <algorithm>

namespace ns3::fiwi
{

void
Server::OnUserRequest(LinkNetDevice& device, const ContentHeader& request, const Frame& frame)
{
    transport = service->GetTransport();
    Order order{request, &device, frame.source, 0, frame.hop.arrived, {}, {}};
    order.request.cell = cell;
    order.cachedBytes = cache ? cache->Lookup(request.file, request.length)
                              : GetCachedBytes(request.file, request.length);
    FIWI_LOG(proxy, INFO, name << ": " << order.request << " cached=" << order.cachedBytes);
    ++requests;
    hits += order.cachedBytes == request.length ? 1 : 0;
    ++userRequests;
    userHits += order.cachedBytes == request.length ? 1 : 0;
    if (order.cachedBytes < request.length)
    {
        order.counted = std::make_shared<std::vector<const Server*>>(1, this);
    }
    if (onRequest)
    {
        onRequest(order.request, order.cachedBytes);
    }
    Client& client = GetClient(request.user);
    if (client.movedTo != nullptr)
    {
        Adopt(std::move(order));
        return;
    }
    client.waiting.push_back(std::move(order));
    Admit(client);
}

Server::Client&
Server::GetClient(uint32_t user)
{
    return m_clients[user];
}

void
Server::Admit(Client& client)
{
    while (!client.waiting.empty() && client.admitted < AdmittedTransfers(transport) &&
           client.interruption.IsExpired())
    {
        Order order = std::move(client.waiting.front());
        client.waiting.pop_front();
        ++client.admitted;
        Begin(std::move(order));
    }
}

void
Server::Begin(Order order)
{
    ContentHeader& request = order.request;
    if (order.progress)
    {
        // It was counted as a hit or a miss when it first reached a cell.
        const uint64_t held = GetCachedBytes(request.file, order.progress->fileBytes);
        order.cachedBytes = std::min(request.length, held - std::min(held, request.offset));
        request.cell = cell;
    }
    const auto transfer = std::make_shared<Transfer>(*this, order);
    m_transfers.Set(request.GetKey(), transfer);
    transfer->Resume();
}

void
Server::OnSentToUser(const Frame& frame)
{
    const uint64_t key = Transfer::KeyOf(frame.flow);
    Transfer& transfer = *m_transfers.At(key);
    transfer.OnSent(frame);
    if (transfer.IsDone() && transfer.HasSequel())
    {
        Begin(transfer.GetRest());
    }
    else if (transfer.IsDone())
    {
        Client& client = m_clients.at(transfer.GetUser());
        m_transfers.Erase(key);
        NS_ASSERT(client.admitted > 0);
        --client.admitted;
        Admit(client);
    }
}

void
Server::OnStranded(const Transfer& transfer)
{
    Client& client = GetClient(transfer.GetUser());
    --client.admitted;
    Simulator::ScheduleNow([this, &client] { Admit(client); });
}

void
Server::ResumeAll()
{
    m_anyStalled = false;
    for (const auto& [key, transfer] : m_transfers.GetEntries())
    {
        transfer->Resume();
        m_anyStalled = m_anyStalled || transfer->IsStalled();
    }
    OnBlocked();
}

std::deque<Order>
Server::TakeBack(const std::function<bool(const Transfer&)>& matches)
{
    std::map<uint64_t, std::shared_ptr<Transfer>> taken;
    for (const auto& [key, transfer] : m_transfers.GetEntries())
    {
        if (matches(*transfer))
        {
            taken[key] = transfer;
        }
    }
    // All stop first, or the room that one gives up would set the next in motion.
    for (const auto& [key, transfer] : taken)
    {
        transfer->Stop();
    }
    std::deque<Order> rests;
    for (const auto& [key, transfer] : taken)
    {
        m_transfers.Erase(key);
        GetClient(transfer->GetUser()).admitted -= transfer->IsStranded() ? 0 : 1;
        rests.push_back(transfer->GetRest());
        transfer->Abandon();
    }
    return rests;
}

void
Server::HandOver(uint32_t user, Server& next)
{
    std::deque<Order> orders =
        TakeBack([user](const Transfer& transfer) { return transfer.GetUser() == user; });
    Client& leaving = GetClient(user);
    leaving.movedTo = &next;
    for (Order& order : std::exchange(leaving.waiting, {}))
    {
        orders.push_back(std::move(order));
    }

    Client& joining = next.GetClient(user);
    joining.movedTo = nullptr;
    joining.interruption.Cancel();
    const Time pause = next.interruption != nullptr ? *next.interruption : Time();
    if (!orders.empty() || !pause.IsZero())
    {
        joining.interruption =
            Simulator::Schedule(pause, [&next, &joining] { next.Admit(joining); });
    }
    for (Order& order : orders)
    {
        order.access = PeekPointer(next.access);
        next.Adopt(std::move(order));
    }
}

void
Server::Adopt(Order order)
{
    Server* serving = this;
    while (Server* next = serving->GetClient(order.request.user).movedTo)
    {
        serving = next;
        order.access = PeekPointer(next->access);
    }
    if (!order.progress)
    {
        order.progress = std::make_shared<Progress>(order);
    }
    serving->transport = service->GetTransport();
    Client& client = serving->GetClient(order.request.user);
    const auto isEarlier = [](const Order& a, const Order& b) {
        return a.request.request < b.request.request;
    };
    client.waiting.insert(
        std::upper_bound(client.waiting.begin(), client.waiting.end(), order, isEarlier),
        order);
    serving->Admit(client);
}

void
Server::OnBlocked()
{
    if (m_anyStalled && m_clearing.IsExpired())
    {
        m_clearing = Simulator::ScheduleNow(&Server::ClearTheWay, this);
    }
}

void
Server::ClearTheWay()
{
    const std::deque<Order> rests =
        TakeBack([](const Transfer& transfer) { return transfer.IsInTheWay(); });
    for (const Order& rest : rests)
    {
        const auto isOurs = [key = rest.request.GetKey()](const Frame& frame) {
            return frame.protocol == ContentHeader::PROTOCOL && IsOfUser(frame) &&
                   Transfer::KeyOf(frame.flow) == key;
        };
        rest.access->Withdraw(isOurs, LinkNetDevice::INTERRUPTED);
        Adopt(rest);
    }
}

uint64_t
Server::GetOwedBytes() const
{
    uint64_t bytes = 0;
    m_transfers.ForEach([&](const auto& transfer) { bytes += transfer->GetOwedBytes(); });
    for (const auto& [user, client] : m_clients)
    {
        for (const Order& order : client.waiting)
        {
            bytes += order.request.length + order.GetLaterBytes();
        }
    }
    return bytes;
}

uint64_t
Server::GetAwaitedBytes() const
{
    uint64_t bytes = 0;
    m_transfers.ForEach([&](const auto& transfer) { bytes += transfer->GetAwaitedBytes(); });
    return bytes;
}

uint64_t
Server::CountStranded() const
{
    uint64_t count = 0;
    m_transfers.ForEach([&](const auto& transfer) { count += transfer->IsStranded() ? 1 : 0; });
    return count;
}

} // namespace ns3::fiwi
