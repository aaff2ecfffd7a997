// SPDX-License-Identifier: GPL-2.0-only
#include "latency-cost.h"

#include "../../../model/analysis/numerics.h"

namespace ns3::fiwi::fairhetnet
{
namespace
{

/// The search aims this far inside the minimum rates, as it meets a limit only approximately.
constexpr double RATE_MARGIN = 1.001;

} // namespace

LatencyCost::LatencyCost(const Problem& problem, const Demand& demand, const AccessChannel& channel)
    : m_demand(&demand),
      m_minMax(problem.fairness == Fairness::MIN_MAX),
      m_deadlineS(problem.deadlineS),
      m_terms(problem.users.size()),
      m_fetchWeights(demand.fetches.size())
{
    double heaviest = 0;
    for (const User& user : problem.users)
    {
        heaviest = std::max(heaviest, user.weight);
    }
    for (uint32_t user = 0; user < m_terms.size(); ++user)
    {
        Term& term = m_terms[user];
        const double loneRate = channel.GetLoneRate(user);
        term.load = demand.userLoad[user];
        term.floorRate = 1e-7 * (loneRate > 0 ? loneRate : 1);
        // Even a user of no weight and no minimum rate must be served in a finite time.
        term.weight = heaviest > 0 ? std::max(problem.users[user].weight / heaviest, 1e-9) : 1;
        const double leastRate = problem.users[user].minRateBps * demand.loadPerBit * RATE_MARGIN;
        term.perLeastRate = 1 / std::max(leastRate, 1e3 * term.floorRate);
    }
}

double
LatencyCost::GetLatencyWorth(const Term& term, double rate) const
{
    const double accessS = term.GetAccessS(rate);
    const double slackS = m_minMax ? std::max(m_horizonS - accessS, m_kneeS) : 1;
    return term.factor * accessS * accessS / (term.load * slackS * slackS);
}

double
LatencyCost::GetWorth(uint32_t user, double rate) const
{
    const Term& term = m_terms[user];
    return GetLatencyWorth(term, rate) +
           term.leastRate.GetSlope(1 - rate * term.perLeastRate) * term.perLeastRate;
}

double
LatencyCost::GetBackhaulCost() const
{
    return m_rootSum * m_rootSum;
}

double
LatencyCost::GetSensitivity() const
{
    return m_sensitivity;
}

double
LatencyCost::GetObjective() const
{
    return m_objective;
}

bool
LatencyCost::MeetsLeastRates(const std::vector<double>& rates) const
{
    for (size_t user = 0; user < rates.size(); ++user)
    {
        if (rates[user] * m_terms[user].perLeastRate < 1 / std::sqrt(RATE_MARGIN))
        {
            return false;
        }
    }
    return true;
}

Quote
LatencyCost::GetQuote(uint32_t user, uint32_t cell, double ratePrice, bool hit) const
{
    const double perCapacity = hit ? 0 : 1 / m_capacities[cell];
    if (m_minMax)
    {
        const double root = std::sqrt(ratePrice) + m_rootPrice * std::sqrt(perCapacity);
        return {0, root * root / m_horizonS};
    }
    const double weight = m_terms[user].weight;
    return {2 * (std::sqrt(weight * ratePrice) + m_rootSum * std::sqrt(weight * perCapacity)),
            weight * perCapacity};
}

std::vector<double>
LatencyCost::GetWeights() const
{
    std::vector<double> weights;
    weights.reserve(m_terms.size());
    for (const Term& term : m_terms)
    {
        weights.push_back(term.weight * term.urgency);
    }
    return weights;
}

std::vector<double>
LatencyCost::GetBackhaulParts() const
{
    std::vector<double> parts(m_capacities.size());
    double sum = 0;
    for (uint32_t fetch = 0; fetch < m_fetchWeights.size(); ++fetch)
    {
        if (m_fetchWeights[fetch] > 0)
        {
            const double loneS = GetLoneFetchS(fetch);
            const double part = m_minMax ? loneS : std::sqrt(m_fetchWeights[fetch] * loneS);
            parts[m_demand->fetches[fetch].cell] += part;
            sum += part;
        }
    }
    for (double& part : parts)
    {
        part = sum > 0 ? part / sum : 0;
    }
    return parts;
}

void
LatencyCost::Associate(uint32_t user, uint32_t cell)
{
    m_serving[user] = cell;
    UpdateFactors();
}

void
LatencyCost::Reset(std::vector<uint32_t> serving, std::vector<double> capacities)
{
    m_serving = std::move(serving);
    m_capacities = std::move(capacities);
    UpdateFactors();
}

uint32_t
LatencyCost::GetFetch(uint32_t user) const
{
    return m_demand->GetFetch(user, m_serving[user]);
}

double
LatencyCost::GetLoneFetchS(uint32_t fetch) const
{
    return m_demand->fetches[fetch].load / m_capacities[m_demand->fetches[fetch].cell];
}

void
LatencyCost::UpdateFactors()
{
    std::fill(m_fetchWeights.begin(), m_fetchWeights.end(), 0);
    for (uint32_t user = 0; user < m_terms.size(); ++user)
    {
        Term& term = m_terms[user];
        term.factor = m_minMax ? term.claim : term.weight * term.urgency;
        if (const uint32_t fetch = GetFetch(user); fetch != NONE)
        {
            m_fetchWeights[fetch] += term.factor;
        }
    }
    m_rootSum = 0;
    for (uint32_t user = 0; user < m_terms.size(); ++user)
    {
        Term& term = m_terms[user];
        const uint32_t fetch = GetFetch(user);
        const double perWeight = fetch == NONE ? 0 : GetLoneFetchS(fetch) / m_fetchWeights[fetch];
        if (m_minMax)
        {
            term.rootFetch = std::sqrt(term.claim * perWeight);
            const double root = m_rootBarrier + m_rootPrice * term.rootFetch;
            term.factor = root * root;
        }
        else
        {
            m_rootSum += term.factor * std::sqrt(perWeight);
        }
    }
}

/// The slowest user of a shared fetch decides how fast it must be, so claims drift to that user.
void
LatencyCost::UpdateClaims(const std::vector<double>& rates, double pace)
{
    std::vector<double> sums(m_fetchWeights.size());
    std::vector<double> counts(m_fetchWeights.size());
    for (uint32_t user = 0; user < m_terms.size(); ++user)
    {
        Term& term = m_terms[user];
        if (const uint32_t fetch = GetFetch(user); fetch != NONE)
        {
            term.claim *= std::pow(term.GetAccessS(rates[user]) / m_horizonS, pace);
            sums[fetch] += term.claim;
            ++counts[fetch];
        }
    }
    for (uint32_t user = 0; user < m_terms.size(); ++user)
    {
        const uint32_t fetch = GetFetch(user);
        double& claim = m_terms[user].claim;
        claim = fetch == NONE ? 1 : std::max(claim * counts[fetch] / sums[fetch], 0.01);
    }
}

void
LatencyCost::UpdateUrgencies(const std::vector<double>& rates, double pace)
{
    for (uint32_t user = 0; user < m_terms.size(); ++user)
    {
        Term& term = m_terms[user];
        double latencyS = term.GetAccessS(rates[user]);
        if (const uint32_t fetch = GetFetch(user); fetch != NONE)
        {
            latencyS += m_rootSum * std::sqrt(GetLoneFetchS(fetch) / m_fetchWeights[fetch]);
        }
        const double lateness = std::min(latencyS / (0.995 * m_deadlineS), 2.0);
        term.urgency =
            std::clamp(term.urgency * std::pow(lateness, 2 * pace), 1.0, 1e4 / term.weight);
    }
}

/// Finds the horizon and the price at which the users' duals sum to 1 and the backhaul is full.
void
LatencyCost::FitHorizon(const std::vector<double>& rates, double gap)
{
    std::vector<std::pair<double, double>> served;
    double slowestS = 0;
    double fetchingS = 0;
    for (size_t user = 0; user < rates.size(); ++user)
    {
        const Term& term = m_terms[user];
        if (term.IsServed(rates[user]))
        {
            served.emplace_back(term.GetAccessS(rates[user]), term.rootFetch);
            slowestS = std::max(slowestS, served.back().first);
            fetchingS += term.rootFetch * term.rootFetch;
        }
    }
    const double scaleS = served.empty() ? 1 : std::max(slowestS, fetchingS);
    m_rootBarrier = gap * scaleS / std::sqrt(static_cast<double>(rates.size()));
    m_kneeS = m_rootBarrier / 2;
    const auto fits = [&](double horizonS) {
        double used = 0;
        double spare = 0;
        for (const auto& [accessS, root] : served)
        {
            const double perSlack = root / (horizonS - accessS);
            used += root * perSlack;
            spare += m_rootBarrier * perSlack;
        }
        m_rootPrice = spare > 0 ? spare / (1 - used) : scaleS;
        double duals = 0;
        for (const auto& [accessS, root] : served)
        {
            duals += std::pow((m_rootBarrier + m_rootPrice * root) / (horizonS - accessS), 2);
        }
        return used < 1 && duals <= 1;
    };
    m_horizonS = FindLeast(slowestS, slowestS + 2 * (fetchingS + 2 * gap * scaleS), 24, fits);
    fits(m_horizonS);
}

void
LatencyCost::Reprice(const std::vector<double>& rates, const Strictness& strictness)
{
    if (m_minMax)
    {
        UpdateClaims(rates, strictness.pace);
        UpdateFactors();
        FitHorizon(rates, strictness.gap);
    }
    else if (std::isfinite(m_deadlineS))
    {
        UpdateUrgencies(rates, strictness.pace);
    }
    UpdateFactors();
    m_sensitivity = 0;
    for (size_t user = 0; user < rates.size(); ++user)
    {
        if (m_terms[user].IsServed(rates[user]))
        {
            m_sensitivity += rates[user] * GetLatencyWorth(m_terms[user], rates[user]);
        }
    }
    m_sensitivity = m_sensitivity > 0 ? m_sensitivity : 1;
    m_objective = m_minMax ? m_horizonS : m_sensitivity + GetBackhaulCost();
    for (size_t user = 0; user < rates.size(); ++user)
    {
        Term& term = m_terms[user];
        term.leastRate.stiffness = strictness.rateHardness * m_objective;
        term.leastRate.Learn(1 - rates[user] * term.perLeastRate,
                             strictness.pace,
                             10 * m_objective);
    }
}

} // namespace ns3::fiwi::fairhetnet
