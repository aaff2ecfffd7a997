// SPDX-License-Identifier: GPL-2.0-only
// docs/validation.md derives these bounds.
#include "fiwi-delay-bounds.h"

#include "../problem/transport-rules.h"
#include "worst-case.h"

#include <algorithm>
#include <cmath>

namespace ns3::fiwi
{

namespace
{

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

/// What no way to a cell is quicker than, in each of its parts.
struct QuickestWay
{
    QuickestWay(const PlannedLinks& links, const PlannedCell& cell)
    {
        for (const Way& way : cell.ways)
        {
            std::array<double, 3> sums{};
            for (size_t position = 0; links.hasAllWays && position < way.stages.size(); ++position)
            {
                const Stage& stage = links.stages[way.stages[position]];
                const Sender& sender = links.senders[stage.sender];
                // One that promises nothing may state only its mean rate, and send in bursts.
                sums[0] += stage.propagationS;
                sums[1] += sender.PromisesService() ? 8 / sender.service.peakRateBps : 0;
                sums[2] += 8 / links.GetNode(stage.to).bufferRateBps;
            }
            if (way.open)
            {
                exists = true;
                propagationS = std::min(propagationS, sums[0]);
                linksByteS = std::min(linksByteS, sums[1]);
                buffersByteS = std::min(buffersByteS, sums[2]);
            }
        }
    }

    bool exists{false};
    double propagationS{UNLIMITED};
    double linksByteS{UNLIMITED};
    double buffersByteS{UNLIMITED};
};

} // namespace

DelayBounds::DelayBounds(const Snapshot& snapshot, const Plan& plan)
    : m_paths(snapshot.users.size()),
      m_resolutionS(snapshot.users.size(), 0)
{
    const PlannedLinks links(snapshot, plan);
    const WorstCase worst(snapshot, links);
    const FrameSizes trains(snapshot, snapshot.transport.train);
    const double headerBytes = HeaderBytes(snapshot.transport);
    const uint64_t tailBytes = SmallestTailBytes(snapshot);
    const std::vector<double>& sizes = snapshot.catalog.GetSizeBits();
    const double largestBytes = *std::max_element(sizes.begin(), sizes.end()) / 8;
    std::vector<QuickestWay> quickest;
    std::vector<uint64_t> smallestBytes;
    for (const PlannedCell& cell : links.cells)
    {
        quickest.emplace_back(links, cell);
        smallestBytes.push_back(CutsAnywhere(snapshot, links, cell, largestBytes) ? 1 : tailBytes);
    }

    for (uint32_t index = 0; index < links.users.size(); ++index)
    {
        const PlannedUser& user = links.users[index];
        if (!user.IsServed())
        {
            continue;
        }
        const PlannedCell& cell = links.cells[user.cell];
        const QuickestWay& way = quickest[user.cell];
        const bool fetches = cell.missShare > 0 && way.exists && cell.bufferBits > 0;
        const double airS = snapshot.users[index].propagationS;
        const double cachedByteS = 8 / user.cached.mostBps;
        const double fetchedByteS = 8 / user.fetched.mostBps;
        const double relayedByteS = fetchedByteS + way.linksByteS;
        m_paths[index] = {PathBounds{airS,
                                     cachedByteS,
                                     headerBytes * cachedByteS,
                                     worst.CachedS(index),
                                     cell.missShare < 1},
                          PathBounds{airS + way.propagationS,
                                     relayedByteS + way.buffersByteS,
                                     headerBytes * relayedByteS,
                                     worst.RelayedS(index),
                                     fetches},
                          PathBounds{airS,
                                     fetchedByteS,
                                     headerBytes * fetchedByteS,
                                     worst.SharedS(index),
                                     fetches && snapshot.transport.shareFetches}};
        m_resolutionS[index] = (fetches ? trains.CountInWindow(links, index) : READY_FRAMES) *
                               trains.GetTimeS(headerBytes, user.fetched.leastBps);
        if (fetches && m_whyUnbounded.empty())
        {
            m_whyUnbounded = worst.WhyUnbounded(user.cell);
        }
        for (Source source : {Source::CACHE, Source::BACKHAUL, Source::SHARED_FETCH})
        {
            if (m_paths[index][static_cast<size_t>(source)].occurs)
            {
                const double floorS = GetFloorS(index, source, smallestBytes[user.cell]);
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
    return m_networkFloorS && m_whyUnbounded.empty() ? std::optional(boundS) : std::nullopt;
}

const std::string&
DelayBounds::WhyUnbounded() const
{
    return m_whyUnbounded;
}

double
DelayBounds::GetTrainResolutionS(uint32_t user) const
{
    return m_resolutionS.at(user);
}

} // namespace ns3::fiwi
