// SPDX-License-Identifier: GPL-2.0-only
#include "planned-links.h"

#include "../problem/transport-rules.h"
#include "che.h"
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

/// Sums of popularity x size to the powers 0, 1 and 2 over some files.
struct SizeMoments
{
    void Add(double popularity, double bits)
    {
        files += popularity > 0 ? 1 : 0;
        probability += popularity;
        first += popularity * bits;
        second += popularity * bits * bits;
    }

    RequestClass AsClass(bool cached) const
    {
        const double meanBits = first / probability;
        return {probability,
                cached ? meanBits : 0,
                cached ? 0 : meanBits,
                second / (first * meanBits)};
    }

    uint32_t files{0};
    double probability{0};
    double first{0};
    double second{0};
};

void
ClassifyRequests(const Catalog& catalog,
                 const SizeMoments& all,
                 const CellPlan& plan,
                 PlannedCell& cell)
{
    SizeMoments whole;
    SizeMoments touched;
    const std::vector<double>& popularities = catalog.GetPopularity();
    const std::vector<double>& sizeBits = catalog.GetSizeBits();
    for (const CachedFile& held : plan.cached)
    {
        const double popularity = popularities[held.file];
        const double bits = sizeBits[held.file];
        touched.Add(popularity, bits);
        if (held.fraction >= 1)
        {
            whole.Add(popularity, bits);
        }
        else if (popularity > 0)
        {
            cell.classes.push_back(
                {popularity, held.fraction * bits, (1 - held.fraction) * bits, 1});
        }
        cell.holdsParts = cell.holdsParts || held.fraction < 1;
    }
    const SizeMoments absent{all.files - touched.files,
                             all.probability - touched.probability,
                             all.first - touched.first,
                             all.second - touched.second};
    if (whole.files > 0)
    {
        cell.classes.push_back(whole.AsClass(true));
    }
    if (absent.files > 0 && absent.probability > 0 && absent.first > 0)
    {
        cell.classes.push_back(absent.AsClass(false));
    }
    cell.missShare = 0;
    for (const RequestClass& requests : cell.classes)
    {
        cell.missShare += requests.probability * requests.missedBits / all.first;
    }
    cell.missShare = std::min(cell.missShare, 1.0);
}

/// By Che's approximation. A policy that it does not cover is taken for LRU, which is only a guide.
PlannedCell
ClassifyReactiveRequests(const Catalog& catalog, double capacityBits, CheModel model)
{
    const CheCache cache(catalog, capacityBits, model);
    SizeMoments hits;
    SizeMoments misses;
    for (uint32_t file = 0; file < catalog.GetCount(); ++file)
    {
        const double chance = cache.GetHitChance(file);
        hits.Add(catalog.GetPopularity()[file] * chance, catalog.GetSizeBits()[file]);
        misses.Add(catalog.GetPopularity()[file] * (1 - chance), catalog.GetSizeBits()[file]);
    }
    PlannedCell cell;
    if (hits.first > 0)
    {
        cell.classes.push_back(hits.AsClass(true));
    }
    if (misses.first > 0)
    {
        cell.classes.push_back(misses.AsClass(false));
    }
    cell.missShare = misses.first / (hits.first + misses.first);
    cell.fillRequests = cache.GetFillRequests();
    return cell;
}

void
RateBackhaul(const Snapshot& snapshot, const Plan& plan, PlannedLinks& links)
{
    if (!snapshot.backhaul)
    {
        for (const FeederState& feeder : snapshot.feeders)
        {
            links.groupRateBps.push_back(feeder.saturatedRateBps);
        }
        for (uint32_t cell = 0; cell < links.cells.size(); ++cell)
        {
            links.cells[cell].backhaulGroup = snapshot.cells[cell].feeder.value();
            const LinkService& service = snapshot.feeders[links.cells[cell].backhaulGroup].service;
            links.cells[cell].backhaulLane = {service.rateBps, service.peakRateBps};
        }
        return;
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
        links.cells[cell].backhaulGroup = cell;
        links.cells[cell].backhaulLane = range;
        links.groupRateBps.push_back(totalBps * links.payloadShare);
    }
}

} // namespace

PlannedLinks::PlannedLinks(const Snapshot& snapshot, const Plan& plan)
    : users(snapshot.users.size()),
      cells(snapshot.cells.size())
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

    const Catalog& catalog = snapshot.catalog;
    SizeMoments all;
    for (uint32_t file = 0; file < catalog.GetCount(); ++file)
    {
        all.Add(catalog.GetPopularity()[file], catalog.GetSizeBits()[file]);
    }
    std::map<std::pair<double, CheModel>, PlannedCell> reactive;
    for (uint32_t cell = 0; cell < cells.size(); ++cell)
    {
        const CellState& state = snapshot.cells[cell];
        if (state.cachePolicy.empty())
        {
            ClassifyRequests(catalog, all, plan.cells[cell], cells[cell]);
        }
        else
        {
            const std::pair kind{state.storageBits - plan.cells[cell].bufferBits.value_or(0),
                                 FindCheModel(state.cachePolicy).value_or(CheModel::LRU)};
            if (reactive.count(kind) == 0)
            {
                reactive[kind] = ClassifyReactiveRequests(catalog, kind.first, kind.second);
            }
            cells[cell] = reactive[kind];
        }
        if (!state.cachePolicy.empty() || snapshot.traffic.hasUnseenFiles)
        {
            // However much room there is, a file's first request misses; bounds must allow for it.
            cells[cell].missShare = std::max(cells[cell].missShare, 1e-12);
        }
        const double turnoverS = snapshot.cells[cell].bufferTurnoverS;
        cells[cell].bufferBits =
            plan.cells[cell].bufferBits.value_or(snapshot.cells[cell].bufferBits);
        cells[cell].bufferRateBps = turnoverS > 0 ? cells[cell].bufferBits / turnoverS : UNLIMITED;
    }
    RateBackhaul(snapshot, plan, *this);
}

bool
HasFileLanes(const Plan& plan)
{
    return std::any_of(plan.backhaul.begin(), plan.backhaul.end(), [](const RadioGrant& grant) {
        return grant.lane != DEFAULT_LANE;
    });
}

uint32_t
FetchWindowFrames(const Snapshot& snapshot,
                  const PlannedLinks& links,
                  uint32_t user,
                  const Transport& transport)
{
    const uint32_t cell = links.users[user].cell;
    const RateRange& lane = links.cells[cell].backhaulLane;
    const double backhaulBps = snapshot.backhaul ? lane.mostBps : lane.leastBps;
    // Rounded up a little, as the cell works out the same rate in its own way.
    const double rateBps = std::min(links.users[user].fetched.mostBps, backhaulBps) * (1 + 1e-9);
    return WindowFrames(transport, rateBps, snapshot.cells[cell].backhaulRoundTripS);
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
    return std::min(missedBits,
                    8.0 * FrameBytes(transport) *
                        FetchWindowFrames(snapshot, links, user, transport));
}

} // namespace ns3::fiwi
