// SPDX-License-Identifier: GPL-2.0-only
#include "relay-effects.h"

#include "exactness.h"
#include "numerics.h"

#include <algorithm>

namespace ns3::fiwi
{

namespace
{

/// Whether a link behind a relay is so busy that it matters how many fetches the relay shares.
bool
IsBusyBehindRelays(const PlannedLinks& links,
                   const std::vector<double>& cellRequestsPerS,
                   double mostLoad)
{
    std::vector<double> loads(links.senders.size(), 0);
    std::vector<bool> behindRelay(links.senders.size(), false);
    bool busy = false;
    for (size_t index = 0; index < links.cells.size(); ++index)
    {
        for (const RequestClass& requests : links.cells[index].classes)
        {
            const double rate = cellRequestsPerS[index] * requests.probability;
            const auto add = [&](size_t position, const Stage& stage, double bits) {
                const uint32_t sender = stage.sender;
                loads[sender] += TimeToPass(rate * bits, links.senders[sender].contentBps);
                behindRelay[sender] = behindRelay[sender] || position > 0;
                busy = busy || (behindRelay[sender] && loads[sender] > mostLoad);
            };
            links.ForEachStage(links.cells[index], requests, add);
        }
    }
    return busy;
}

/// A node whose buffer is too small for the fetches that pass it, so that it slows them.
std::optional<uint32_t>
FindCrampedRelay(const Snapshot& snapshot, const PlannedLinks& links)
{
    const bool stored = snapshot.transport.forwarding == Forwarding::STORE_AND_FORWARD;
    const bool saturated = snapshot.traffic.pattern == Traffic::Pattern::SATURATED;
    std::vector<double> wantedBits(links.cells.size() + links.relays.size(), 0);
    std::optional<uint32_t> cramped;
    for (uint32_t user = 0; user < links.users.size() && !links.isChain; ++user)
    {
        const PlannedCell& cell = links.cells[links.users[user].cell];
        for (const RequestClass& requests : cell.classes)
        {
            links.ForEachStage(
                cell,
                requests,
                [&](size_t position, const Stage& stage, double bits) {
                    const PlannedNode& node = links.GetNode(stage.to);
                    const double roomBits =
                        std::min(FetchRoomBits(snapshot, links, user, bits), cell.bufferBits);
                    if (position == 0 || roomBits == 0)
                    {
                        return;
                    }
                    // Where a link holds them up, all saturated users are on a miss.
                    const double missBits = cell.missShare * snapshot.catalog.GetMeanRequestBits();
                    wantedBits[stage.to] += roomBits * requests.probability * bits / missBits;
                    const bool crowded =
                        wantedBits[stage.to] > node.bufferBits || std::isfinite(node.bufferRateBps);
                    if ((!stored && roomBits > node.bufferBits) || (saturated && crowded))
                    {
                        cramped = stage.to;
                    }
                });
        }
    }
    return cramped;
}

double
FindOriginShare(const PlannedLinks& links, const std::vector<double>& cellRequestsPerS)
{
    double reaching = 0;
    double all = 0;
    for (size_t index = 0; index < links.cells.size(); ++index)
    {
        const PlannedCell& cell = links.cells[index];
        for (const RequestClass& requests : cell.classes)
        {
            const bool reaches = requests.missedBits > 0 && cell.ways[requests.way].startsAtOrigin;
            reaching += reaches ? cellRequestsPerS[index] * requests.probability : 0;
        }
        all += cellRequestsPerS[index];
    }
    return all > 0 ? reaching / all : 0;
}

} // namespace

void
AddWhatRelaysChange(const Snapshot& snapshot,
                    const PlannedLinks& links,
                    const std::vector<double>& cellRequestsPerS,
                    Prediction& prediction)
{
    const Traffic::Pattern pattern = snapshot.traffic.pattern;
    const bool shares = snapshot.transport.shareFetches && pattern != Traffic::Pattern::ISOLATED;
    if (prediction.throughputBps && !shares)
    {
        // Saturated users ask as often as they are served, which the models only come close to.
        prediction.originShare = {FindOriginShare(links, cellRequestsPerS),
                                  pattern != Traffic::Pattern::SATURATED &&
                                      IsExact(snapshot, links, {Assumption::PLANNED_CACHES})};
    }
    // Requests that are made together meet on a link however little it is used.
    const double mostLoad = pattern == Traffic::Pattern::PERIODIC ? 0 : 0.5;
    if (shares && !links.isChain && IsBusyBehindRelays(links, cellRequestsPerS, mostLoad))
    {
        prediction.whyAbsent = "no model tells how many fetches the relays share";
    }
    if (const std::optional<uint32_t> node = FindCrampedRelay(snapshot, links))
    {
        prediction.whyAbsent = "the buffer of " + NameNode(snapshot, links, *node) +
                               " slows the fetches that pass it, which no model covers";
    }
}

} // namespace ns3::fiwi
