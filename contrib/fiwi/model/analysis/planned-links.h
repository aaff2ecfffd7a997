// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "ns3/fiwi-snapshot.h"

namespace ns3::fiwi
{

/// The range in which a rate lies. The two differ where interferers may pause, or lanes differ.
struct RateRange
{
    double leastBps{0};
    double mostBps{0};
};

/// Requests that a cache treats alike: its hits, its misses, or those for one file held in part.
struct RequestClass
{
    double probability{0};
    double cachedBits{0}; ///< mean
    double missedBits{0}; ///< mean
    double spread{1};     ///< the size's mean square over its squared mean
};

struct PlannedUser
{
    uint32_t cell{0};
    RateRange cached;  ///< of the lane that cached bytes take
    RateRange fetched; ///< of the lane that fetched bytes take
    double rateBps{0}; ///< of all lanes together, with every interferer on

    bool IsServed() const
    {
        return rateBps > 0;
    }
};

struct PlannedCell
{
    std::vector<RequestClass> classes; ///< those that occur
    double missShare{1};               ///< of the requested bits
    bool holdsParts{false};            ///< some file is cached in part
    double fillRequests{0}; ///< about as many as fill a reactive cache; 0 for a planned one
    double bufferBits{0};
    double bufferRateBps{UNLIMITED};
    uint32_t backhaulGroup{0}; ///< cells of one group share a backhaul link
    RateRange backhaulLane;    ///< of any one of its backhaul lanes, headers counted as data
    double fileLaneS{0};       ///< a request's mean time in the backhaul lanes of single files
};

/// The rates and hit ratios that a plan gives a network.
struct PlannedLinks
{
    PlannedLinks(const Snapshot& snapshot, const Plan& plan);

    std::vector<PlannedUser> users;
    std::vector<PlannedCell> cells;
    /// Content bits per second of each backhaul group: a PON, or one cell's wireless link.
    std::vector<double> groupRateBps;
    /// Content bits per bit on a radio link.
    double payloadShare{1};
};

/// Whether a plan gives single files wireless backhaul lanes of their own.
bool HasFileLanes(const Plan& plan);

/// The frames that one fetch of a user can have under way.
uint32_t FetchWindowFrames(const Snapshot& snapshot,
                           const PlannedLinks& links,
                           uint32_t user,
                           const Transport& transport);

/// The room in its cell's relay buffer that a user's fetch of so many bits would like; 0 if the
/// user has no rate.
double FetchRoomBits(const Snapshot& snapshot,
                     const PlannedLinks& links,
                     uint32_t user,
                     double missedBits);

} // namespace ns3::fiwi
