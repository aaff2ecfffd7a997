// SPDX-License-Identifier: GPL-2.0-only
// The part of ProxyApplication that takes unfinished transfers back, to go on here or elsewhere.
#include "../link/key-table.h"
#include "proxy-client.h"

#include "ns3/simulator.h"

#include <algorithm>

namespace ns3::fiwi
{

std::deque<Order>
ProxyApplication::TakeBack(const std::function<bool(const Transfer&)>& matches)
{
    std::map<uint64_t, std::shared_ptr<Transfer>> taken;
    for (const auto& [key, transfer] : m_transfers->GetEntries())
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
        m_transfers->Erase(key);
        --GetClient(transfer->GetUser()).admitted;
        rests.push_back(transfer->GetRest());
        transfer->Abandon();
    }
    return rests;
}

void
ProxyApplication::HandOver(uint32_t user, ProxyApplication& next)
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
    if (!orders.empty() || !next.m_interruption.IsZero())
    {
        joining.interruption =
            Simulator::Schedule(next.m_interruption, [&next, &joining] { next.Admit(joining); });
    }
    for (Order& order : orders)
    {
        next.Adopt(std::move(order));
    }
}

void
ProxyApplication::Adopt(Order order)
{
    ProxyApplication* serving = this;
    while (ProxyApplication* next = serving->GetClient(order.request.user).movedTo)
    {
        serving = next;
    }
    if (!order.progress)
    {
        order.progress = std::make_shared<Progress>(order);
    }
    serving->m_relay->transport = m_service->GetTransport();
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
ProxyApplication::OnBlocked()
{
    if (m_anyStalled && m_clearing.IsExpired())
    {
        m_clearing = Simulator::ScheduleNow(&ProxyApplication::ClearTheWay, this);
    }
}

void
ProxyApplication::ClearTheWay()
{
    const std::deque<Order> rests =
        TakeBack([](const Transfer& transfer) { return transfer.IsInTheWay(); });
    for (const Order& rest : rests)
    {
        const auto isOurs = [key = rest.request.GetKey()](const Frame& frame) {
            return frame.protocol == ContentHeader::PROTOCOL && Transfer::KeyOf(frame.flow) == key;
        };
        m_relay->access->Withdraw(isOurs, LinkNetDevice::INTERRUPTED);
        Adopt(rest);
    }
}

uint64_t
ProxyApplication::GetUnwantedBytes() const
{
    return m_relay->unwantedBytes;
}

uint64_t
ProxyApplication::GetDiscardedBytes() const
{
    return m_relay->discardedBytes;
}

} // namespace ns3::fiwi
