#include "live-state.h"

#include "../problem/transport-rules.h"
#include "../support/sim-time.h"

#include "ns3/fiwi-onu-net-device.h"
#include "ns3/fiwi-pon-channel.h"
#include "ns3/fiwi-power-model.h"
#include "ns3/fiwi-relay-buffer.h"

#include <algorithm>

namespace ns3::fiwi
{

namespace
{

CellState
ReadCellNode(const Ptr<Node>& node)
{
    const auto power = node->GetObject<PowerModel>();
    const auto cache = node->GetObject<CacheStore>();
    const auto buffer = node->GetObject<RelayBuffer>();
    CellState cell;
    cell.powerW = power->GetAvailableW();
    cell.amplifierFactor = power->GetAmplifierFactor();
    cell.cacheWPerBit = power->GetCacheWPerBit();
    cell.storageBits = 8 * cache->GetCapacityBytes();
    cell.cached = cache->GetContent();
    cell.bufferBits = 8 * buffer->GetCapacityBytes();
    cell.bufferTurnoverS = ToSeconds(buffer->GetTurnover());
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
        CellState& cell = snapshot.cells.emplace_back(ReadCellNode(device->GetNode()));
        cell.backhaulRoundTripS = ToSeconds(device->GetRoundTrip());
        if (const auto onu = DynamicCast<OnuNetDevice>(device))
        {
            const auto pon = DynamicCast<PonChannel>(onu->GetChannel());
            cell.feeder = std::find(pons.begin(), pons.end(), pon) - pons.begin();
            cell.backhaulPropagationS = ToSeconds(onu->GetFibreDelay());
            if (cell.feeder == pons.size())
            {
                pons.push_back(pon);
                snapshot.feeders.push_back(pon->GetFeederState(contentBytes, contentBytes + HeaderBytes(snapshot.transport)));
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
