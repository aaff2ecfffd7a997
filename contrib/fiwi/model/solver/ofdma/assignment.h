// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "scaled-problem.h"

namespace ns3::fiwi::ofdma
{

/// Gives a subcarrier to a link.
struct Reassignment
{
    uint32_t subcarrier;
    uint32_t link;
};

/// Owners for the subcarriers, with the powers that are optimal for them.
class Assignment
{
  public:
    /**
     * @param owner per subcarrier a link or NO_LINK; every link must own one that it can use
     * @param powerPrice per budget, a first guess
     */
    Assignment(const ScaledProblem& problem,
               std::vector<uint32_t> owner,
               std::vector<double> powerPrice);

    /// The links' costs, penalties included.
    double GetCost() const;

    uint32_t GetOwner(uint32_t subcarrier) const
    {
        return m_owner[subcarrier];
    }

    const std::vector<uint32_t>& GetSubcarriers(uint32_t link) const
    {
        return m_subcarriers[link];
    }

    /// What a subcarrier is worth to a link at the margin. Reassignments save no more than they
    /// add.
    double GetProfit(uint32_t link, uint32_t subcarrier) const
    {
        return link == NO_LINK ? 0 : m_prices[link].GetProfit(m_problem->links[link], subcarrier);
    }

    /// Makes the reassignments, of distinct subcarriers, if together they lower the cost.
    bool Improve(const std::vector<Reassignment>& reassignments);
    /// Makes them whatever they cost, unless they leave a link without a rate.
    bool Force(const std::vector<Reassignment>& reassignments);
    /// Each subcarrier's share of its owner's budget.
    std::vector<double> GetPowerShares() const;

  private:
    /// A link's water-filling at one price of power.
    struct Filling
    {
        double bestLogGain{0};
        double bestRate{0}; ///< on its best subcarrier
        double power{0};
        double powerSlope{0}; ///< of the power in the logarithm of its price
        double cost{HUGE_VAL};
    };

    Filling Fill(uint32_t index, double powerPrice) const;
    /// Finds the price at which the budget is just spent, and returns its links' cost.
    double Balance(uint32_t budget, double& powerPrice) const;
    void Settle(uint32_t budget);
    bool Change(const std::vector<Reassignment>& reassignments, double mostIncrease);
    /// Whether the touched links' present subcarriers raise the cost by less than this.
    bool IsWithin(double mostIncrease);
    void Hand(const Reassignment& reassignment);

    const ScaledProblem* m_problem;
    std::vector<uint32_t> m_owner;
    std::vector<std::vector<uint32_t>> m_subcarriers; ///< per link
    std::vector<Filling> m_fillings;                  ///< per link
    std::vector<LinkPrices> m_prices;                 ///< per link
    std::vector<double> m_powerPrice;                 ///< per budget
    std::vector<double> m_cost;                       ///< per budget

    // Scratch space of Change().
    std::vector<Reassignment> m_undo;
    std::vector<uint32_t> m_touchedLinks;
    std::vector<uint32_t> m_touchedBudgets;
};

} // namespace ns3::fiwi::ofdma
