// SPDX-License-Identifier: GPL-2.0-only
#include "assignment.h"

#include <algorithm>
#include <numeric>

namespace ns3::fiwi::ofdma
{

namespace
{

/// A smaller share of the cost is rounding, not a saving.
constexpr double LEAST_SAVING = 1e-10;
constexpr double POWER_TOLERANCE = 1e-11;
constexpr int MOST_ROOT_STEPS = 200;

/// The root of rate / count + 2 ln(rate) = target, by Newton's method from above in ln(rate).
double
SolveRate(double count, double target)
{
    double logRate = target / 2;
    if (target > 1)
    {
        logRate = std::min(logRate, std::log(count * target));
    }
    for (int step = 0; step < MOST_ROOT_STEPS; ++step)
    {
        const double rate = std::exp(logRate);
        const double change = (rate / count + 2 * logRate - target) / (rate / count + 2);
        if (!(change > 1e-7))
        {
            return rate * (1 - change);
        }
        logRate -= change;
    }
    return std::exp(logRate);
}

void
AddOnce(std::vector<uint32_t>& items, uint32_t item)
{
    if (item != NO_LINK && std::find(items.begin(), items.end(), item) == items.end())
    {
        items.push_back(item);
    }
}

} // namespace

Assignment::Assignment(const ScaledProblem& problem,
                       std::vector<uint32_t> owner,
                       std::vector<double> powerPrice)
    : m_problem(&problem),
      m_owner(std::move(owner)),
      m_subcarriers(problem.links.size()),
      m_fillings(problem.links.size()),
      m_prices(problem.links.size()),
      m_powerPrice(std::move(powerPrice)),
      m_cost(m_powerPrice.size())
{
    for (uint32_t n = 0; n < m_owner.size(); ++n)
    {
        if (m_owner[n] != NO_LINK)
        {
            m_subcarriers[m_owner[n]].push_back(n);
        }
    }
    for (uint32_t budget = 0; budget < m_cost.size(); ++budget)
    {
        Settle(budget);
    }
}

double
Assignment::GetCost() const
{
    return std::accumulate(m_cost.begin(), m_cost.end(), 0.0);
}

bool
Assignment::Improve(const std::vector<Reassignment>& reassignments)
{
    return Change(reassignments, -LEAST_SAVING * GetCost());
}

bool
Assignment::Force(const std::vector<Reassignment>& reassignments)
{
    return Change(reassignments, HUGE_VAL);
}

std::vector<double>
Assignment::GetPowerShares() const
{
    std::vector<double> shares(m_owner.size());
    std::vector<double> spent(m_cost.size());
    for (uint32_t l = 0; l < m_subcarriers.size(); ++l)
    {
        const ScaledLink& link = m_problem->links[l];
        for (uint32_t n : m_subcarriers[l])
        {
            const Filling& filling = m_fillings[l];
            const double rate = filling.bestRate - (filling.bestLogGain - link.logGain[n]);
            shares[n] = rate > 0 ? std::expm1(rate) * link.inverseGain[n] : 0;
            spent[link.budget] += shares[n];
        }
    }
    for (uint32_t n = 0; n < shares.size(); ++n)
    {
        if (shares[n] > 0)
        {
            shares[n] /= spent[m_problem->links[m_owner[n]].budget];
        }
    }
    return shares;
}

// The level makes load / rate^2 = price x level. All is measured from the best subcarrier, so that
// nothing cancels at a low SNR.
Assignment::Filling
Assignment::Fill(uint32_t index, double powerPrice) const
{
    const ScaledLink& link = m_problem->links[index];
    const std::vector<uint32_t>& owned = m_subcarriers[index];
    const auto best = std::max_element(owned.begin(), owned.end(), [&](uint32_t a, uint32_t b) {
        return link.logGain[a] < link.logGain[b];
    });
    if (best == owned.end() || !link.CanUse(*best))
    {
        return {};
    }
    const double floor = link.inverseGain[*best];
    Filling filling{link.logGain[*best], HUGE_VAL};
    while (true)
    {
        double count = 0;
        double depths = 0;
        double deepest = 0;
        double floors = 0;
        for (uint32_t n : owned)
        {
            const double depth = filling.bestLogGain - link.logGain[n];
            if (depth < filling.bestRate || depth == 0)
            {
                count += 1;
                depths += depth;
                deepest = std::max(deepest, depth);
                floors += link.inverseGain[n] - floor;
            }
        }
        const double offset = filling.bestLogGain - depths / count;
        double rate = SolveRate(count, offset + std::log(link.load / powerPrice));
        if (rate < link.leastRate)
        {
            const double late = SolveRate(count, offset + std::log(link.lateLoad / powerPrice));
            rate = std::min(link.leastRate, late);
        }
        filling.bestRate = std::min(filling.bestRate, (rate + depths) / count);
        if (deepest < filling.bestRate || deepest == 0)
        {
            const double height = std::expm1(filling.bestRate) * floor;
            filling.power = count * height - floors;
            filling.powerSlope =
                rate == link.leastRate ? 0 : -count * (height + floor) / (1 + 2 * count / rate);
            filling.cost = link.GetCost(rate);
            return filling;
        }
    }
}

double
Assignment::Balance(uint32_t budget, double& powerPrice) const
{
    double tooLow = -HUGE_VAL;
    double tooHigh = HUGE_VAL;
    double logPrice = std::log(powerPrice);
    double reach = 2;
    for (int step = 0;; ++step)
    {
        powerPrice = std::exp(logPrice);
        double power = 0;
        double slope = 0;
        double cost = 0;
        for (uint32_t link : m_problem->linksOfBudget[budget])
        {
            const Filling filling = Fill(link, powerPrice);
            power += filling.power;
            slope += filling.powerSlope;
            cost += filling.cost;
        }
        if (std::abs(power - 1) < POWER_TOLERANCE || step == MOST_ROOT_STEPS)
        {
            return cost + powerPrice * (power - 1);
        }
        (power > 1 ? tooLow : tooHigh) = logPrice;
        double change = -std::log(power) * power / slope;
        if (!(std::abs(change) < reach))
        {
            change = power > 1 ? reach : -reach;
            reach = std::min(2 * reach, 32.0);
        }
        logPrice += change;
        if (!(logPrice > tooLow && logPrice < tooHigh) && std::isfinite(tooLow + tooHigh))
        {
            logPrice = (tooLow + tooHigh) / 2;
        }
    }
}

void
Assignment::Settle(uint32_t budget)
{
    m_cost[budget] = Balance(budget, m_powerPrice[budget]);
    for (uint32_t link : m_problem->linksOfBudget[budget])
    {
        const Filling& filling = m_fillings[link] = Fill(link, m_powerPrice[budget]);
        m_prices[link] = {filling.bestRate - filling.bestLogGain, m_powerPrice[budget]};
    }
}

bool
Assignment::Change(const std::vector<Reassignment>& reassignments, double mostIncrease)
{
    m_undo.clear();
    m_touchedLinks.clear();
    for (const Reassignment& reassignment : reassignments)
    {
        m_undo.push_back({reassignment.subcarrier, m_owner[reassignment.subcarrier]});
        AddOnce(m_touchedLinks, m_undo.back().link);
        AddOnce(m_touchedLinks, reassignment.link);
        Hand(reassignment);
    }
    if (!IsWithin(mostIncrease))
    {
        for (const Reassignment& reassignment : m_undo)
        {
            Hand(reassignment);
        }
        return false;
    }
    for (uint32_t budget : m_touchedBudgets)
    {
        Settle(budget);
    }
    return true;
}

bool
Assignment::IsWithin(double mostIncrease)
{
    // At the old prices of power the increase is understated, and far cheaper to find.
    double increase = 0;
    m_touchedBudgets.clear();
    for (uint32_t link : m_touchedLinks)
    {
        const uint32_t budget = m_problem->links[link].budget;
        const Filling filling = Fill(link, m_powerPrice[budget]);
        increase += filling.cost - m_fillings[link].cost +
                    m_powerPrice[budget] * (filling.power - m_fillings[link].power);
        AddOnce(m_touchedBudgets, budget);
    }
    if (!(increase < mostIncrease))
    {
        return false;
    }
    increase = 0;
    for (uint32_t budget : m_touchedBudgets)
    {
        double powerPrice = m_powerPrice[budget];
        increase += Balance(budget, powerPrice) - m_cost[budget];
    }
    return increase < mostIncrease;
}

void
Assignment::Hand(const Reassignment& reassignment)
{
    uint32_t& owner = m_owner[reassignment.subcarrier];
    if (owner != NO_LINK)
    {
        std::vector<uint32_t>& owned = m_subcarriers[owner];
        owned.erase(std::lower_bound(owned.begin(), owned.end(), reassignment.subcarrier));
    }
    owner = reassignment.link;
    if (owner != NO_LINK)
    {
        std::vector<uint32_t>& owned = m_subcarriers[owner];
        owned.insert(std::lower_bound(owned.begin(), owned.end(), reassignment.subcarrier),
                     reassignment.subcarrier);
    }
}

} // namespace ns3::fiwi::ofdma
