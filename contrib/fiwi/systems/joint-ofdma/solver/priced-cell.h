// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "cell-demand.h"

namespace ns3::fiwi::jointofdma
{

/// Prices of rate on both hops; see OfdmaPrices. A user's two links have one price.
struct RatePrices
{
    std::vector<double> userPerBps;
    std::vector<double> cellPerBps;
    double accessRent{0};
    double backhaulRent{0};
};

/**
 * One cell's part of the Lagrangian. At given prices of rate the cells do not interact, and the sum
 * of their costs less the rent is a lower bound on the total latency of a placement.
 */
class PricedCell
{
  public:
    struct Minimum
    {
        Selection selection;
        double bound; ///< no selection costs less
    };

    /// @param splitCostS added for each user who has both cached and fetched files
    PricedCell(const CellDemand& demand,
               const RatePrices& prices,
               size_t cell,
               double deadlineS,
               double splitCostS = 0);

    double GetCost(const Selection& selection) const;
    /// Local search from a selection that fits, then branch and bound; each with limited effort.
    Minimum Minimise(const Selection& start) const;

  private:
    class Tree;

    double GetUserCost(size_t member, UserBits bits) const;
    double GetBackhaulCost(double bits) const;
    Selection Descend(Selection selection) const;

    const CellDemand& m_demand;
    const RatePrices& m_prices;
    size_t m_cell;
    double m_deadlineS;
    double m_splitCostS;
};

} // namespace ns3::fiwi::jointofdma
