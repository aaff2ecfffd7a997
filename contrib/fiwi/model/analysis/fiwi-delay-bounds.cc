// SPDX-License-Identifier: GPL-2.0-only
// docs/validation.md derives these bounds.
#include "fiwi-delay-bounds.h"

#include "../problem/transport-rules.h"
#include "planned-links.h"

#include <algorithm>
#include <cmath>

namespace ns3::fiwi
{

namespace
{

/// How many transfers of one user a cell can be serving at once.
double
ConcurrentTransfers(const Snapshot& snapshot, const UserState& user)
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

/// The turn that a link guarantees each flow: its next frame within roundS, after one latencyS.
struct Turn
{
    double roundS{0};
    double latencyS{0};
};

/// What the bounds of all users have in common.
class WorstCase
{
  public:
    WorstCase(const Snapshot& snapshot, const PlannedLinks& links, const Transport& transport)
        : m_snapshot(snapshot),
          m_transport(transport),
          m_links(links),
          m_groupFlows(links.groupRateBps.size(), 0),
          m_cellWindowFrames(links.cells.size(), 0)
    {
        const std::vector<double>& sizes = snapshot.catalog.GetSizeBits();
        const bool catalogSizes = snapshot.traffic.pattern != Traffic::Pattern::UNKNOWN;
        m_largestBytes =
            catalogSizes ? std::ceil(*std::max_element(sizes.begin(), sizes.end()) / 8) : UNLIMITED;
        m_frameBytes = std::min(static_cast<double>(FrameBytes(m_transport)), m_largestBytes);
        m_framePackets = std::ceil(m_frameBytes / m_transport.packetBytes);
        for (uint32_t user = 0; user < links.users.size(); ++user)
        {
            if (links.users[user].IsServed())
            {
                const double transfers = ConcurrentTransfers(snapshot, snapshot.users[user]);
                m_groupFlows[CellOf(user).backhaulGroup] += transfers;
                m_cellWindowFrames[links.users[user].cell] += transfers * Window(user);
            }
        }
    }

    double AirTimeS(const RateRange& lane) const
    {
        return 8 * (m_frameBytes + m_framePackets * HeaderBytes(m_transport)) / lane.leastBps;
    }

    /// The frames that one fetch of this user can have under way.
    double Window(uint32_t user) const
    {
        const double window = FetchWindowFrames(m_snapshot, m_links, user, m_transport);
        return std::min(window, std::ceil(m_largestBytes / m_frameBytes));
    }

    /// For a packet that the cell has at hand.
    double LocalS(uint32_t user, const RateRange& lane, double framesInFlow) const
    {
        const Turn access = AccessTurn(user, lane);
        return access.latencyS + std::min<double>(READY_FRAMES, framesInFlow) * access.roundS;
    }

    double CachedS(uint32_t user) const
    {
        return LocalS(user, m_links.users[user].cached, std::ceil(m_largestBytes / m_frameBytes));
    }

    double RelayedS(uint32_t user) const
    {
        const PlannedCell& cell = CellOf(user);
        const Turn access = AccessTurn(user, m_links.users[user].fetched);
        const double turnoverS = m_snapshot.cells[m_links.users[user].cell].bufferTurnoverS;
        Turn backhaul = BackhaulTurn(user);
        // The buffer's size is rounded up to whole bytes.
        const double heldBytes = std::ceil(cell.bufferBits / 8);
        if (m_transport.forwarding == Forwarding::STORE_AND_FORWARD)
        {
            const double frames = std::ceil(std::min(m_largestBytes, heldBytes) / m_frameBytes);
            const double stageS = turnoverS > 0 ? 8 * heldBytes / cell.bufferRateBps : 0;
            return backhaul.latencyS + frames * backhaul.roundS + stageS + access.latencyS +
                   frames * access.roundS;
        }
        if (m_transport.scheduling == Scheduling::FIFO)
        {
            backhaul = {0, backhaul.latencyS + READY_FRAMES * BackhaulFrameS(user)};
        }
        const double stageS =
            8 * std::min(heldBytes, m_cellWindowFrames[m_links.users[user].cell] * m_frameBytes) /
            cell.bufferRateBps;
        // The frames ahead in its window delay it only at the slower of the two links.
        return backhaul.latencyS + backhaul.roundS + stageS + access.latencyS + access.roundS +
               (Window(user) - 1) * std::max(backhaul.roundS, access.roundS);
    }

