// SPDX-License-Identifier: GPL-2.0-only
#include "planned-links.h"

#include "../problem/transport-rules.h"
#include "request-classes.h"
#include "spectral-efficiency.h"

#include <algorithm>
#include <map>

namespace ns3::fiwi
{

namespace
{

using LaneRates = std::map<uint32_t, RateRange>;

double
GrantRateBps(const Band& band,
             const RadioGrant& grant,
             const PathState& path,
             const std::vector<double>& interferers)
{
    const auto efficiency = band.fading == Fading::ERGODIC ? ErgodicEfficiency : InstantEfficiency;
    return grant.share * band.subcarrierHz *
           efficiency(grant.powerW * path.GetSnrPerW(grant.subcarrier), interferers);
}

/// Each cell's mean power on each subcarrier; nothing where cells do not interfere.
std::vector<std::vector<double>>
InterferingPowerW(const Snapshot& snapshot, const Plan& plan)
{
    std::vector<std::vector<double>> powerW;
    if (snapshot.access.interference == Interference::NONE)
    {
        return powerW;
    }
    for (const CellPlan& cell : plan.cells)
    {
        powerW.emplace_back(snapshot.access.subcarriers, 0);
        for (const RadioGrant& grant : cell.access)
        {
            powerW.back()[grant.subcarrier] += grant.share * grant.powerW;
        }
    }
    return powerW;
}

std::vector<LaneRates>
AccessLanes(const Snapshot& snapshot, const Plan& plan)
{
    const auto powerW = InterferingPowerW(snapshot, plan);
    std::vector<LaneRates> lanes(snapshot.users.size());
    for (uint32_t cell = 0; cell < plan.cells.size(); ++cell)
    {
        for (const RadioGrant& grant : plan.cells[cell].access)
        {
            if (grant.powerW <= 0 || grant.share <= 0)
            {
                continue;
            }
            const UserState& user = snapshot.users[grant.receiver];
            std::vector<double> interferers;
            for (uint32_t other = 0; other < powerW.size(); ++other)
            {
                if (other != cell && powerW[other][grant.subcarrier] > 0)
                {
                    interferers.push_back(powerW[other][grant.subcarrier] *
                                          user.GetPath(other).GetSnrPerW(grant.subcarrier));
                }
            }
            const double disturbedBps =
                GrantRateBps(snapshot.access, grant, user.GetPath(cell), interferers);
            RateRange& rate = lanes[grant.receiver][grant.lane];
            rate.leastBps += disturbedBps;
            rate.mostBps += snapshot.access.interference == Interference::ACTIVE
                                ? GrantRateBps(snapshot.access, grant, user.GetPath(cell), {})
                                : disturbedBps;
        }
    }
    return lanes;
}

/// As the radio does: the lane asked for, or else the lowest that has grants.
RateRange
ResolveLane(const LaneRates& lanes, uint32_t lane)
{
    const auto found = lanes.find(lane);
    return found != lanes.end() ? found->second
                                : (lanes.empty() ? RateRange() : lanes.begin()->second);
}

/// Each cell's link on a wireless backhaul.
std::vector<Sender>
RateWirelessBackhaul(const Snapshot& snapshot, const Plan& plan, PlannedLinks& links)
{
    std::vector<Sender> radios;
    if (!snapshot.backhaul)
    {
        return radios;
    }
    std::vector<std::map<uint32_t, double>> lanes(links.cells.size());
    for (const RadioGrant& grant : plan.backhaul)
    {
        if (grant.powerW > 0 && grant.share > 0)
        {
            lanes[grant.receiver][grant.lane] +=
                GrantRateBps(*snapshot.backhaul,
                             grant,
                             snapshot.cells[grant.receiver].backhaulPath.value(),
                             {});
        }
    }
    const double headerBytes = HeaderBytes(snapshot.transport);
    for (uint32_t cell = 0; cell < links.cells.size(); ++cell)
    {
        RateRange range{lanes[cell].empty() ? 0 : UNLIMITED, 0};
        double totalBps = 0;
        for (const auto& [lane, rateBps] : lanes[cell])
        {
            range = {std::min(range.leastBps, rateBps), std::max(range.mostBps, rateBps)};
            totalBps += rateBps;
            if (const uint32_t file = lane - FileLane(0);
                file < snapshot.catalog.GetCount() && rateBps > 0)
            {
                links.cells[cell].fileLaneS += snapshot.catalog.GetPopularity()[file] *
                                               snapshot.catalog.GetSizeBits()[file] / rateBps;
            }
        }
        links.cells[cell].backhaulLane = range;
        radios.push_back(
            {{range.leastBps, range.mostBps, headerBytes}, totalBps * links.payloadShare, 0, true});
    }
    return radios;
}

void
ReadNode(const Snapshot& snapshot, const Plan& plan, uint32_t index, PlannedNode& node)
{
    const CellState& state = snapshot.GetStore(index);
    const std::vector<CachedFile>& content = GetPlannedContent(snapshot, plan, index);
    node.holdsParts = std::any_of(content.begin(), content.end(), [](const CachedFile& held) {
        return held.fraction < 1;
    });
    node.bufferBits = index < plan.cells.size()
                          ? plan.cells[index].bufferBits.value_or(state.bufferBits)
                          : state.bufferBits;
    node.bufferRateBps =
        state.bufferTurnoverS > 0 ? node.bufferBits / state.bufferTurnoverS : UNLIMITED;
}

} // namespace

PlannedLinks::PlannedLinks(const Snapshot& snapshot, const Plan& plan)
    : users(snapshot.users.size()),
      cells(snapshot.cells.size()),
      relays(snapshot.relays.size())
{
    const double packetBytes = snapshot.transport.packetBytes;
    payloadShare = packetBytes / (packetBytes + HeaderBytes(snapshot.transport));

    const std::vector<LaneRates> lanes = AccessLanes(snapshot, plan);
    for (uint32_t user = 0; user < users.size(); ++user)
    {
        users[user].cell =
            plan.servingCell.empty() ? snapshot.users[user].cell : plan.servingCell[user];
        users[user].cached = ResolveLane(lanes[user], DEFAULT_LANE);
        users[user].fetched = ResolveLane(lanes[user], FETCHED_LANE);
        for (const auto& [lane, rate] : lanes[user])
        {
            users[user].rateBps += rate.leastBps;
        }
    }
    for (uint32_t cell = 0; cell < cells.size(); ++cell)
    {
        ReadNode(snapshot, plan, cell, cells[cell]);
        if (const auto feeder = snapshot.cells[cell].feeder; feeder && !snapshot.backhaul)
        {
            const LinkService& service = snapshot.feeders[*feeder].service;
            cells[cell].backhaulLane = {service.rateBps, service.peakRateBps};
        }
    }
    for (uint32_t relay = 0; relay < relays.size(); ++relay)
    {
        ReadNode(snapshot, plan, cells.size() + relay, relays[relay]);
    }
    ReadStages(snapshot, RateWirelessBackhaul(snapshot, plan, *this));
    ClassifyRequests(snapshot, plan, *this);
    for (uint32_t user = 0; user < users.size(); ++user)
    {
        users[user].windowFrames = FetchWindowFrames(*this, user, snapshot.transport);
    }
}

bool
HasFileLanes(const Plan& plan)
{
    return std::any_of(plan.backhaul.begin(), plan.backhaul.end(), [](const RadioGrant& grant) {
        return grant.lane != DEFAULT_LANE;
    });
}

double
GetRequestWeight(const Snapshot& snapshot, const PlannedUser& user)
{
    const bool saturated = snapshot.traffic.pattern == Traffic::Pattern::SATURATED;
    return saturated || !user.IsServed() ? user.rateBps : 1;
}

uint32_t
FetchWindowFrames(const PlannedUser& user, const Way& way, const Transport& transport)
{
    // Rounded up a little, as the cell works out the same rate in its own way.
    const double rateBps = std::min(user.fetched.mostBps, way.nominalBps) * (1 + 1e-9);
    const double busyHops = std::min(static_cast<double>(way.stages.size()), rateBps * way.bitS);
    return WindowFrames(transport, rateBps, way.roundTripS, busyHops);
}

uint32_t
FetchWindowFrames(const PlannedLinks& links, uint32_t user, const Transport& transport)
{
    const PlannedCell& cell = links.cells[links.users[user].cell];
    uint32_t frames = 0;
    for (const std::vector<Way>* ways : {&cell.ways, &cell.intendedWays})
    {
        for (const Way& way : *ways)
        {
            frames = std::max(frames, FetchWindowFrames(links.users[user], way, transport));
        }
    }
    return frames;
}

double
FetchRoomBits(const Snapshot& snapshot, const PlannedLinks& links, uint32_t user, double missedBits)
{
    const Transport& transport = snapshot.transport;
    if (!links.users[user].IsServed())
    {
        return 0;
    }
    const bool shared =
        transport.shareFetches && missedBits <= links.cells[links.users[user].cell].bufferBits;
    if (shared || transport.forwarding == Forwarding::STORE_AND_FORWARD)
    {
        return missedBits;
    }
    return std::min(missedBits, 8.0 * FrameBytes(transport) * links.users[user].windowFrames);
}

} // namespace ns3::fiwi
