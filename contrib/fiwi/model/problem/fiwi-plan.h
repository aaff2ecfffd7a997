// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "ns3/fiwi-catalog.h"

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace ns3::fiwi
{

/**
 * A radio link can be split into lanes, each with its own grants and queue. Traffic that asks for
 * a lane without grants takes lane 0, so a plan that needs no lanes can ignore them.
 */
constexpr uint32_t DEFAULT_LANE = 0;
/// The access lane that bytes fetched over the backhaul ask for.
constexpr uint32_t FETCHED_LANE = 1;

/// The wireless backhaul lane that a file asks for.
constexpr uint32_t
FileLane(uint32_t file)
{
    return file + 1;
}

/// A grant: one transmitter's use of one subcarrier for one receiver.
struct RadioGrant
{
    uint32_t receiver{0};        ///< a user on the access, a cell on the backhaul
    uint32_t subcarrier{0};      ///< index within the band
    double powerW{0};            ///< radiated on the subcarrier while this grant holds it
    double share{1};             ///< part of the subcarrier's time that this grant holds
    uint32_t lane{DEFAULT_LANE}; ///< see DEFAULT_LANE
};

/// The power radiated when all of these grants are in use.
inline double
RadiatedW(const std::vector<RadioGrant>& grants)
{
    double powerW = 0;
    for (const RadioGrant& grant : grants)
    {
        powerW += grant.share * grant.powerW;
    }
    return powerW;
}

/// A file, or its first part, in a cache.
struct CachedFile
{
    uint32_t file{0};   ///< index in the catalog
    double fraction{1}; ///< in (0, 1]
};

/// The room that this content takes.
inline double
CachedBits(const std::vector<CachedFile>& content, const Catalog& catalog)
{
    double bits = 0;
    for (const CachedFile& held : content)
    {
        bits += held.fraction * catalog.GetSizeBits().at(held.file);
    }
    return bits;
}

/// What one cell is to do.
struct CellPlan
{
    std::vector<CachedFile> cached;   ///< the cache's whole content
    std::vector<RadioGrant> access;   ///< the cell's transmissions to its users
    std::optional<double> bufferBits; ///< a new relay buffer size, taken from the cell's storage
};

/// What an optimizer decides for a network, and what it claims for that decision. @ingroup fiwi
struct Plan
{
    std::vector<CellPlan> cells;       ///< one per cell of the snapshot
    std::vector<uint32_t> servingCell; ///< one per user; empty keeps the association
    std::vector<RadioGrant> backhaul;  ///< the origin's transmissions, on a wireless backhaul

    std::optional<double> objective; ///< in the units of the optimizer's problem
    std::optional<double> bound;     ///< proven: no plan for this snapshot has a better objective
    std::vector<double> history;     ///< an iterative method's objective after each iteration
    /// A service constraint (a deadline, a least rate) that this best effort misses; else empty.
    std::string shortfall;

    /// One per relay of the snapshot, without grants. If empty, Optimizer::Optimize() fills each
    /// relay with what is missed most below it.
    std::vector<CellPlan> relays;
};

/// A plan judged against a problem.
struct Verdict
{
    double objective{0};             ///< recomputed from the plan, whatever the plan claims
    std::vector<std::string> broken; ///< a sentence per broken constraint, naming the cell or user
};

} // namespace ns3::fiwi
