// SPDX-License-Identifier: GPL-2.0-only
#include "ofdma-allocator.h"

#include "ofdma/dual.h"
#include "ofdma/rounding.h"
#include "ofdma/search.h"

#include <algorithm>
#include <cmath>

namespace ns3::fiwi
{

namespace
{

/// Up to this many assignments, trying all takes a few milliseconds at most.
constexpr double QUICK_ASSIGNMENTS = 5000;
/// A link that is slower than its least rate by less than this share is so by rounding alone.
constexpr double RATE_ROUNDING = 1e-7;

OfdmaScore
ScoreRates(const OfdmaProblem& problem, const std::vector<double>& rateBps)
{
    OfdmaScore score;
    for (size_t l = 0; l < rateBps.size(); ++l)
    {
        const OfdmaLink& link = problem.links[l];
        if (rateBps[l] > 0)
        {
            const double lateness = link.leastRateBps / rateBps[l] - 1;
            score.lateness += lateness > RATE_ROUNDING ? lateness : 0;
            score.cost += link.loadBits / rateBps[l];
        }
        else if (link.loadBits > 0 || link.leastRateBps > 0)
        {
            ++score.starved;
        }
    }
    return score;
}

OfdmaAllocation
UnscaleAllocation(const OfdmaProblem& problem,
                  const ofdma::ScaledProblem& scaled,
                  const ofdma::Assignment& assignment)
{
    OfdmaAllocation allocation;
    allocation.owner.assign(problem.subcarriers, NO_LINK);
    allocation.powerW = assignment.GetPowerShares();
    allocation.rateBps.assign(problem.links.size(), 0);
    for (uint32_t n = 0; n < problem.subcarriers; ++n)
    {
        if (allocation.powerW[n] > 0)
        {
            const uint32_t owner = scaled.links[assignment.GetOwner(n)].original;
            const OfdmaLink& link = problem.links[owner];
            allocation.owner[n] = owner;
            allocation.powerW[n] *= problem.budgetW[link.budget];
            allocation.rateBps[owner] +=
                scaled.rateUnitBps * std::log1p(allocation.powerW[n] * link.snrPerW[n]);
        }
    }
    allocation.score = ScoreRates(problem, allocation.rateBps);
    return allocation;
}

OfdmaPrices
UnscalePrices(const OfdmaProblem& problem,
              const ofdma::ScaledProblem& scaled,
              const ofdma::DualSolution& dual)
{
    OfdmaPrices prices{std::vector<double>(problem.links.size()), dual.rent * scaled.costUnit};
    for (size_t l = 0; l < scaled.links.size(); ++l)
    {
        prices.perBps[scaled.links[l].original] =
            dual.prices[l].GetRatePrice() * scaled.costUnit / scaled.rateUnitBps;
    }
    return prices;
}

double
BoundAtPrices(const OfdmaProblem& problem, const OfdmaPrices& prices)
{
    double bound = -prices.rent;
    for (size_t l = 0; l < problem.links.size(); ++l)
    {
        const OfdmaLink& link = problem.links[l];
        bound += PricedLinkCost(link.loadBits, link.leastRateBps, prices.perBps[l]);
    }
    return std::max(bound, 0.0);
}

OfdmaAllocation
AllocateWithEffort(const OfdmaProblem& problem, double mostAssignments)
{
    const ofdma::ScaledProblem scaled = ofdma::Scale(problem);
    const ofdma::DualSolution dual = ofdma::SolveDual(scaled);
    ofdma::Assignment assignment(scaled, ofdma::Round(scaled, dual), dual.powerPrice);
    ofdma::SearchLocally(scaled, dual, assignment);
    const bool enumerate = std::pow(scaled.links.size(), scaled.subcarriers) <= mostAssignments;
    if (enumerate)
    {
        ofdma::SearchAll(scaled, dual, assignment);
    }
    OfdmaAllocation allocation = UnscaleAllocation(problem, scaled, assignment);
    allocation.bound = BoundAtPrices(problem, UnscalePrices(problem, scaled, dual));
    if (allocation.score.IsFeasible())
    {
        const double cost = allocation.score.cost;
        allocation.bound = enumerate ? cost : std::min(allocation.bound, cost);
    }
    return allocation;
}

} // namespace

bool
OfdmaScore::IsFeasible() const
{
    return starved == 0 && lateness == 0;
}

bool
OfdmaScore::operator<(const OfdmaScore& other) const
{
    if (starved != other.starved)
    {
        return starved < other.starved;
    }
    return lateness != other.lateness ? lateness < other.lateness : cost < other.cost;
}

OfdmaScore
OfdmaScore::operator+(const OfdmaScore& other) const
{
    return {starved + other.starved, lateness + other.lateness, cost + other.cost};
}

OfdmaAllocation
AllocateOfdma(const OfdmaProblem& problem)
{
    return AllocateWithEffort(problem, QUICK_ASSIGNMENTS);
}

OfdmaAllocation
AllocateOfdmaExactly(const OfdmaProblem& problem)
{
    return AllocateWithEffort(problem, HUGE_VAL);
}

OfdmaPrices
PriceOfdma(const OfdmaProblem& problem)
{
    const ofdma::ScaledProblem scaled = ofdma::Scale(problem);
    return UnscalePrices(problem, scaled, ofdma::SolveDual(scaled));
}

double
PricedLinkCost(double loadBits, double leastRateBps, double perBps)
{
    if (perBps * leastRateBps * leastRateBps > loadBits)
    {
        return loadBits / leastRateBps + perBps * leastRateBps;
    }
    return 2 * std::sqrt(loadBits * perBps);
}

} // namespace ns3::fiwi
