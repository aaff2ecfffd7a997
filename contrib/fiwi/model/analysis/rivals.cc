// SPDX-License-Identifier: GPL-2.0-only
#include "rivals.h"

#include "../problem/transport-rules.h"

#include <algorithm>
#include <cmath>
#include <map>

namespace ns3::fiwi
{

namespace
{

/// What the users of one cell can have going at once.
struct CellFetches
{
    double flows{0};
    double frames{0}; ///< under way, on any one hop
    double radioBps{0};
};

/**
 * For each key, the most times that one of a cell's ways has it.
 * @param keyOf takes a stage, and whether it is the cell's own and the supplier's; may give nothing
 */
template <typename KeyOf>
std::map<uint32_t, double>
CountCrossings(const PlannedLinks& links, const PlannedCell& cell, KeyOf keyOf)
{
    std::map<uint32_t, double> most;
    for (const Way& way : cell.ways)
    {
        std::map<uint32_t, double> counts;
        for (size_t position = 0; position < way.stages.size(); ++position)
        {
            if (const std::optional<uint32_t> key = keyOf(links.stages[way.stages[position]],
                                                          position == 0,
                                                          position + 1 == way.stages.size()))
            {
                most[*key] = std::max(most[*key], ++counts[*key]);
            }
        }
    }
    return most;
}

std::optional<uint32_t>
KeyIf(bool counts, uint32_t key)
{
    return counts ? std::optional(key) : std::nullopt;
}

/// Calls visit(node) for each node that a way passes between its supplier and its cell.
template <typename Visit>
void
ForEachRelaying(const PlannedLinks& links, const Way& way, Visit visit)
{
    for (size_t position = 1; position < way.stages.size(); ++position)
    {
        visit(links.stages[way.stages[position]].to);
    }
}

bool
IsRelayed(const PlannedCell& cell)
{
    return std::any_of(cell.ways.begin(), cell.ways.end(), [](const Way& way) {
        return way.stages.size() > 1;
    });
}

Rivals::OfCell
CountCuts(const Snapshot& snapshot,
          const PlannedLinks& links,
          const FrameSizes& frames,
          const PlannedCell& cell,
          bool sharesParts)
{
    if (sharesParts && IsRelayed(cell))
    {
        return {UNLIMITED, "relays share fetches of files that may be cached in part"};
    }
    Rivals::OfCell cuts;
    for (const Way& way : cell.ways)
    {
        double extraFrames = 0;
        ForEachRelaying(links, way, [&](uint32_t node) {
            // The frame in which its part ends, and one to get back in step with the credit.
            extraFrames += MayHoldParts(snapshot, links, node) ? 2 : 0;
            if (links.GetNode(node).bufferBits < 8 * frames.bytes && cuts.whyUncounted.empty())
            {
                cuts = {UNLIMITED,
                        "the buffer of " + NameNode(snapshot, links, node) + " is under a packet"};
            }
        });
        cuts.extraFrames = std::max(cuts.extraFrames, extraFrames);
    }
    return cuts;
}

/// The frames that a relay can have under way when it fetches a file for a cell and for others.
double
CountInSharedWindow(const PlannedLinks& links, const FrameSizes& frames, const PlannedCell& cell)
{
    double most = 0;
    for (const std::vector<Way>* ways : {&cell.ways, &cell.intendedWays})
    {
        for (const Way& way : *ways)
        {
            for (size_t position = 1; position < way.stages.size(); ++position)
            {
                const Sender& sender = links.senders[links.stages[way.stages[position]].sender];
                most = std::max<double>(most,
                                        WindowFrames(frames.transport,
                                                     std::min(sender.GetNominalBps(), 1e18),
                                                     way.roundTripS,
                                                     static_cast<double>(way.stages.size())));
            }
        }
    }
    return std::min(most, frames.CountInFile());
}

/// Each credit message asks for a frame or more, so they come no quicker than those frames can.
void
LimitCreditRates(const Snapshot& snapshot,
                 const PlannedLinks& links,
                 const FrameSizes& frames,
                 const std::vector<double>& askedBps,
                 std::vector<Rivals::AtSender>& senders)
{
    if (std::none_of(askedBps.begin(), askedBps.end(), [](double bps) { return bps > 0; }))
    {
        return;
    }
    const bool anywhere =
        std::any_of(links.cells.begin(), links.cells.end(), [&](const auto& cell) {
            return CutsAnywhere(snapshot, links, cell, frames.largestBytes);
        });
    double meanBytes = anywhere ? 1 : frames.bytes;
    for (uint32_t file = 0; file < snapshot.catalog.GetCount(); ++file)
    {
        const auto bytes = static_cast<double>(snapshot.catalog.GetWholeBytes(file));
        meanBytes = std::min(meanBytes, bytes / std::ceil(bytes / frames.bytes));
    }
    std::vector<double> oppositeBps(senders.size(), 0);
    for (const Stage& stage : links.stages)
    {
        const Sender& sender = links.senders[stage.sender];
        if (stage.creditSender)
        {
            oppositeBps[*stage.creditSender] +=
                sender.PromisesService() ? sender.service.peakRateBps : UNLIMITED;
        }
    }
    for (size_t sender = 0; sender < senders.size(); ++sender)
    {
        senders[sender].creditsPerS = std::min(askedBps[sender], oppositeBps[sender]) /
                                      (8 * (meanBytes + HeaderBytes(frames.transport)));
    }
}

} // namespace

FrameSizes::FrameSizes(const Snapshot& snapshot, uint32_t train)
    : transport(snapshot.transport)
{
    transport.train = train;
    const std::vector<double>& sizes = snapshot.catalog.GetSizeBits();
    largestBytes = snapshot.traffic.pattern != Traffic::Pattern::UNKNOWN
                       ? std::ceil(*std::max_element(sizes.begin(), sizes.end()) / 8)
                       : UNLIMITED;
    bytes = std::min(static_cast<double>(FrameBytes(transport)), largestBytes);
    packets = std::ceil(bytes / transport.packetBytes);
}

double
FrameSizes::GetTimeS(double overheadBytes, double rateBps) const
{
    return 8 * (bytes + packets * overheadBytes) / rateBps;
}

double
FrameSizes::CountInFile() const
{
    return std::ceil(largestBytes / bytes);
}

double
FrameSizes::CountInWindow(const PlannedLinks& links, uint32_t user) const
{
    return std::min<double>(FetchWindowFrames(links, user, transport), CountInFile());
}

double
FrameSizes::CountInPiece(const PlannedNode& node) const
{
    // A buffer's size is rounded up to whole bytes.
    return std::ceil(std::min(largestBytes, std::ceil(node.bufferBits / 8)) / bytes);
}

bool
CutsAnywhere(const Snapshot& snapshot,
             const PlannedLinks& links,
             const PlannedCell& cell,
             double largestBytes)
{
    const bool inPieces = snapshot.transport.forwarding == Forwarding::STORE_AND_FORWARD;
    const auto isUnder = [&](const PlannedNode& node, double bytes) {
        return node.bufferBits < 8 * std::min(largestBytes, bytes);
    };
    bool cuts = snapshot.traffic.pattern == Traffic::Pattern::UNKNOWN || cell.holdsParts ||
                (cell.missShare > 0 &&
                 isUnder(cell, inPieces ? largestBytes : snapshot.transport.packetBytes));
    for (const Way& way : cell.ways)
    {
        ForEachRelaying(links, way, [&](uint32_t node) {
            cuts =
                cuts || links.GetNode(node).holdsParts ||
                isUnder(links.GetNode(node), static_cast<double>(FrameBytes(snapshot.transport)));
        });
    }
    return cuts;
}

bool
MayHoldParts(const Snapshot& snapshot, const PlannedLinks& links, uint32_t node)
{
    // A reactive cache has a part of a file that is asked for with more bytes than before.
    const CellState& state = snapshot.GetStore(node);
    return links.GetNode(node).holdsParts ||
           (snapshot.traffic.pattern == Traffic::Pattern::UNKNOWN && !state.cachePolicy.empty() &&
            state.storageBits > 0);
}

double
CountTransfers(const Snapshot& snapshot, const UserState& user)
{
    const Traffic& traffic = snapshot.traffic;
    const size_t admitted = AdmittedTransfers(snapshot.transport);
    if (traffic.pattern == Traffic::Pattern::SATURATED ||
        traffic.pattern == Traffic::Pattern::ISOLATED)
    {
        return 1;
    }
    const bool inBatches =
        traffic.pattern == Traffic::Pattern::PERIODIC && traffic.requestRate == 0;
    return static_cast<double>(
        inBatches ? std::min(admitted, std::max<size_t>(traffic.burst, user.requests.size()))
                  : admitted);
}

Rivals::Rivals(const Snapshot& snapshot, const PlannedLinks& links, const FrameSizes& frames)
    : senders(links.senders.size()),
      nodes(links.cells.size() + links.relays.size())
{
    const Transport& transport = snapshot.transport;
    const bool stored = transport.forwarding == Forwarding::STORE_AND_FORWARD;
    const auto gather = [alone = snapshot.traffic.pattern ==
                                 Traffic::Pattern::ISOLATED](double& total, double more) {
        total = alone ? std::max(total, more) : total + more;
    };
    // Requests of any size end at different places, just as parts do.
    bool sharesParts = transport.shareFetches && std::isinf(frames.largestBytes);
    for (uint32_t node = 0; transport.shareFetches && node < nodes.size(); ++node)
    {
        sharesParts = sharesParts || links.GetNode(node).holdsParts;
    }
    std::vector<double> sharedFrames;
    for (const PlannedCell& cell : links.cells)
    {
        cells.push_back(CountCuts(snapshot, links, frames, cell, sharesParts));
        const bool shares = transport.shareFetches && IsRelayed(cell);
        sharedFrames.push_back(
            shares ? (stored ? frames.CountInFile() : CountInSharedWindow(links, frames, cell))
                   : 0);
    }
    const auto countUnderWay = [&](uint32_t cell, double ownFrames) {
        return std::max(ownFrames, sharedFrames[cell]) + cells[cell].extraFrames;
    };

    std::vector<CellFetches> fetches(links.cells.size());
    for (uint32_t index = 0; index < links.users.size(); ++index)
    {
        const PlannedUser& user = links.users[index];
        if (user.IsServed())
        {
            const double flows = CountTransfers(snapshot, snapshot.users[index]);
            const double own = stored ? frames.CountInPiece(links.cells[user.cell])
                                      : frames.CountInWindow(links, index);
            nodes[user.cell].ownFrames += flows * own;
            gather(fetches[user.cell].flows, flows);
            gather(fetches[user.cell].frames, flows * countUnderWay(user.cell, own));
            fetches[user.cell].radioBps += user.fetched.mostBps;
        }
    }

    std::vector<double> askedBps(senders.size(), 0);
    for (uint32_t index = 0; index < links.cells.size(); ++index)
    {
        const PlannedCell& cell = links.cells[index];
        const CellFetches& own = fetches[index];
        if (own.flows == 0)
        {
            continue;
        }
        const double pieceFrames = countUnderWay(index, frames.CountInPiece(cell));
        const auto crossings = [&](auto keyOf) { return CountCrossings(links, cell, keyOf); };
        for (const auto& [sender, times] :
             crossings([](const Stage&stage, bool, bool) { return stage.sender; }))
        {
            gather(senders[sender].flows, times * own.flows);
            senders[sender].pieceFrames = std::max(senders[sender].pieceFrames, pieceFrames);
        }
        for (const auto& [sender, times] : crossings(
                 [](const Stage&stage, bool, bool last) { return KeyIf(!last, stage.sender); }))
        {
            gather(senders[sender].relayedFlows, times * own.flows);
            gather(senders[sender].relayedFrames, times * own.frames);
        }
        for (const auto& [node, times] :
             crossings([](const Stage&stage, bool first, bool) { return KeyIf(!first, stage.to); }))
        {
            gather(nodes[node].passingFlows, times * own.flows);
            gather(nodes[node].passingFrames, times * own.frames);
            const double pieceBytes =
                transport.shareFetches ? frames.largestBytes : std::ceil(cell.bufferBits / 8);
            gather(nodes[node].wantedBytes,
                   times * own.flows * std::min(pieceBytes, frames.largestBytes));
        }
        for (const auto& [sender, times] : crossings([&](const Stage&stage, bool, bool) {
                 return transport.overheads ? stage.creditSender : std::nullopt;
             }))
        {
            // At each end of any stretch of time, a flow may have one more frame cut short.
            gather(senders[sender].credits, times * (own.frames + 2 * own.flows));
            // The radios pace all fetches but those that a relay shares.
            askedBps[sender] += sharedFrames[index] > 0 ? UNLIMITED : times * own.radioBps;
        }
    }
    for (uint32_t index = 0; index < links.cells.size(); ++index)
    {
        const double pieceBytes =
            std::min(frames.largestBytes, std::ceil(links.cells[index].bufferBits / 8));
        nodes[index].wantedBytes +=
            fetches[index].flows > 0 ? fetches[index].flows * pieceBytes : 0;
    }
    LimitCreditRates(snapshot, links, frames, askedBps, senders);
}

} // namespace ns3::fiwi
