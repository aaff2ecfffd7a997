// SPDX-License-Identifier: GPL-2.0-only
#include "../../../model/analysis/numerics.h"
#include "delivery.h"
#include "placements.h"
#include "solvers.h"

#include <algorithm>
#include <cmath>
#include <set>

namespace ns3::fiwi::jointofdma
{

namespace
{

constexpr int MOST_ALTERNATIONS = 8;
/// Within this share of the bound, the search stops.
constexpr double GOOD_GAP = 0.002;
/// Placements tried after the alternation, times users, times access subcarriers.
constexpr double TRIAL_EFFORT = 100'000;
constexpr double MOST_TRIALS = 400;
/// The part of a trial that a placement takes if the backhaul alone rules it out.
constexpr double BACKHAUL_TRIAL = 0.02;
/// The search for the backhaul's price spans this many powers of ten each way.
constexpr double PRICE_DECADES = 8;
constexpr int PRICE_BISECTIONS = 10;
/// Of each cell's steps, those looked at for promising placements.
constexpr size_t MOST_STEPS_RANKED = 20'000;

/// Prices between two sets. The profits of subcarriers are convex in them, so the rent holds.
RatePrices
MixPrices(RatePrices prices, const RatePrices& other, double otherWeight)
{
    const auto mix = [&](double& own, double theirs) { own += otherWeight * (theirs - own); };
    for (size_t user = 0; user < prices.userPerBps.size(); ++user)
    {
        mix(prices.userPerBps[user], other.userPerBps[user]);
    }
    for (size_t cell = 0; cell < prices.cellPerBps.size(); ++cell)
    {
        mix(prices.cellPerBps[cell], other.cellPerBps[cell]);
    }
    mix(prices.accessRent, other.accessRent);
    mix(prices.backhaulRent, other.backhaulRent);
    return prices;
}

RatePrices
ScaleBackhaulPrices(RatePrices prices, double factor)
{
    for (double& perBps : prices.cellPerBps)
    {
        perBps *= factor;
    }
    prices.backhaulRent *= factor;
    return prices;
}

/**
 * The paper's placement step holds the rates fixed, and so cannot move a file to a link that has
 * none. This one holds their prices fixed, which lets the rates follow the files.
 */
class JointSearch
{
  public:
    explicit JointSearch(const Problem& problem)
        : m_problem(problem),
          m_delivery(problem, AllocateOfdma),
          m_demands(m_delivery.GetDemands()),
          m_best(PlaceNothing(m_demands)),
          m_score(m_delivery.Score(m_best)),
          m_trialsLeft(std::min(MOST_TRIALS,
                                TRIAL_EFFORT / (1.0 + problem.users.size()) /
                                    (1.0 + problem.accessSubcarriers)))
    {
    }

    Plan Solve()
    {
        Record();
        Alternate();
        FitBackhaulDeadline();
        AvoidSplits();
        if (const auto choices = IsGood() ? std::nullopt : ListChoices(m_demands, m_trialsLeft))
        {
            TryAll(*choices);
        }
        else
        {
            while (!IsGood() && TryNeighbours())
            {
            }
        }
        Plan plan = m_delivery.MakePlan(m_best);
        plan.history = m_history;
        if (plan.objective && plan.shortfall.empty())
        {
            // No link takes longer than all of them do together without caches.
            if (!IsGood() && m_problem.deadlineS < m_delivery.Score(PlaceNothing(m_demands)).cost)
            {
                BoundWithoutDeadline();
            }
            plan.bound = std::min(m_bound, *plan.objective);
        }
        return plan;
    }

  private:
    bool IsGood() const
    {
        return m_score.IsFeasible() && m_score.cost <= m_bound * (1 + GOOD_GAP);
    }

    /// Whether a placement with this lower bound could beat the best.
    bool IsPromising(double bound) const
    {
        return !m_score.IsFeasible() || bound < m_score.cost;
    }

    void Record()
    {
        if (m_score.starved == 0)
        {
            m_history.push_back(m_score.cost);
        }
    }

    bool IsRuledOutByBackhaul(const Placement& placement)
    {
        return m_score < m_delivery.ScoreBackhaul(placement);
    }

    bool Try(const Placement& placement)
    {
        m_tried.insert(placement);
        m_backhaulWasLate |= m_delivery.ScoreBackhaul(placement).lateness > 0;
        if (IsRuledOutByBackhaul(placement))
        {
            return false;
        }
        const OfdmaScore score = m_delivery.Score(placement);
        if (!(score < m_score))
        {
            return false;
        }
        m_best = placement;
        m_score = score;
        return true;
    }

    void TryAsIteration(const Placement& placement)
    {
        if (Try(placement))
        {
            Record();
        }
    }

    /// The placement that costs least at the prices. Without a cost of splits it proves a bound.
    Placement Place(const RatePrices& prices, double splitCostS)
    {
        Placement placement;
        double bound = -prices.accessRent - prices.backhaulRent;
        for (size_t cell = 0; cell < m_demands.size(); ++cell)
        {
            const PricedCell priced(m_demands[cell], prices, cell, m_problem.deadlineS, splitCostS);
            const PricedCell::Minimum minimum = priced.Minimise(m_best[cell]);
            placement.push_back(minimum.selection);
            bound += minimum.bound;
        }
        if (splitCostS == 0 && bound > m_bound)
        {
            m_bound = bound;
            m_provingPrices = prices;
        }
        return placement;
    }