  private:
    const PlannedCell& CellOf(uint32_t user) const
    {
        return m_links.cells[m_links.users[user].cell];
    }

    Turn AccessTurn(uint32_t user, const RateRange& lane) const
    {
        const bool twoFlowsEach =
            CellOf(user).holdsParts && m_transport.forwarding == Forwarding::CUT_THROUGH;
        const double flows =
            ConcurrentTransfers(m_snapshot, m_snapshot.users[user]) * (twoFlowsEach ? 2 : 1);
        const double frameS = AirTimeS(lane);
        return {flows * frameS, (flows > 1 ? frameS : 0) + m_snapshot.users[user].propagationS};
    }

    double BackhaulFrameS(uint32_t user) const
    {
        if (m_snapshot.backhaul)
        {
            return AirTimeS(CellOf(user).backhaulLane);
        }
        const LinkService& service = m_snapshot.feeders[CellOf(user).backhaulGroup].service;
        return 8 * (m_frameBytes + m_framePackets * service.overheadBytes) / service.rateBps;
    }

    Turn BackhaulTurn(uint32_t user) const
    {
        const uint32_t group = CellOf(user).backhaulGroup;
        const double flows =
            m_snapshot.traffic.pattern == Traffic::Pattern::ISOLATED ? 1 : m_groupFlows[group];
        const double frameS = BackhaulFrameS(user);
        // Under fifo, later ranges may have filled the device just before this one's came.
        const double framesAhead =
            flows == 1 ? 0 : (m_transport.scheduling == Scheduling::FIFO ? READY_FRAMES : 1);
        const double lagS = m_snapshot.backhaul ? 0 : m_snapshot.feeders[group].service.latencyS;
        return {flows * frameS,
                framesAhead * frameS + lagS +
                    m_snapshot.cells[m_links.users[user].cell].backhaulPropagationS};
    }

