// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "stage-graph.h"

namespace ns3::fiwi
{

/// The range in which a rate lies. The two differ where interferers may pause, or lanes differ.
struct RateRange
{
    double leastBps{0};
    double mostBps{0};
};

/// Requests that the caches treat alike: a cell's hits, the misses that one supplier answers, or
/// the requests for one file that is held in part.
struct RequestClass
{
    /// Of the missed bits, some that a node short of the supplier holds.
    struct Part
    {
        size_t stages{0}; ///< that they cross
        double bits{0};
    };

    /// The mean bits that cross the stage at this position of the way.
    double GetBitsOver(size_t position) const
    {
        double bits = missedBits;
        for (const Part& part : nearerParts)
        {
            bits -= part.stages <= position ? part.bits : 0;
        }
        return bits;
    }

    double probability{0};
    double cachedBits{0}; ///< mean
    double missedBits{0}; ///< mean
    double spread{1};     ///< the size's mean square over its squared mean
    uint32_t way{0};      ///< of the missed bits: an index in PlannedCell::ways
    std::vector<Part> nearerParts{};
};

struct PlannedUser
{
    uint32_t cell{0};
    RateRange cached;         ///< of the lane that cached bytes take
    RateRange fetched;        ///< of the lane that fetched bytes take
    double rateBps{0};        ///< of all lanes together, with every interferer on
    uint32_t windowFrames{0}; ///< FetchWindowFrames() with the snapshot's trains

    bool IsServed() const
    {
        return rateBps > 0;
    }
};

/// A cell or a relay.
struct PlannedNode
{
    bool holdsParts{false}; ///< some file is cached in part
    double bufferBits{0};
    double bufferRateBps{UNLIMITED};
};

struct PlannedCell : PlannedNode
{
    std::vector<RequestClass> classes; ///< those that occur
    double missShare{1};               ///< of the requested bits
    /// All that a packet can take, whether or not a class does; at least one.
    std::vector<Way> ways;
    /// Longer ones that requests set out on. They size a window until the supplier is known.
    std::vector<Way> intendedWays;
    RateRange backhaulLane; ///< of any one lane of its last link, headers counted as data
    double fileLaneS{0};    ///< a request's mean time in the backhaul lanes of single files
};

/// The rates, hit ratios and ways that a plan gives a network.
struct PlannedLinks : StageGraph
{
    PlannedLinks(const Snapshot& snapshot, const Plan& plan);

    const PlannedNode& GetNode(uint32_t node) const
    {
        return node < cells.size() ? cells[node] : relays[node - cells.size()];
    }

    /// Calls visit(position, stage, bits) for each stage that a class's missed bits cross.
    template <typename Visit>
    void ForEachStage(const PlannedCell& cell, const RequestClass& requests, Visit visit) const
    {
        const std::vector<uint32_t>& way = cell.ways[requests.way].stages;
        for (size_t position = 0; requests.missedBits > 0 && position < way.size(); ++position)
        {
            visit(position, stages[way[position]], requests.GetBitsOver(position));
        }
    }

    /// The time that bits take through the buffer after a stage. Only the cell's own needs room.
    double GetBufferS(size_t position, const Stage& stage, double bits) const
    {
        const PlannedNode& node = GetNode(stage.to);
        return position > 0 || node.bufferBits > 0 ? bits / node.bufferRateBps : UNLIMITED;
    }

    std::vector<PlannedUser> users;
    std::vector<PlannedCell> cells;
    std::vector<PlannedNode> relays;
    /// Content bits per bit on a radio link.
    double payloadShare{1};
    /// About as many requests, of all cells together, as fill the reactive caches.
    double fillRequests{0};
    /// Why the classes are only a rough guide; empty if they are not.
    std::string whyRough;
    /// False if there are too many ways to list.
    bool hasAllWays{true};
};

/// Whether a plan gives single files wireless backhaul lanes of their own.
bool HasFileLanes(const Plan& plan);

/// How often a user asks, as against the others: saturated ones by their rates, and else alike.
double GetRequestWeight(const Snapshot& snapshot, const PlannedUser& user);

/// The frames that a fetch of a user can have under way, on this way or on any.
uint32_t FetchWindowFrames(const PlannedUser& user, const Way& way, const Transport& transport);
uint32_t FetchWindowFrames(const PlannedLinks& links, uint32_t user, const Transport& transport);

/// The room in a relay buffer that a user's fetch of so many bits would like; 0 if the user has no
/// rate.
double FetchRoomBits(const Snapshot& snapshot,
                     const PlannedLinks& links,
                     uint32_t user,
                     double missedBits);

} // namespace ns3::fiwi
