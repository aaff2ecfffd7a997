// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "../ofdma-allocator.h"

#include <cmath>

namespace ns3::fiwi::ofdma
{

/**
 * A link in the solver's units: rates in nats per subcarrier use, every power budget 1, and a
 * total cost near 1. Its least rate is an exact penalty, so that a problem that cannot meet it
 * still has an optimum: the one with the least lateness.
 */
struct ScaledLink
{
    uint32_t original{0}; ///< index in the OfdmaProblem
    uint32_t budget{0};
    double load{0};
    double leastRate{0};
    double lateLoad{0};   ///< takes the load's place below the least rate
    double efficiency{0}; ///< a guess at the rate that one subcarrier gives it
    std::vector<double> logGain;
    std::vector<double> inverseGain;

    bool CanUse(uint32_t subcarrier) const;
    /// Load over rate, plus the penalty.
    double GetCost(double rate) const;
    /// The rate that minimises cost + ratePrice x rate.
    double GetDemand(double ratePrice) const;
};

/// The largest set of the links in need that can each have a subcarrier, and their budgets.
struct ScaledProblem
{
    uint32_t subcarriers{0};
    std::vector<ScaledLink> links;
    std::vector<std::vector<uint32_t>> linksOfBudget; ///< none is empty
    double rateUnitBps{1};
    double costUnit{1};
};

ScaledProblem Scale(const OfdmaProblem& problem);

/// What a link pays for power and earns for rate. Their ratio is its water level.
class LinkPrices
{
  public:
    LinkPrices() = default;
    LinkPrices(double logLevel, double powerPrice);

    double GetRatePrice() const
    {
        return m_ratePrice;
    }

    /// What the link earns on a subcarrier that it fills to its level.
    double GetIncome(const ScaledLink& link, uint32_t subcarrier) const
    {
        const double rate = m_logLevel + link.logGain[subcarrier];
        return rate > 0 ? m_ratePrice * rate : 0;
    }

    /// That income less the price of the power.
    double GetProfit(const ScaledLink& link, uint32_t subcarrier) const
    {
        const double rate = m_logLevel + link.logGain[subcarrier];
        if (rate < FAINT_RATE)
        {
            return rate > 0 ? m_ratePrice * rate * rate * (0.5 - rate / 6) : 0;
        }
        return m_ratePrice * (rate - 1) + m_powerPrice * link.inverseGain[subcarrier];
    }

  private:
    /// Below this the closed form cancels, and its series takes over.
    static constexpr double FAINT_RATE = 1e-5;

    double m_logLevel{0};
    double m_powerPrice{0};
    double m_ratePrice{0};
};

} // namespace ns3::fiwi::ofdma
