// SPDX-License-Identifier: GPL-2.0-only
#include "live-state.h"

#include "../content/server.h"
#include "../problem/message.h"
#include "../problem/transport-rules.h"
#include "../support/sim-time.h"
#include "../support/type-names.h"

#include "ns3/fiwi-error.h"
#include "ns3/fiwi-power-model.h"
#include "ns3/fiwi-relay-buffer.h"

#include <algorithm>

namespace ns3::fiwi
{

namespace
{

/// A reactive cache fills whatever the plan says, so the radio may spend only what it then leaves.
void
ReserveCachePower(const EvictionPolicy& policy, const Catalog& catalog, CellState& cell)
{
    const double cacheW = cell.cacheWPerBit * std::min(cell.storageBits, catalog.GetTotalBits());
    cell.cachePolicy = ShortName(policy.GetInstanceTypeId(), EvictionPolicy::GetTypeId());
    if (cacheW > cell.powerW)
    {
        throw InputError(
            Message("storage: a full ",
                    cell.cachePolicy,
                    " cache draws ",
                    cacheW,
                    " W, but its cell has ",
                    cell.powerW,
                    " W beside its circuits; lower storage or cachePower, or raise power"));
    }
    cell.powerW -= cacheW;
    cell.cacheWPerBit = 0;
}

CellState
ReadCellNode(const Ptr<Node>& node, const Catalog& catalog)
{
    const auto power = node->GetObject<PowerModel>();
    const auto cache = node->GetObject<CacheStore>();
    const auto buffer = node->GetObject<RelayBuffer>();
    CellState cell;
    cell.powerW = power ? power->GetAvailableW() : UNLIMITED;
    if (power)
    {
        cell.amplifierFactor = power->GetAmplifierFactor();
        cell.cacheWPerBit = power->GetCacheWPerBit();
        cell.working = power->IsOn();
    }
    cell.bufferBits = buffer ? 8 * buffer->GetCapacityBytes() : UNLIMITED;
    cell.bufferTurnoverS = buffer ? ToSeconds(buffer->GetTurnover()) : 0;
    if (!cache)
    {
        return cell;
    }
    cell.storageBits = cell.working ? 8 * cache->GetCapacityBytes() : 0;
    cell.cached = cache->GetContent();
    if (const auto policy = cache->GetPolicy())
    {
        ReserveCachePower(*policy, catalog, cell);
    }
    return cell;
}

} // namespace

Ptr<BaseNetDevice>
FindPlannedBackhaul(const Ptr<LinkNetDevice>& backhaul, const ContentService& service)
{
    const auto terminal = DynamicCast<TerminalNetDevice>(backhaul);
    const auto isFixed = [&](const LiveHop& hop) {
        return hop.spoke == backhaul && hop.supplyDevice != backhaul && hop.supplier != nullptr &&
               !hop.planned;
    };
    const std::deque<LiveHop>& hops = Router::Of(service).GetHops();
    return terminal && std::none_of(hops.begin(), hops.end(), isFixed) ? terminal->GetBase()
                                                                       : nullptr;
}

void
ReadNodes(const std::vector<Ptr<LinkNetDevice>>& backhauls,
          const ContentService& service,
          Snapshot& snapshot)
{
    const uint32_t contentBytes = snapshot.transport.packetBytes;
    const Ptr<BaseNetDevice> planned = FindPlannedBackhaul(backhauls.front(), service);
    std::map<std::pair<const LinkNetDevice*, uint64_t>, uint32_t> feeders;
    for (const auto& device : backhauls)
    {
        CellState& cell =
            snapshot.cells.emplace_back(ReadCellNode(device->GetNode(), snapshot.catalog));
        cell.backhaulRoundTripS = ToSeconds(device->GetRoundTrip());
        cell.backhaulPropagationS = ToSeconds(device->GetPropagationDelay());
        if (planned)
        {
            const auto channel = planned->GetOfdmaChannel();
            snapshot.backhaul = channel->GetBand();
            cell.backhaulPath =
                channel->GetPath(0, DynamicCast<TerminalNetDevice>(device)->GetIndex());
            continue;
        }
        // A channel's first device is the one that feeds the others.
        const auto sender = DynamicCast<LinkNetDevice>(device->GetChannel()->GetDevice(0));
        const auto [known, fresh] = feeders.try_emplace(
            {PeekPointer(sender), sender->GetLinkId(device->GetMac(), DEFAULT_LANE)},
            feeders.size());
        cell.feeder = known->second;
        if (fresh)
        {
            snapshot.feeders.push_back(
                sender->DescribeSending(device->GetMac(),
                                        contentBytes,
                                        contentBytes + HeaderBytes(snapshot.transport)));
        }
    }
    Router& router = Router::Of(service);
    snapshot.graph = router.Describe();
    for (const Server* server : router.GetServers())
    {
        if (server->role == NodeRole::RELAY)
        {
            snapshot.relays.push_back(ReadCellNode(server->node, snapshot.catalog));
        }
    }
}

void
ReadUserLink(OfdmaChannel& access, uint32_t user, UserState& state)
{
    const auto& terminal = access.GetTerminals()[user];
    state.cell = terminal->GetBase()->GetIndex();
    state.propagationS = ToSeconds(access.GetPropagation(state.cell, user));
    state.requestS = ToSeconds(terminal->GetUplinkTime(CONTENT_HEADER_BYTES));
    state.paths.clear();
    if (access.GetBand().interference == Interference::NONE)
    {
        state.paths.push_back(access.GetPath(state.cell, user));
        return;
    }
    for (uint32_t cell = 0; cell < access.GetBases().size(); ++cell)
    {
        state.paths.push_back(access.GetPath(cell, user));
    }
}

} // namespace ns3::fiwi
