// SPDX-License-Identifier: GPL-2.0-only
#include "network-meter.h"

#include "../model/content/server.h"
#include "../model/link/adapter-net-device.h"
#include "../model/support/sim-time.h"

#include "ns3/simulator.h"

#include <algorithm>
#include <set>

namespace ns3::fiwi
{

std::vector<Ptr<LinkNetDevice>>
ListDevices(const ContentService& service)
{
    Router& router = Router::Of(service);
    std::vector<Ptr<LinkNetDevice>> devices;
    for (const Server* server : router.GetServers())
    {
        server->ForEachPort([&](const Ptr<LinkNetDevice>& port) { devices.push_back(port); });
    }
    for (const auto& [user, client] : router.GetClients())
    {
        devices.emplace_back(client.device);
    }
    return devices;
}

NetworkMeter::NetworkMeter(Ptr<ContentService> service)
    : m_service(service)
{
    for (const Server* server : Router::Of(*service).GetServers())
    {
        if (const auto power = server->node->GetObject<PowerModel>())
        {
            (server->role == NodeRole::CELL ? m_cells[server->cell]
                                            : m_others.emplace_back()) = {power};
        }
    }
    FindFeeders();
    for (const Ptr<LinkNetDevice>& feeder : m_feeders)
    {
        if (!DynamicCast<BaseNetDevice>(feeder))
        {
            feeder->TraceConnectWithoutContext("Tx",
                                               MakeCallback(&NetworkMeter::OnFeederSent, this));
        }
    }
}

void
NetworkMeter::FindFeeders()
{
    Router& router = Router::Of(*m_service);
    // Not the router's own, which it would keep although the devices' attributes may still change.
    const Routes routes(router.Describe());
    std::set<Ptr<LinkNetDevice>> known;
    for (const Server* server : router.GetServers())
    {
        const auto way =
            server->role == NodeRole::CELL ? routes.FindToOrigin(server->index) : std::nullopt;
        if (!way)
        {
            continue;
        }
        const Ptr<LinkNetDevice>& feeder = router.GetHops()[way->front()].supplyDevice;
        if (!feeder || DynamicCast<AdapterNetDevice>(feeder))
        {
            m_feeders.clear();
            break;
        }
        if (known.insert(feeder).second)
        {
            m_feeders.push_back(feeder);
        }
    }
}

void
NetworkMeter::OnFeederSent(const Frame& frame)
{
    const int64_t from = std::max(frame.hop.started.GetTimeStep(), m_start.GetTimeStep());
    m_linesBusyS += static_cast<double>(Simulator::Now().GetTimeStep() - from) / TicksPerSecond();
}

NetworkMeter::Counters
NetworkMeter::ReadCounters() const
{
    Counters counters;
    for (const Server* server : Router::Of(*m_service).GetServers())
    {
        counters.requests += server->userRequests;
        counters.hits += server->userHits;
    }
    for (const auto& device : ListDevices(*m_service))
    {
        counters.droppedPackets += device->GetDroppedPackets();
    }
    counters.feedersBusyS = m_linesBusyS;
    for (const Ptr<LinkNetDevice>& feeder : m_feeders)
    {
        const auto radio = DynamicCast<BaseNetDevice>(feeder);
        counters.feedersBusyS += radio ? radio->GetBandUseS() : 0;
    }
    return counters;
}

void
NetworkMeter::Begin()
{
    m_start = Simulator::Now();
    m_linesBusyS = 0;
    m_atStart = ReadCounters();
    for (auto& [cell, metered] : m_cells)
    {
        metered.atStart = metered.power->GetEnergy();
    }
    for (Metered& metered : m_others)
    {
        metered.atStart = metered.power->GetEnergy();
    }
}

Energy
NetworkMeter::Metered::GetEnergy() const
{
    const Energy now = power->GetEnergy();
    return {now.radioJ - atStart.radioJ,
            now.cacheJ - atStart.cacheJ,
            now.circuitJ - atStart.circuitJ};
}

Energy
NetworkMeter::GetEnergy(uint32_t cell) const
{
    const auto found = m_cells.find(cell);
    return found != m_cells.end() ? found->second.GetEnergy() : Energy();
}

void
NetworkMeter::AddTo(std::map<std::string, double>& metrics) const
{
    const Counters now = ReadCounters();
    const auto hits = static_cast<double>(now.hits - m_atStart.hits);
    const auto requests = static_cast<double>(now.requests - m_atStart.requests);
    metrics["hits"] = hits;
    metrics["misses"] = requests - hits;
    metrics["requests"] = requests;
    if (requests > 0)
    {
        metrics["hit_ratio"] = hits / requests;
    }
    metrics["dropped_packets"] = static_cast<double>(now.droppedPackets - m_atStart.droppedPackets);
    if (const double durationS = ToSeconds(Simulator::Now() - m_start);
        durationS > 0 && !m_feeders.empty())
    {
        metrics["backhaul_utilization"] = (now.feedersBusyS - m_atStart.feedersBusyS) /
                                          static_cast<double>(m_feeders.size()) / durationS;
    }
    const auto add = [&](const Metered& metered) {
        const Energy energy = metered.GetEnergy();
        metrics["energy_j"] += energy.GetTotalJ();
        metrics["radio_energy_j"] += energy.radioJ;
        metrics["cache_energy_j"] += energy.cacheJ;
        metrics["circuit_energy_j"] += energy.circuitJ;
    };
    for (const auto& [cell, metered] : m_cells)
    {
        add(metered);
    }
    std::for_each(m_others.begin(), m_others.end(), add);
}

} // namespace ns3::fiwi
