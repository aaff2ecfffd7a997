// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "../../../model/solver/ofdma-allocator.h"
#include "priced-cell.h"

#include <map>

namespace ns3::fiwi::jointofdma
{

/// The radio half of the problem: subcarriers and powers for any placement.
class Delivery
{
  public:
    using Allocator = OfdmaAllocation (*)(const OfdmaProblem&);

    Delivery(const Problem& problem, Allocator allocate);

    const std::vector<CellDemand>& GetDemands() const;
    /// The score of the allocations on both hops.
    OfdmaScore Score(const Placement& placement);
    /// That of the backhaul alone, which has far fewer links and is quick to find.
    OfdmaScore ScoreBackhaul(const Placement& placement);
    /// The prices of the placement's time-sharing relaxation.
    RatePrices Price(const Placement& placement);
    /// The placement with its grants, and the objective and shortfall that Judge() finds.
    Plan MakePlan(const Placement& placement);

  private:
    /// A receiver with bits to receive.
    struct Transfer
    {
        uint32_t receiver;
        double bits;
        double leastRateBps;
        uint32_t lane;

        /// Blind to the lane, so that placements that differ only in lanes share their results.
        bool operator<(const Transfer& other) const;
    };

    using Transfers = std::vector<Transfer>;

    /// One band. It remembers its results, since most placements change only one band's loads.
    struct Hop
    {
        OfdmaProblem band; ///< with a link per receiver
        std::map<Transfers, OfdmaAllocation> allocations;
        std::map<Transfers, OfdmaPrices> prices;

        OfdmaProblem Pose(const Transfers& transfers) const;
        const OfdmaAllocation& Allocate(const Transfers& transfers, Allocator allocate);
        std::vector<RadioGrant> Grant(const Transfers& transfers, Allocator allocate);
        /// With a price per receiver.
        OfdmaPrices Price(const Transfers& transfers);
    };

    Transfers ListAccess(const Placement& placement) const;
    Transfers ListBackhaul(const Placement& placement) const;

    const Problem& m_problem;
    Allocator m_allocate;
    std::vector<CellDemand> m_demands;
    Hop m_access;
    Hop m_backhaul;
};

} // namespace ns3::fiwi::jointofdma
