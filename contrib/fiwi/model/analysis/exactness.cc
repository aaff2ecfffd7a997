// SPDX-License-Identifier: GPL-2.0-only
#include "exactness.h"

#include "../problem/transport-rules.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

namespace ns3::fiwi
{

namespace
{

template <typename Items, typename Test>
bool
AllOf(const Items& items, Test test)
{
    return std::all_of(items.begin(), items.end(), test);
}

/// Whether test(position, stage) holds all along the ways of every cell that has misses.
template <typename Test>
bool
HoldsOnAllWays(const PlannedLinks& links, Test test)
{
    return AllOf(links.cells, [&](const PlannedCell& cell) {
        return cell.missShare == 0 || AllOf(cell.ways, [&](const Way& way) {
                   size_t position = 0;
                   return AllOf(way.stages, [&](uint32_t stage) {
                       return test(position++, links.stages[stage]);
                   });
               });
    });
}

bool
HasEqualUsers(const PlannedLinks& links)
{
    std::map<uint32_t, const PlannedUser*> firstOfSender;
    return AllOf(links.users, [&](const PlannedUser& user) {
        if (!user.IsServed())
        {
            return true;
        }
        const PlannedCell& cell = links.cells[user.cell];
        const uint32_t sender = links.stages[cell.ways.front().stages.front()].sender;
        const PlannedUser& first = *firstOfSender.emplace(sender, &user).first->second;
        return std::abs(user.cached.leastBps / first.fetched.leastBps - 1) < 1e-9 &&
               std::abs(user.fetched.leastBps / first.fetched.leastBps - 1) < 1e-9 &&
               cell.missShare == links.cells[first.cell].missShare;
    });
}

bool
AdmitsAllTransfers(const Snapshot& snapshot, const PlannedLinks& links)
{
    const double offeredBps =
        snapshot.traffic.requestRate * snapshot.catalog.GetMeanRequestBits() / links.payloadShare;
    // A link of load p has k or more transfers with the chance p^k.
    return AllOf(links.users, [&](const PlannedUser& user) {
        return std::pow(offeredBps / user.cached.leastBps, AdmittedTransfers(snapshot.transport)) <
               0.01;
    });
}

bool
HasAmpleBuffers(const Snapshot& snapshot, const PlannedLinks& links)
{
    const std::vector<double>& sizes = snapshot.catalog.GetSizeBits();
    const double largestBits = *std::max_element(sizes.begin(), sizes.end());
    std::vector<double> ownBits(links.cells.size(), 0);
    for (uint32_t user = 0; user < links.users.size(); ++user)
    {
        ownBits[links.users[user].cell] += FetchRoomBits(snapshot, links, user, largestBits);
    }
    std::vector<double> neededBits(links.cells.size() + links.relays.size(), 0);
    for (uint32_t index = 0; index < links.cells.size(); ++index)
    {
        std::set<uint32_t> passed;
        for (const Way& way : links.cells[index].ways)
        {
            for (uint32_t stage : way.stages)
            {
                passed.insert(links.stages[stage].to);
            }
        }
        for (uint32_t node : passed)
        {
            neededBits[node] += links.cells[index].missShare > 0 ? ownBits[index] : 0;
        }
    }
    for (uint32_t index = 0; index < neededBits.size(); ++index)
    {
        const PlannedNode& node = links.GetNode(index);
        if (neededBits[index] > 0 &&
            (node.bufferBits < neededBits[index] || std::isfinite(node.bufferRateBps)))
        {
            return false;
        }
    }
    return true;
}

bool
Holds(const Snapshot& snapshot, const PlannedLinks& links, Assumption assumption)
{
    const Transport& transport = snapshot.transport;
    const auto isPlanned = [](const CellState& node) { return node.cachePolicy.empty(); };
    const auto isWhole = [](const PlannedNode& node) { return !node.holdsParts; };
    switch (assumption)
    {
    case Assumption::NO_OVERHEADS:
        return !transport.overheads;
    case Assumption::STEADY_RATES:
        return snapshot.access.interference != Interference::ACTIVE;
    case Assumption::PLANNED_CACHES:
        return AllOf(snapshot.cells, isPlanned) && AllOf(snapshot.relays, isPlanned);
    case Assumption::WHOLE_FILES:
        return AllOf(links.cells, isWhole) && AllOf(links.relays, isWhole);
    case Assumption::ONLY_HITS:
        return AllOf(links.users, [&](const PlannedUser& user) {
            return !user.IsServed() || links.cells[user.cell].missShare == 0;
        });
    case Assumption::OWN_FETCHES:
        return !transport.shareFetches;
    case Assumption::SHARED_FETCHES:
        return transport.shareFetches;
    case Assumption::CUT_THROUGH:
        return transport.forwarding == Forwarding::CUT_THROUGH;
    case Assumption::STORE_AND_FORWARD:
        return transport.forwarding == Forwarding::STORE_AND_FORWARD;
    case Assumption::ROUND_ROBIN:
        return transport.scheduling == Scheduling::ROUND_ROBIN;
    case Assumption::LONE_DOWNLOADS:
        return snapshot.traffic.pattern == Traffic::Pattern::ISOLATED;
    case Assumption::ONE_TRANSFER:
        return AdmittedTransfers(transport) == 1;
    case Assumption::ALL_TRANSFERS:
        return AdmitsAllTransfers(snapshot, links);
    case Assumption::SHORT_FRAMES:
        return 20 * 8.0 * FrameBytes(transport) <= snapshot.catalog.GetMeanRequestBits();
    case Assumption::TINY_FRAMES:
        return 64 * 8.0 * FrameBytes(transport) <= snapshot.catalog.GetMeanRequestBits();
    case Assumption::EQUAL_USERS:
        return HasEqualUsers(links);
    case Assumption::AMPLE_BUFFERS:
        return HasAmpleBuffers(snapshot, links);
    case Assumption::ONE_LINK:
        return AllOf(links.cells, [](const PlannedCell& cell) {
            return cell.ways.size() == 1 && cell.ways.front().stages.size() == 1;
        });
    case Assumption::SURE_LINKS:
        return HoldsOnAllWays(links, [&](size_t, const Stage& stage) {
            const Sender& sender = links.senders[stage.sender];
            return sender.loss == 0 && (sender.PromisesService() || sender.contentBps == 0);
        });
    case Assumption::PLAIN_RELAYS:
        return HoldsOnAllWays(links, [&](size_t position, const Stage& stage) {
            return position == 0 || (!transport.shareFetches && isWhole(links.GetNode(stage.to)));
        });
    }
    return false;
}

} // namespace

bool
IsExact(const Snapshot& snapshot,
        const PlannedLinks& links,
        std::initializer_list<Assumption> assumptions)
{
    return AllOf(assumptions,
                 [&](Assumption assumption) { return Holds(snapshot, links, assumption); });
}

} // namespace ns3::fiwi
