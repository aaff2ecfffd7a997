// SPDX-License-Identifier: GPL-2.0-only
#include "dual.h"

#include <algorithm>
#include <numeric>

namespace ns3::fiwi::ofdma
{

namespace
{

// Smoothing is in units of a subcarrier's mean income.
constexpr double FIRST_SMOOTHING = 0.2;
constexpr double LAST_SMOOTHING = 1e-4;
constexpr double COOLING = 0.25;
constexpr int MOST_NEWTON_STEPS = 200;
constexpr int MOST_HALVINGS = 25;
constexpr int MOST_GRADIENT_STEPS = 100;
/// A bid this many temperatures below the best has no share worth keeping.
constexpr double HOPELESS_BID = 16;

using Vector = std::vector<double>;

double
Dot(const Vector& a, const Vector& b)
{
    return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

/// A link's bid for a subcarrier.
struct Bid
{
    uint32_t link;
    uint32_t budget; ///< as an index among the variables
    double share;
    double income;
    double outlay;
};

/// The smoothed dual, negated, at one point: the logarithms of rate prices, then of power prices.
class SmoothedDual
{
  public:
    explicit SmoothedDual(const ScaledProblem& problem)
        : m_problem(&problem)
    {
    }

    void MoveTo(const Vector& point, double temperature)
    {
        m_point = point;
        m_temperature = temperature;
        m_gradient.assign(point.size(), 0);
        m_ownCurvature.assign(point.size(), 0);
        m_value = m_rent = m_linkCosts = m_turnover = 0;
        m_bids.clear();
        m_firstBid.assign(1, 0);
        SetPrices();
        for (uint32_t n = 0; n < m_problem->subcarriers; ++n)
        {
            Auction(n);
        }
        m_value += m_rent - m_linkCosts;
    }

    const Vector& GetPoint() const
    {
        return m_point;
    }

    const Vector& GetGradient() const
    {
        return m_gradient;
    }

    double GetValue() const
    {
        return m_value;
    }

    double GetBound() const
    {
        return m_linkCosts - m_rent;
    }

    /// The price of all rates demanded: the scale of the costs.
    double GetTurnover() const
    {
        return m_turnover;
    }

    /// Newton's step by conjugate gradients, which need no matrix.
    Vector GetNewtonStep() const
    {
        const Vector diagonal = GetDiagonal();
        const size_t size = m_point.size();
        Vector step(size);
        Vector residual = m_gradient;
        Vector direction(size);
        Vector scaled(size);
        double first = 0;
        double previous = 0;
        for (int round = 0; round < MOST_GRADIENT_STEPS; ++round)
        {
            for (size_t i = 0; i < size; ++i)
            {
                scaled[i] = residual[i] / diagonal[i];
            }
            const double error = Dot(residual, scaled);
            first = round == 0 ? error : first;
            if (!(error > 1e-4 * first))
            {
                break;
            }
            for (size_t i = 0; i < size; ++i)
            {
                direction[i] = scaled[i] + (round == 0 ? 0 : error / previous * direction[i]);
            }
            previous = error;
            const Vector bent = MultiplyByHessian(direction);
            const double length = error / Dot(direction, bent);
            for (size_t i = 0; i < size; ++i)
            {
                step[i] -= length * direction[i];
                residual[i] -= length * bent[i];
            }
        }
        return step;
    }

    DualSolution GetSolution() const
    {
        DualSolution solution{m_prices, m_powerPrice, m_rent, GetBound(), {}};
        solution.shares.resize(m_problem->subcarriers);
        for (uint32_t n = 0; n < m_problem->subcarriers; ++n)
        {
            for (size_t i = m_firstBid[n]; i < m_firstBid[n + 1]; ++i)
            {
                solution.shares[n].push_back({m_bids[i].link, m_bids[i].share});
            }
        }
        return solution;
    }

  private:
    void SetPrices()
    {
        const size_t links = m_problem->links.size();
        m_powerPrice.clear();
        for (size_t i = links; i < m_point.size(); ++i)
        {
            m_powerPrice.push_back(std::exp(m_point[i]));
            m_gradient[i] = m_powerPrice.back();
            m_rent += m_powerPrice.back();
        }
        m_prices.clear();
        for (size_t l = 0; l < links; ++l)
        {
            const ScaledLink& link = m_problem->links[l];
            m_prices.emplace_back(m_point[l] - m_point[links + link.budget],
                                  m_powerPrice[link.budget]);
            const double demand = link.GetDemand(m_prices[l].GetRatePrice());
            const double bill = m_prices[l].GetRatePrice() * demand;
            m_linkCosts += link.GetCost(demand) + bill;
            m_turnover += bill;
            m_gradient[l] = -bill;
            m_ownCurvature[l] = demand == link.leastRate ? 0 : bill / 2;
        }
    }

    void Auction(uint32_t n)
    {
        const std::vector<ScaledLink>& links = m_problem->links;
        m_profit.resize(links.size());
        double best = 0;
        for (size_t l = 0; l < links.size(); ++l)
        {
            m_profit[l] = m_prices[l].GetProfit(links[l], n);
            best = std::max(best, m_profit[l]);
        }
        double total = 0;
        for (uint32_t l = 0; l < links.size(); ++l)
        {
            if (best - m_profit[l] < HOPELESS_BID * m_temperature)
            {
                const double weight = std::exp((m_profit[l] - best) / m_temperature);
                const double income = m_prices[l].GetIncome(links[l], n);
                const uint32_t budget = links.size() + links[l].budget;
                m_bids.push_back({l, budget, weight, income, income - m_profit[l]});
                total += weight;
            }
        }
        for (size_t i = m_firstBid.back(); i < m_bids.size(); ++i)
        {
            Bid& bid = m_bids[i];
            bid.share /= total;
            m_gradient[bid.link] += bid.share * bid.income;
            m_gradient[bid.budget] -= bid.share * bid.outlay;
        }
        m_firstBid.push_back(m_bids.size());
        m_rent += best;
        m_value += m_temperature * std::log(total);
    }

    /// The gradient's size damps the step where the dual is flat, and vanishes at the optimum.
    double GetDampedCurvature(size_t i) const
    {
        return m_ownCurvature[i] + std::abs(m_gradient[i]) / 2 + 1e-14 * m_turnover;
    }

    /// The curvature of a bid's profit in the logarithm of the water level.
    double GetLevelCurvature(const Bid& bid) const
    {
        return bid.income > 0 ? bid.share * m_prices[bid.link].GetRatePrice() : 0;
    }

    Vector GetDiagonal() const
    {
        Vector diagonal(m_point.size());
        for (size_t i = 0; i < diagonal.size(); ++i)
        {
            diagonal[i] = GetDampedCurvature(i);
        }
        for (const Bid& bid : m_bids)
        {
            const double spread = bid.share * (1 - bid.share) / m_temperature;
            diagonal[bid.link] += GetLevelCurvature(bid) + spread * bid.income * bid.income;
            diagonal[bid.budget] += GetLevelCurvature(bid) + spread * bid.outlay * bid.outlay;
        }
        return diagonal;
    }

    Vector MultiplyByHessian(const Vector& v) const
    {
        Vector product(v.size());
        for (size_t i = 0; i < v.size(); ++i)
        {
            product[i] = GetDampedCurvature(i) * v[i];
        }
        const auto change = [&v](const Bid& bid) {
            return bid.income * v[bid.link] - bid.outlay * v[bid.budget];
        };
        const double coldness = 1 / m_temperature;
        for (uint32_t n = 0; n < m_problem->subcarriers; ++n)
        {
            double mean = 0;
            for (size_t i = m_firstBid[n]; i < m_firstBid[n + 1]; ++i)
            {
                mean += m_bids[i].share * change(m_bids[i]);
            }
            for (size_t i = m_firstBid[n]; i < m_firstBid[n + 1]; ++i)
            {
                const Bid& bid = m_bids[i];
                const double won = bid.share * (change(bid) - mean) * coldness;
                const double filled = GetLevelCurvature(bid) * (v[bid.link] - v[bid.budget]);
                product[bid.link] += won * bid.income + filled;
                product[bid.budget] -= won * bid.outlay + filled;
            }
        }
        return product;
    }

    const ScaledProblem* m_problem;
    Vector m_point;
    double m_temperature{1};
    std::vector<LinkPrices> m_prices;
    Vector m_powerPrice;
    Vector m_profit;
    std::vector<Bid> m_bids;
    std::vector<size_t> m_firstBid;
    Vector m_gradient;
    Vector m_ownCurvature;
    double m_value{0};
    double m_rent{0};
    double m_linkCosts{0};
    double m_turnover{0};
};

/// Prices at which every link bids about the same for its best subcarrier.
Vector
GuessPrices(const ScaledProblem& problem)
{
    const double subcarriers = problem.subcarriers;
    const size_t links = problem.links.size();
    Vector point(links + problem.linksOfBudget.size(), -HUGE_VAL);
    for (size_t l = 0; l < links; ++l)
    {
        const ScaledLink& link = problem.links[l];
        point[l] = -std::log(subcarriers * link.efficiency);
        const double floor = *std::min_element(link.inverseGain.begin(), link.inverseGain.end());
        const double level = floor + problem.linksOfBudget.size() / subcarriers;
        double& powerPrice = point[links + link.budget];
        powerPrice = std::max(powerPrice, point[l] - std::log(level));
    }
    return point;
}

/// Takes a damped Newton step. Returns the decrease that the whole step promised, or 0 if stuck.
double
Descend(SmoothedDual& dual, SmoothedDual& trial, double temperature)
{
    const Vector step = dual.GetNewtonStep();
    const double promise = -Dot(step, dual.GetGradient());
    double length = 1;
    for (double change : step)
    {
        length = std::min(length, 2 / std::abs(change));
    }
    for (int halving = 0; promise > 0 && halving < MOST_HALVINGS; ++halving, length /= 2)
    {
        Vector point = dual.GetPoint();
        for (size_t i = 0; i < point.size(); ++i)
        {
            point[i] += length * step[i];
        }
        trial.MoveTo(point, temperature);
        if (trial.GetValue() <= dual.GetValue() - 0.05 * length * promise)
        {
            std::swap(dual, trial);
            return promise;
        }
    }
    return 0;
}

} // namespace

DualSolution
SolveDual(const ScaledProblem& problem)
{
    if (problem.links.empty())
    {
        return {};
    }
    SmoothedDual dual(problem);
    SmoothedDual trial(problem);
    double smoothing = FIRST_SMOOTHING;
    double turnover = 1;
    const auto temperature = [&] { return smoothing * turnover / problem.subcarriers; };
    dual.MoveTo(GuessPrices(problem), temperature());
    for (int step = 0; step < MOST_NEWTON_STEPS; ++step)
    {
        const bool settled = Descend(dual, trial, temperature()) < 0.01 * smoothing * turnover;
        const bool rescaled = std::abs(std::log(dual.GetTurnover() / turnover)) > 0.5;
        if (settled && !rescaled)
        {
            if (smoothing < LAST_SMOOTHING)
            {
                break;
            }
            smoothing *= COOLING;
        }
        if (settled || rescaled)
        {
            turnover = dual.GetTurnover();
            dual.MoveTo(dual.GetPoint(), temperature());
        }
    }
    return dual.GetSolution();
}

} // namespace ns3::fiwi::ofdma
