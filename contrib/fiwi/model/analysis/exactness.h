// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "planned-links.h"

#include <initializer_list>

namespace ns3::fiwi
{

/// Something that a model takes for granted about the network.
enum class Assumption
{
    NO_OVERHEADS,      ///< no headers, framing, request time or propagation
    STEADY_RATES,      ///< a link's rate does not depend on who else is sending
    PLANNED_CACHES,    ///< what each cache holds is known
    WHOLE_FILES,       ///< no file is cached in part
    ONLY_HITS,         ///< nothing is fetched
    OWN_FETCHES,       ///< each miss is fetched by itself
    SHARED_FETCHES,    ///< a cell's misses for one file share a fetch
    CUT_THROUGH,       ///< see Forwarding
    STORE_AND_FORWARD, ///< see Forwarding
    ROUND_ROBIN,       ///< see Scheduling
    LONE_DOWNLOADS,    ///< one request at a time in the whole network
    ONE_TRANSFER,      ///< a user's requests are served one after another
    ALL_TRANSFERS,     ///< a user's requests hardly ever wait for `transfersPerUser`
    SHORT_FRAMES,      ///< taking turns by packets or trains comes close to sharing evenly
    TINY_FRAMES,       ///< the time for a file's first packet or train hardly counts
    EQUAL_USERS,       ///< all users of a backhaul link have one rate and one hit ratio
    AMPLE_BUFFERS,     ///< all users can fetch at once without waiting for room
    ONE_LINK,          ///< all misses of a cell cross the same single link
    SURE_LINKS,        ///< links lose nothing, and guarantee their rates
    PLAIN_RELAYS,      ///< no node on a way shares a fetch, or adds a part of a file
};

/**
 * The one place that grants a prediction the word "exact": a model lists what it assumes, and is
 * exact where all of that holds. Elsewhere it is an approximation.
 */
bool IsExact(const Snapshot& snapshot,
             const PlannedLinks& links,
             std::initializer_list<Assumption> assumptions);

/// The word for a prediction in the results.
inline const char*
NatureName(bool exact)
{
    return exact ? "exact" : "approximation";
}

} // namespace ns3::fiwi
