// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "../problem.h"

namespace ns3::fiwi::fairhetnet
{

/// Stands for no user or no fetch.
constexpr uint32_t NONE = std::numeric_limits<uint32_t>::max();

/// A transfer over a cell's backhaul that all users who need it wait for together.
struct Fetch
{
    uint32_t cell{0};
    uint32_t file{NONE}; ///< NONE in the caching phase, where one fetch stands for all misses
    double load{0};
};

/**
 * The traffic of either phase in one form. The solver counts rates in nats per second and hertz of
 * one subcarrier, and a load is the seconds that a transfer takes at a rate of 1.
 */
struct Demand
{
    Demand(const Problem& problem, const Placement& placement);

    /// What a user would wait for at a cell: an index into fetches, or NONE for a hit.
    uint32_t GetFetch(uint32_t user, uint32_t cell) const
    {
        return fetchByUserAndCell[user * cells + cell];
    }

    size_t cells;
    double loadPerBit;            ///< also the solver's rate per bit/s
    std::vector<double> userLoad; ///< on the access
    std::vector<Fetch> fetches;
    std::vector<uint32_t> fetchByUserAndCell;
};

/// sqrt(popularity x size) of each file that is not cached: its best share in the caching phase.
std::vector<double> MissRoots(const Catalog& catalog, const std::vector<uint32_t>& cached);

} // namespace ns3::fiwi::fairhetnet
