// SPDX-License-Identifier: GPL-2.0-only
#include "live-state.h"

#include "../problem/message.h"
#include "../problem/transport-rules.h"
#include "../support/sim-time.h"
#include "../support/type-names.h"

#include "ns3/fiwi-error.h"
#include "ns3/fiwi-onu-net-device.h"
#include "ns3/fiwi-pon-channel.h"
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
    cell.powerW = power->GetAvailableW();
    cell.amplifierFactor = power->GetAmplifierFactor();
    cell.cacheWPerBit = power->GetCacheWPerBit();
    cell.working = power->IsOn();
    cell.storageBits = cell.working ? 8 * cache->GetCapacityBytes() : 0;
    cell.cached = cache->GetContent();
    cell.bufferBits = 8 * buffer->GetCapacityBytes();
    cell.bufferTurnoverS = ToSeconds(buffer->GetTurnover());
    if (const auto policy = cache->GetPolicy())
    {
        ReserveCachePower(*policy, catalog, cell);
    }
    return cell;
}

} // namespace

void
ReadCells(const std::vector<Ptr<LinkNetDevice>>& backhauls, Snapshot& snapshot)
{
    const uint32_t contentBytes = snapshot.transport.packetBytes;
    std::vector<Ptr<PonChannel>> pons;
    for (const auto& device : backhauls)
    {
        CellState& cell =
            snapshot.cells.emplace_back(ReadCellNode(device->GetNode(), snapshot.catalog));
        cell.backhaulRoundTripS = ToSeconds(device->GetRoundTrip());
        if (const auto onu = DynamicCast<OnuNetDevice>(device))
        {
            const auto pon = DynamicCast<PonChannel>(onu->GetChannel());
            cell.feeder = std::find(pons.begin(), pons.end(), pon) - pons.begin();
            cell.backhaulPropagationS = ToSeconds(onu->GetFibreDelay());
            if (cell.feeder == pons.size())
            {
                pons.push_back(pon);
                snapshot.feeders.push_back(
                    pon->GetFeederState(contentBytes,
                                        contentBytes + HeaderBytes(snapshot.transport)));
            }
            continue;
        }
        const auto terminal = DynamicCast<TerminalNetDevice>(device);
        const auto channel = terminal->GetOfdmaChannel();
        snapshot.backhaul = channel->GetBand();
        cell.backhaulPath = channel->GetPath(0, terminal->GetIndex());
        cell.backhaulPropagationS = ToSeconds(channel->GetPropagation(0, terminal->GetIndex()));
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
