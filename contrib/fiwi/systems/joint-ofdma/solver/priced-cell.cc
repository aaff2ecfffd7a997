// SPDX-License-Identifier: GPL-2.0-only
#include "priced-cell.h"

#include "../../../model/solver/ofdma-allocator.h"

#include <algorithm>
#include <numeric>

namespace ns3::fiwi::jointofdma
{

namespace
{

// Efforts count the files and users looked at; each is some tens of milliseconds' work.
constexpr size_t DESCENT_EFFORT = 10'000'000;
constexpr size_t TREE_EFFORT = 1'000'000;
/// The tree is as deep as there are files.
constexpr size_t MOST_TREE_FILES = 2000;
/// A branch that could save only this share of the cost is not followed.
constexpr double TREE_TOLERANCE = 1e-7;

} // namespace

/// Branch and bound over the files, the largest first.
class PricedCell::Tree
{
  public:
    Tree(const PricedCell& cell, const Selection& start)
        : m_cell(cell),
          m_demand(cell.m_demand),
          m_best{start, cell.GetCost(start)},
          m_bestCost(m_best.bound),
          m_selection(start.size()),
          m_wantedBy(start.size()),
          m_bitsFrom(start.size() + 1)
    {
        for (size_t member = 0; member < m_demand.users.size(); ++member)
        {
            const UserBits bits = m_demand.GetUserBits(m_selection, member);
            if (m_demand.wanted[member].size() < 2)
            {
                m_fixedCost += cell.GetUserCost(member, bits);
                continue;
            }
            for (uint32_t place : m_demand.wanted[member])
            {
                m_wantedBy[place].push_back(m_users.size());
            }
            m_users.push_back({member, bits.fetched, {}});
        }
        std::partial_sum(m_demand.sizeBits.rbegin(),
                         m_demand.sizeBits.rend(),
                         m_bitsFrom.rbegin() + 1);
        m_nodesLeft = start.size() > MOST_TREE_FILES ? 0 : TREE_EFFORT / (m_users.size() + 8);
    }

    Minimum Search()
    {
        Visit(0, {});
        return m_best;
    }

  private:
    /// A user of several files, whose cost depends on the selection.
    struct Splittable
    {
        size_t member;
        double totalBits;
        UserBits decided;
    };

    /// A user's cost is concave in its cached bits, so it is least at an end of their range.
    double GetBound(size_t place, UserBits decided) const
    {
        const double roomBits = m_demand.storageBits - decided.cached;
        const double excessBits = std::max(m_bitsFrom[place] - roomBits, 0.0);
        double bound = m_fixedCost + m_cell.GetBackhaulCost(decided.fetched + excessBits);
        for (const auto& [member, totalBits, bits] : m_users)
        {
            const double open = std::max(totalBits - bits.cached - bits.fetched, 0.0);
            const double taken = std::min(open, roomBits);
            bound += std::min(
                m_cell.GetUserCost(member, {bits.cached, bits.fetched + open}),
                m_cell.GetUserCost(member, {bits.cached + taken, bits.fetched + (open - taken)}));
        }
        return bound;
    }

    void Visit(size_t place, UserBits decided)
    {
        const double bound = GetBound(place, decided);
        const bool promising = bound < m_bestCost * (1 - TREE_TOLERANCE);
        if (promising && place == m_selection.size())
        {
            m_best.selection = m_selection;
            m_bestCost = bound;
        }
        if (!promising || place == m_selection.size() || m_nodesLeft == 0)
        {
            m_best.bound = std::min(m_best.bound, bound);
            return;
        }
        --m_nodesLeft;
        if (decided.cached + m_demand.sizeBits[place] <= m_demand.storageBits)
        {
            Decide(place, decided, &UserBits::cached);
        }
        Decide(place, decided, &UserBits::fetched);
    }

    void Decide(size_t place, UserBits decided, double UserBits::*part)
    {
        m_selection[place] = part == &UserBits::cached;
        for (size_t user : m_wantedBy[place])
        {
            m_saved.push_back(m_users[user].decided);
            m_users[user].decided.*part += m_demand.sizeBits[place];
        }
        decided.*part += m_demand.sizeBits[place];
        Visit(place + 1, decided);
        for (auto user = m_wantedBy[place].rbegin(); user != m_wantedBy[place].rend(); ++user)
        {
            m_users[*user].decided = m_saved.back();
            m_saved.pop_back();
        }
    }

    const PricedCell& m_cell;
    const CellDemand& m_demand;
    Minimum m_best;
    double m_bestCost;
    Selection m_selection;
    std::vector<std::vector<size_t>> m_wantedBy; ///< per file, places in m_users
    std::vector<double> m_bitsFrom;              ///< of each file and all after it
    std::vector<Splittable> m_users;
    std::vector<UserBits> m_saved;
    double m_fixedCost{0};
    size_t m_nodesLeft{0};
};

PricedCell::PricedCell(const CellDemand& demand,
                       const RatePrices& prices,
                       size_t cell,
                       double deadlineS,
                       double splitCostS)
    : m_demand(demand),
      m_prices(prices),
      m_cell(cell),
      m_deadlineS(deadlineS),
      m_splitCostS(splitCostS)
{
}

double
PricedCell::GetCost(const Selection& selection) const
{
    double cost = GetBackhaulCost(m_demand.GetBackhaulBits(selection));
    for (size_t member = 0; member < m_demand.users.size(); ++member)
    {
        cost += GetUserCost(member, m_demand.GetUserBits(selection, member));
    }
    return cost;
}

PricedCell::Minimum
PricedCell::Minimise(const Selection& start) const
{
    const Selection greedy = m_demand.FillGreedily();
    return Tree(*this, Descend(GetCost(greedy) <= GetCost(start) ? greedy : start)).Search();
}

double
PricedCell::GetUserCost(size_t member, UserBits bits) const
{
    const double perBps = m_prices.userPerBps[m_demand.users[member]];
    return PricedLinkCost(bits.cached, bits.cached / m_deadlineS, perBps) +
           PricedLinkCost(bits.fetched, bits.fetched / m_deadlineS, perBps) +
           (bits.cached > 0 && bits.fetched > 0 ? m_splitCostS : 0);
}

double
PricedCell::GetBackhaulCost(double bits) const
{
    return PricedLinkCost(bits, bits / m_deadlineS, m_prices.cellPerBps[m_cell]);
}

Selection
PricedCell::Descend(Selection selection) const
{
    double cost = GetCost(selection);
    const size_t steps = m_demand.CountSteps();
    size_t effort = 0;
    for (size_t step = 0, idle = 0; idle < steps && effort < DESCENT_EFFORT; ++step, ++idle)
    {
        const std::optional<Selection> next = m_demand.Step(selection, step % steps);
        effort += 1 + m_demand.files.size() / 4 + (next ? 4 * m_demand.users.size() : 0);
        const double nextCost = next ? GetCost(*next) : cost;
        if (next && nextCost < cost)
        {
            selection = *next;
            cost = nextCost;
            idle = 0;
        }
    }
    return selection;
}

} // namespace ns3::fiwi::jointofdma
