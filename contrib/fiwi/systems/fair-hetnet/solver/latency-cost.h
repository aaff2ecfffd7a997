// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "access-channel.h"
#include "ftacps.h"
#include "soft-limit.h"

namespace ns3::fiwi::fairhetnet
{

/// How closely the search's cost follows the true problem.
struct Strictness
{
    double gap{0.1};        ///< min-max: the barrier's distance from the largest latency, relative
    double pace{0.3};       ///< how fast multipliers follow their constraints, up to 1
    double rateHardness{4}; ///< of the minimum rates, in objectives
    double powerHardness{0.3}; ///< of the power budgets, in GetSensitivity()s
};

/**
 * The objective as a sum of one term per user's rate, so that a change is priced by the few users
 * whom it touches. The backhaul counts as one resource, of which a cell turns the part x into x
 * times its capacity; the best parts and shares have closed forms.
 *
 * The sum is then sum(w A) + (sum over fetches of sqrt(W c))^2, for access times A and fetches of
 * weight W that take c with the whole backhaul. The largest latency is smoothed by a barrier at a
 * horizon T, and the backhaul has a price q^2, which leaves (e + q sqrt(c))^2 / (T - A) per user.
 */
class LatencyCost
{
  public:
    /// A sum heeds the problem's deadline by raising the weights of late users.
    LatencyCost(const Problem& problem, const Demand& demand, const AccessChannel& channel);

    double GetUserCost(uint32_t user, double rate) const
    {
        const Term& term = m_terms[user];
        const double accessS = term.GetAccessS(rate);
        return term.factor * (m_minMax ? Barrier(m_horizonS - accessS) : accessS) +
               term.leastRate.GetCost(1 - rate * term.perLeastRate);
    }

    /// How fast GetUserCost() falls with the rate.
    double GetWorth(uint32_t user, double rate) const;
    /// The rest of the cost, which depends on the association alone.
    double GetBackhaulCost() const;
    /// What the objective gains if all access rates grow, per relative growth; as of Reprice().
    double GetSensitivity() const;
    /// The objective's estimate as of Reprice().
    double GetObjective() const;
    bool MeetsLeastRates(const std::vector<double>& rates) const;

    /// For a request at a cell whose access rate has this price.
    Quote GetQuote(uint32_t user, uint32_t cell, double ratePrice, bool hit) const;

    const std::vector<uint32_t>& GetServingCells() const
    {
        return m_serving;
    }

    /// Each user's weight in the sum, with what the deadline has added.
    std::vector<double> GetWeights() const;

    /// The part of the backhaul that each cell needs; they sum to 1 unless all are 0.
    std::vector<double> GetBackhaulParts() const;

    void Associate(uint32_t user, uint32_t cell);
    /// @param capacities each cell's rate if it had the whole backhaul; positive
    void Reset(std::vector<uint32_t> serving, std::vector<double> capacities);
    /// Fits the horizon, the price and the multipliers to these rates.
    void Reprice(const std::vector<double>& rates, const Strictness& strictness);

  private:
    struct Term
    {
        double load{0};
        double floorRate{0}; ///< keeps the cost of a user without subcarriers finite
        double perLeastRate{0};
        double weight{0};
        double urgency{1};   ///< the deadline's factor on the weight
        double claim{1};     ///< min-max: its part of a shared fetch, before scaling to sum to 1
        double rootFetch{0}; ///< min-max: sqrt(c) of that part
        double factor{0};
        SoftLimit leastRate;

        double GetAccessS(double rate) const
        {
            return load / (std::max(rate, 0.0) + floorRate);
        }

        /// Whether the rate is large enough to say anything about the objective.
        bool IsServed(double rate) const
        {
            return rate > 10 * floorRate;
        }
    };

    /// 1 / slack, continued by its tangent near and past the horizon.
    double Barrier(double slackS) const
    {
        return slackS > m_kneeS ? 1 / slackS : (2 - slackS / m_kneeS) / m_kneeS;
    }

    double GetLatencyWorth(const Term& term, double rate) const;
    uint32_t GetFetch(uint32_t user) const;
    /// A fetch's time with the whole backhaul.
    double GetLoneFetchS(uint32_t fetch) const;
    void UpdateFactors();
    void UpdateClaims(const std::vector<double>& rates, double pace);
    void UpdateUrgencies(const std::vector<double>& rates, double pace);
    void FitHorizon(const std::vector<double>& rates, double gap);

    const Demand* m_demand;
    bool m_minMax;
    double m_deadlineS;
    std::vector<Term> m_terms;
    std::vector<uint32_t> m_serving;
    std::vector<double> m_capacities;
    std::vector<double> m_fetchWeights; ///< the sum of its users' weights or claims
    double m_rootSum{0};
    double m_horizonS{1};
    double m_kneeS{1};
    double m_rootBarrier{0};
    double m_rootPrice{0};
    double m_sensitivity{1};
    double m_objective{1};
};

} // namespace ns3::fiwi::fairhetnet
