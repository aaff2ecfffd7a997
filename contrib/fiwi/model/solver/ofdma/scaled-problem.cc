// SPDX-License-Identifier: GPL-2.0-only
#include "scaled-problem.h"

#include "rounding.h"

#include <algorithm>
#include <map>

namespace ns3::fiwi::ofdma
{

namespace
{

/// The cost of needing twice the time that a least rate allows, where a whole plan costs about 1.
constexpr double LATENESS_PENALTY = 1e6;
/// The cost at its least rate of a link without load; some load keeps its price positive.
constexpr double TOKEN_COST = 1e-9;
/// A subcarrier whose SNR at the whole budget is below this counts as dead.
constexpr double DEAD_SNR = 1e-30;

ScaledLink
ScaleLink(const OfdmaProblem& problem, uint32_t index, double rateUnitBps)
{
    const OfdmaLink& given = problem.links[index];
    ScaledLink link;
    link.original = index;
    link.budget = given.budget;
    link.load = given.loadBits / rateUnitBps;
    link.leastRate = given.leastRateBps / rateUnitBps;
    link.logGain.reserve(problem.subcarriers);
    link.inverseGain.reserve(problem.subcarriers);
    double best = 0;
    for (uint32_t n = 0; n < problem.subcarriers; ++n)
    {
        const double gain = given.snrPerW.at(n) * problem.budgetW.at(given.budget);
        link.logGain.push_back(gain > DEAD_SNR ? std::log(gain) : -HUGE_VAL);
        link.inverseGain.push_back(gain > DEAD_SNR ? 1 / gain : HUGE_VAL);
        best = std::max(best, gain);
    }
    link.efficiency = best > DEAD_SNR ? std::log1p(best / problem.subcarriers) : 0;
    return link;
}

/// Where not all links can have a subcarrier, the quickest are served.
void
DropUnservable(ScaledProblem& scaled)
{
    std::stable_sort(scaled.links.begin(), scaled.links.end(), [](const auto& a, const auto& b) {
        return a.load / a.efficiency < b.load / b.efficiency;
    });
    Matching matching(scaled, std::vector<uint32_t>(scaled.subcarriers, NO_LINK));
    std::vector<bool> served;
    for (uint32_t l = 0; l < scaled.links.size(); ++l)
    {
        served.push_back(matching.Serve(l));
    }
    std::vector<ScaledLink> kept;
    for (uint32_t l = 0; l < scaled.links.size(); ++l)
    {
        if (served[l])
        {
            kept.push_back(std::move(scaled.links[l]));
        }
    }
    scaled.links = std::move(kept);
}

void
NumberBudgets(ScaledProblem& scaled)
{
    std::map<uint32_t, uint32_t> numbers;
    for (uint32_t l = 0; l < scaled.links.size(); ++l)
    {
        uint32_t& budget = scaled.links[l].budget;
        budget = numbers.emplace(budget, numbers.size()).first->second;
        scaled.linksOfBudget.resize(numbers.size());
        scaled.linksOfBudget[budget].push_back(l);
    }
}

/// At fixed efficiencies, the best shares of the band go as sqrt(load / efficiency).
void
ScaleLoads(ScaledProblem& scaled)
{
    double roots = 0;
    for (const ScaledLink& link : scaled.links)
    {
        roots += std::sqrt(link.load / link.efficiency);
    }
    scaled.costUnit = roots > 0 ? roots * roots / scaled.subcarriers : 1;
    for (ScaledLink& link : scaled.links)
    {
        link.load = link.load > 0 ? link.load / scaled.costUnit : TOKEN_COST * link.leastRate;
        link.lateLoad = link.load + LATENESS_PENALTY * link.leastRate;
    }
}

} // namespace

bool
ScaledLink::CanUse(uint32_t subcarrier) const
{
    return logGain[subcarrier] > -HUGE_VAL;
}

double
ScaledLink::GetCost(double rate) const
{
    return load / rate + (rate < leastRate ? LATENESS_PENALTY * (leastRate / rate - 1) : 0);
}

double
ScaledLink::GetDemand(double ratePrice) const
{
    return std::clamp(leastRate, std::sqrt(load / ratePrice), std::sqrt(lateLoad / ratePrice));
}

ScaledProblem
Scale(const OfdmaProblem& problem)
{
    ScaledProblem scaled;
    scaled.subcarriers = problem.subcarriers;
    scaled.rateUnitBps = problem.subcarrierHz / std::log(2.0);
    for (uint32_t l = 0; l < problem.links.size(); ++l)
    {
        if (problem.links[l].loadBits > 0 || problem.links[l].leastRateBps > 0)
        {
            ScaledLink link = ScaleLink(problem, l, scaled.rateUnitBps);
            if (link.efficiency > 0)
            {
                scaled.links.push_back(std::move(link));
            }
        }
    }
    DropUnservable(scaled);
    NumberBudgets(scaled);
    ScaleLoads(scaled);
    return scaled;
}

LinkPrices::LinkPrices(double logLevel, double powerPrice)
    : m_logLevel(logLevel),
      m_powerPrice(powerPrice),
      m_ratePrice(std::exp(logLevel) * powerPrice)
{
}

} // namespace ns3::fiwi::ofdma