    /**
     * A tight deadline makes the prices swing from one placement to the next, so that they prove
     * little. Those of the problem without a deadline settle, and any prices prove a bound.
     */
    void BoundWithoutDeadline()
    {
        Problem relaxed = m_problem;
        relaxed.deadlineS = UNLIMITED;
        JointSearch search(relaxed);
        search.Alternate();
        m_bound = std::max(m_bound, search.m_bound);
        if (search.m_provingPrices)
        {
            Place(*search.m_provingPrices, 0);
        }
    }

    void Alternate()
    {
        Try(PlaceMostPopular(m_problem.catalog, m_demands));
        RatePrices prices = m_delivery.Price(m_best);
        Placement priced = m_best;
        for (int round = 0, setbacks = 0; round < MOST_ALTERNATIONS; ++round)
        {
            const Placement placement = Place(prices, 0);
            const bool improved = Try(placement);
            Record();
            if (placement == priced)
            {
                return;
            }
            // After a step that overshoots, the prices move only part of the way.
            setbacks += improved ? 0 : 1;
            prices = MixPrices(prices, m_delivery.Price(placement), 1.0 / (1 + setbacks));
            priced = placement;
        }
    }

    /// Finds the lowest price of the backhaul at which the cells cache enough to meet its deadline.
    void FitBackhaulDeadline()
    {
        if (IsGood() || !m_backhaulWasLate)
        {
            return;
        }
        const RatePrices prices = m_delivery.Price(m_best);
        Placement enough = m_best;
        FindLeast(-PRICE_DECADES, PRICE_DECADES, PRICE_BISECTIONS, [&](double decades) {
            const Placement placement =
                Place(ScaleBackhaulPrices(prices, std::pow(10, decades)), 0);
            const bool inTime = m_delivery.ScoreBackhaul(placement).IsFeasible();
            enough = inTime ? placement : enough;
            return inTime;
        });
        TryAsIteration(enough);
    }

    /// A split user needs a whole subcarrier more, which prices do not see when there are few.
    void AvoidSplits()
    {
        for (double subcarriers : {0.25, 1e6})
        {
            if (!IsGood())
            {
                const RatePrices prices = m_delivery.Price(m_best);
                const double eachS = prices.accessRent / std::max(m_problem.accessSubcarriers, 1U);
                TryAsIteration(Place(prices, subcarriers * eachS));
            }
        }
    }

    double GetCellCost(const RatePrices& prices, size_t cell, const Selection& selection) const
    {
        return PricedCell(m_demands[cell], prices, cell, m_problem.deadlineS).GetCost(selection);
    }

    double GetBound(const RatePrices& prices, const Placement& placement) const
    {
        double bound = -prices.accessRent - prices.backhaulRent;
        for (size_t cell = 0; cell < m_demands.size(); ++cell)
        {
            bound += GetCellCost(prices, cell, placement[cell]);
        }
        return bound;
    }

    void TryAll(const Choices& choices)
    {
        ForEachPlacement(choices, [this](const Placement& placement) {
            if (IsPromising(GetBound(m_delivery.Price(m_best), placement)))
            {
                TryAsIteration(placement);
            }
        });
    }

    /// Tries changes in one cell, those with the lowest bounds first, until one is better.
    bool TryNeighbours()
    {
        if (m_trialsLeft < 1)
        {
            return false;
        }
        const RatePrices prices = m_delivery.Price(m_best);
        const double bound = GetBound(prices, m_best);
        std::set<std::tuple<double, size_t, Selection>> neighbours;
        for (size_t cell = 0; cell < m_demands.size(); ++cell)
        {
            const double othersCost = bound - GetCellCost(prices, cell, m_best[cell]);
            const size_t steps = std::min(m_demands[cell].CountSteps(), MOST_STEPS_RANKED);
            for (size_t step = 0; step < steps; ++step)
            {
                if (const auto next = m_demands[cell].Step(m_best[cell], step))
                {
                    neighbours.emplace(othersCost + GetCellCost(prices, cell, *next), cell, *next);
                }
            }
        }
        for (const auto& [least, cell, selection] : neighbours)
        {
            if (m_trialsLeft < 1 || !IsPromising(least))
            {
                break;
            }
            Placement placement = m_best;
            placement[cell] = selection;
            if (m_tried.count(placement) == 0)
            {
                m_trialsLeft -= IsRuledOutByBackhaul(placement) ? BACKHAUL_TRIAL : 1;
            }
            if (Try(placement))
            {
                Record();
                return true;
            }
        }
        return false;
    }

    const Problem& m_problem;
    Delivery m_delivery;
    const std::vector<CellDemand>& m_demands;
    Placement m_best;
    OfdmaScore m_score;
    double m_trialsLeft;
    bool m_backhaulWasLate{false};
    double m_bound{0};
    std::optional<RatePrices> m_provingPrices; ///< those that gave m_bound
    std::set<Placement> m_tried;
    std::vector<double> m_history;
};

} // namespace

Plan
SolveJointly(const Problem& problem)
{
    return JointSearch(problem).Solve();
}

} // namespace ns3::fiwi::jointofdma