    const Snapshot& m_snapshot;
    const Transport& m_transport;
    const PlannedLinks& m_links;
    double m_largestBytes{0};
    double m_frameBytes{0};
    double m_framePackets{0};
    std::vector<double> m_groupFlows;
    std::vector<double> m_cellWindowFrames;
};

/// The content of the smallest packet that whole files end in.
uint64_t
SmallestTailBytes(const Snapshot& snapshot)
{
    const uint64_t packetBytes = snapshot.transport.packetBytes;
    uint64_t smallest = packetBytes;
    for (uint32_t file = 0; file < snapshot.catalog.GetCount(); ++file)
    {
        smallest = std::min(smallest, (snapshot.catalog.GetWholeBytes(file) - 1) % packetBytes + 1);
    }
    return smallest;
}

/// Whether a cell's packets can end anywhere, rather than only with whole files.
bool
CutsAnywhere(const Snapshot& snapshot, const PlannedCell& cell, double largestBits)
{
    const bool inPieces = snapshot.transport.forwarding == Forwarding::STORE_AND_FORWARD;
    const double unitBits =
        inPieces ? largestBits : std::min(largestBits, 8.0 * snapshot.transport.packetBytes);
    return snapshot.traffic.pattern == Traffic::Pattern::UNKNOWN || cell.holdsParts ||
           (cell.missShare > 0 && cell.bufferBits < unitBits);
}

} // namespace

DelayBounds::DelayBounds(const Snapshot& snapshot, const Plan& plan)
    : m_paths(snapshot.users.size()),
      m_resolutionS(snapshot.users.size(), 0)
{
    const PlannedLinks links(snapshot, plan);
    Transport singlePackets = snapshot.transport;
    singlePackets.train = 1;
    const WorstCase worst(snapshot, links, singlePackets);
    const WorstCase trains(snapshot, links, snapshot.transport);
    const double headerBytes = HeaderBytes(snapshot.transport);
    const uint64_t tailBytes = SmallestTailBytes(snapshot);
    const std::vector<double>& sizes = snapshot.catalog.GetSizeBits();
    const double largestBits = *std::max_element(sizes.begin(), sizes.end());

    for (uint32_t index = 0; index < links.users.size(); ++index)
    {
        const PlannedUser& user = links.users[index];
        if (!user.IsServed())
        {
            continue;
        }
        const PlannedCell& cell = links.cells[user.cell];
        const bool fetches =
            cell.missShare > 0 && cell.backhaulLane.leastBps > 0 && cell.bufferBits > 0;
        const double airS = snapshot.users[index].propagationS;
        const double cachedByteS = 8 / user.cached.mostBps;
        const double fetchedByteS = 8 / user.fetched.mostBps;
        const double relayedByteS = fetchedByteS + 8 / cell.backhaulLane.mostBps;
        m_paths[index] = {PathBounds{airS,
                                     cachedByteS,
                                     headerBytes * cachedByteS,
                                     worst.CachedS(index),
                                     cell.missShare < 1},
                          PathBounds{airS + snapshot.cells[user.cell].backhaulPropagationS,
                                     relayedByteS + 8 / cell.bufferRateBps,
                                     headerBytes * relayedByteS,
                                     worst.RelayedS(index),
                                     fetches},
                          PathBounds{airS,
                                     fetchedByteS,
                                     headerBytes * fetchedByteS,
                                     worst.LocalS(index, user.fetched, UNLIMITED),
                                     fetches && snapshot.transport.shareFetches}};
        m_resolutionS[index] =
            (fetches ? trains.Window(index) : READY_FRAMES) * trains.AirTimeS(user.fetched);

        const uint64_t bytes = CutsAnywhere(snapshot, cell, largestBits) ? 1 : tailBytes;
        for (Source source : {Source::CACHE, Source::BACKHAUL, Source::SHARED_FETCH})
        {
            if (m_paths[index][static_cast<size_t>(source)].occurs)
            {
                const double floorS = GetFloorS(index, source, bytes);
                m_networkFloorS = std::min(floorS, m_networkFloorS.value_or(UNLIMITED));
            }
        }
    }
}

double
DelayBounds::GetFloorS(uint32_t user, Source source, uint64_t bytes, uint32_t packets) const
{
    const PathBounds& path = m_paths.at(user)[static_cast<size_t>(source)];
    return path.propagationS + static_cast<double>(bytes) * path.secondsPerContentByte +
           packets * path.secondsPerPacket;
}

double
DelayBounds::GetBoundS(uint32_t user, Source source) const
{
    return m_paths.at(user)[static_cast<size_t>(source)].boundS;
}

double
DelayBounds::GetBoundS(uint32_t user) const
{
    double boundS = 0;
    for (const PathBounds& path : m_paths.at(user))
    {
        boundS = path.occurs ? std::max(boundS, path.boundS) : boundS;
    }
    return boundS;
}

std::optional<double>
DelayBounds::GetNetworkFloorS() const
{
    return m_networkFloorS;
}

std::optional<double>
DelayBounds::GetNetworkBoundS() const
{
    double boundS = 0;
    for (uint32_t user = 0; user < m_paths.size(); ++user)
    {
        boundS = std::max(boundS, GetBoundS(user));
    }
    return m_networkFloorS ? std::optional(boundS) : std::nullopt;
}

double
DelayBounds::GetTrainResolutionS(uint32_t user) const
{
    return m_resolutionS.at(user);
}

} // namespace ns3::fiwi
