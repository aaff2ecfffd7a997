// SPDX-License-Identifier: GPL-2.0-only
#include "feeder-knapsack.h"

#include <algorithm>
#include <cmath>

namespace ns3::fiwi::powercache
{

namespace
{

/**
 * Dynamic programming over the cells, on the loads that can be reached rather than on a grid.
 *
 * A price on the feeder gives a base selection, in which each cell takes its most profitable
 * option. A state is the base with some cells changed. No further change can raise its profit, so
 * profit + price x capacity is a ceiling on all that it can lead to, and states whose ceiling does
 * not beat the best selection are dropped. If too many remain they are thinned, and the highest
 * ceiling lost stays in the bound.
 */
class FeederKnapsack
{
  public:
    FeederKnapsack(const std::vector<CellOptions>& cells, double capacityBps, bool mayThrottle)
        : m_cells(cells),
          m_capacityBps(capacityBps),
          m_mayThrottle(mayThrottle),
          m_base(cells.size(), 0)
    {
    }

    Selection Solve(const Effort& effort)
    {
        if (Total(m_base).loadBps > m_capacityBps)
        {
            SetPriceAndBase();
        }
        const State root{Total(m_base), NO_CHANGE, 0};
        m_best = {m_base, root.flow.rateBps, Ceiling(root.flow)};
        for (uint32_t cell = 0; cell < m_cells.size(); ++cell)
        {
            Finish({root}, cell);
        }
        m_resolution = std::min(effort.tolerance, COARSEST_RESOLUTION);
        double tolerance = m_resolution;
        while (m_best.boundBps > m_best.rateBps * (1 + tolerance) &&
               m_work < std::min(effort.work, MOST_WORK))
        {
            m_lostBps = 0;
            ListAlternatives(Ceiling(root.flow));
            Explore({root}, 0, m_cells.size());
            if (m_work < MOST_WORK)
            {
                m_best.boundBps = std::min(m_best.boundBps, std::max(m_lostBps, Target()));
            }
            m_width *= 4;
            tolerance = effort.tolerance;
        }
        m_best.boundBps = std::max(m_best.boundBps, m_best.rateBps);
        return m_best;
    }

  private:
    static constexpr uint32_t NO_CHANGE = UINT32_MAX;
    /// In states handled: about a second, and well under 200 MB.
    static constexpr size_t MOST_WORK = 40'000'000;
    static constexpr double COARSEST_RESOLUTION = 1e-6;
    static constexpr size_t STATES_PER_ALTERNATIVE = 32;

    struct State
    {
        Flow flow;
        uint32_t change; ///< the last one made to the base
        uint32_t option; ///< of the cell being decided
    };

    /// By rising load and rising rate.
    using States = std::vector<State>;

    struct Change
    {
        uint32_t cell;
        uint32_t option;
        uint32_t previous;
    };

    Flow Total(const std::vector<uint32_t>& options) const
    {
        Flow total;
        for (size_t cell = 0; cell < m_cells.size(); ++cell)
        {
            const Flow flow = m_cells[cell].GetFlow(options[cell]);
            total.rateBps += flow.rateBps;
            total.loadBps += flow.loadBps;
        }
        return total;
    }

    double Ceiling(const Flow& flow) const
    {
        return flow.rateBps + m_price * (m_capacityBps - flow.loadBps);
    }

    double Target() const
    {
        return m_best.rateBps * (1 + m_resolution);
    }

    void SetPriceAndBase()
    {
        // A higher price never makes a cell choose an earlier option, so the search narrows.
        std::vector<uint32_t> cheap = m_base;
        std::vector<uint32_t> tried = m_base;
        std::transform(m_cells.begin(), m_cells.end(), m_base.begin(), [](const CellOptions& cell) {
            return cell.GetOff();
        });
        m_price = FindPrice([&](double price) {
            for (size_t cell = 0; cell < m_cells.size(); ++cell)
            {
                tried[cell] = m_cells[cell].FindBest(price, cheap[cell], m_base[cell]);
            }
            const bool fits =
                tried == m_base || (tried != cheap && Total(tried).loadBps <= m_capacityBps);
            (fits ? m_base : cheap) = tried;
            return fits;
        });
        // Where the two differ, they are equally profitable: take the faster while there is room.
        double loadBps = Total(m_base).loadBps;
        for (size_t cell = 0; cell < m_cells.size(); ++cell)
        {
            const double moreBps = m_cells[cell].GetFlow(cheap[cell]).loadBps -
                                   m_cells[cell].GetFlow(m_base[cell]).loadBps;
            if (loadBps + moreBps <= m_capacityBps)
            {
                loadBps += moreBps;
                m_base[cell] = cheap[cell];
            }
            m_cellLoadBps += m_cells[cell].GetFlow(cheap[cell]).loadBps / m_cells.size();
        }
    }

    /// Lists each cell's options that could be part of a better selection, and orders the cells.
    void ListAlternatives(double rootCeilingBps)
    {
        m_alternatives.assign(m_cells.size(), {});
        std::vector<std::pair<double, uint32_t>> byRegret[2];
        for (uint32_t cell = 0; cell < m_cells.size(); ++cell)
        {
            const Flow base = m_cells[cell].GetFlow(m_base[cell]);
            const double baseBps = base.GetProfit(m_price);
            const std::vector<uint32_t> options =
                m_cells[cell].FindAbove(m_price, baseBps - (rootCeilingBps - Target()));
            m_work += options.size();
            States& alternatives = m_alternatives[cell];
            std::pair<double, bool> least{UNLIMITED, false};
            for (auto option = options.rbegin(); option != options.rend(); ++option)
            {
                const Flow flow = m_cells[cell].GetFlow(*option);
                if (*option != m_base[cell] && flow.loadBps <= m_capacityBps)
                {
                    alternatives.push_back({flow, NO_CHANGE, *option});
                    least = std::min(least,
                                     {baseBps - flow.GetProfit(m_price), *option < m_base[cell]});
                }
            }
            Thin(alternatives,
                 m_width / STATES_PER_ALTERNATIVE,
                 base.loadBps,
                 rootCeilingBps - baseBps);
            byRegret[least.second ? 1 : 0].emplace_back(least.first, cell);
        }
        // Cheap changes come first, by turns up and down in load, so that states stay near full.
        std::sort(byRegret[0].begin(), byRegret[0].end());
        std::sort(byRegret[1].begin(), byRegret[1].end());
        m_order.clear();
        for (size_t place = 0; m_order.size() < m_cells.size(); ++place)
        {
            for (const auto& side : byRegret)
            {
                if (place < side.size())
                {
                    m_order.push_back(side[place].second);
                }
            }
        }
    }

    /**
     * Decides the cells from `first` to before `end` in the order. The last cell decided takes
     * whatever load is left. Some optimum throttles at most one cell, so where that is allowed
     * each cell has its turn at being last; halving shares the work between those turns.
     */
    void Explore(const States& states, size_t first, size_t end)
    {
        if (end - first == 1)
        {
            Finish(states, m_order[first]);
            return;
        }
        const size_t middle = first + (end - first) / 2;
        DecideThenExplore(states, first, middle, middle, end);
        if (m_mayThrottle)
        {
            DecideThenExplore(states, middle, end, first, middle);
        }
    }

    void DecideThenExplore(States states, size_t first, size_t end, size_t next, size_t nextEnd)
    {
        const size_t changes = m_changes.size();
        for (size_t place = first; place < end && !states.empty() && m_work < MOST_WORK; ++place)
        {
            states = Decide(states, m_order[place]);
        }
        if (!states.empty() && m_work < MOST_WORK)
        {
            Explore(states, next, nextEnd);
        }
        m_changes.resize(changes);
    }

    /// The states that follow from giving one more cell each of its options.
    States Decide(const States& states, uint32_t cell)
    {
        const Flow base = m_cells[cell].GetFlow(m_base[cell]);
        States decided;
        MergeShifted(decided, states, {}, m_base[cell]);
        for (const State& other : m_alternatives[cell])
        {
            const Flow shift{other.flow.rateBps - base.rateBps, other.flow.loadBps - base.loadBps};
            if (m_work < MOST_WORK)
            {
                MergeShifted(decided, states, shift, other.option);
                Thin(decided, m_width, m_capacityBps, m_price * m_capacityBps);
            }
        }
        const State* fullest = nullptr;
        for (State& state : decided)
        {
            if (state.option != m_base[cell])
            {
                m_changes.push_back({cell, state.option, state.change});
                state.change = m_changes.size() - 1;
            }
            fullest = state.flow.loadBps <= m_capacityBps ? &state : fullest;
        }
        if (fullest && fullest->flow.rateBps > m_best.rateBps)
        {
            Adopt(*fullest, fullest->flow.rateBps);
        }
        return decided;
    }

    /// Merges in the promising states after a shift, and drops those that another dominates.
    void MergeShifted(States& into, const States& states, const Flow& shift, uint32_t option)
    {
        m_work += into.size() + states.size();
        m_merged.clear();
        const auto keep = [&](const State& state) {
            if (m_merged.empty() || state.flow.rateBps > m_merged.back().flow.rateBps)
            {
                m_merged.push_back(state);
            }
        };
        const double targetBps = Target();
        auto old = into.begin();
        for (const State& state : states)
        {
            const Flow flow{state.flow.rateBps + shift.rateBps, state.flow.loadBps + shift.loadBps};
            if (Ceiling(flow) > targetBps)
            {
                for (; old != into.end() && old->flow.loadBps <= flow.loadBps; ++old)
                {
                    keep(*old);
                }
                keep({flow, state.change, option});
            }
        }
        std::for_each(old, into.end(), keep);
        into.swap(m_merged);
    }

    /**
     * Of too many states, keeps the most profitable in each range of load. The ranges are
     * finest within one cell's load of a centre, from where a single change can reach it.
     * @param restBps what turns a state's profit into its ceiling
     */
    void Thin(States& states, size_t width, double centreBps, double restBps)
    {
        if (states.size() <= 2 * width)
        {
            return;
        }
        const auto place = [&](const State& state) {
            const double offBps = state.flow.loadBps - centreBps;
            return offBps / (std::abs(offBps) + m_cellLoadBps);
        };
        const double least = place(states.front());
        const double span = std::max(1e-200, place(states.back()) - least);
        const auto range = [&](const State& state) {
            return static_cast<int64_t>((place(state) - least) * ((width - 0.5) / span));
        };
        int64_t keptRange = 0;
        size_t kept = 0;
        for (size_t i = 1; i < states.size(); ++i)
        {
            if (const int64_t next = range(states[i]); next != keptRange)
            {
                keptRange = next;
                states[++kept] = states[i];
                continue;
            }
            if (states[i].flow.GetProfit(m_price) > states[kept].flow.GetProfit(m_price))
            {
                std::swap(states[i], states[kept]);
            }
            m_lostBps = std::max(m_lostBps, restBps + states[i].flow.GetProfit(m_price));
        }
        states.resize(kept + 1);
    }

    /// Completes each state by giving an undecided cell the load that the others leave.
    void Finish(const States& states, uint32_t cell)
    {
        const Flow base = m_cells[cell].GetFlow(m_base[cell]);
        for (const State& state : states)
        {
            const double leftBps = m_capacityBps - (state.flow.loadBps - base.loadBps);
            if (leftBps < 0 || Ceiling(state.flow) <= Target())
            {
                continue;
            }
            // The search for the option costs about as much as merging this many states.
            m_work += 16;
            const auto [option, rateBps] = m_cells[cell].FindWithin(leftBps, m_mayThrottle);
            const double totalBps = state.flow.rateBps - base.rateBps + rateBps;
            if (totalBps > m_best.rateBps)
            {
                Adopt(state, totalBps);
                m_best.options[cell] = option;
            }
        }
    }

    void Adopt(const State& state, double rateBps)
    {
        m_best.rateBps = rateBps;
        m_best.options = m_base;
        for (uint32_t at = state.change; at != NO_CHANGE; at = m_changes[at].previous)
        {
            m_best.options[m_changes[at].cell] = m_changes[at].option;
        }
    }

    const std::vector<CellOptions>& m_cells;
    double m_capacityBps;
    bool m_mayThrottle;
    double m_price{0};
    double m_cellLoadBps{0}; ///< the mean just below the price, where the feeder is overloaded
    std::vector<uint32_t> m_base;
    Selection m_best;

    double m_resolution{0};             ///< a gain of less than this share is not sought
    size_t m_width{64};                 ///< the states that thinning leaves
    size_t m_work{0};                   ///< see MOST_WORK
    double m_lostBps{0};                ///< the highest ceiling that thinning dropped
    std::vector<States> m_alternatives; ///< per cell, with that cell's flow alone
    std::vector<uint32_t> m_order;
    std::vector<Change> m_changes;
    States m_merged; ///< kept to save allocations
};

} // namespace

Selection
SelectOptions(const std::vector<CellOptions>& cells,
              double capacityBps,
              bool mayThrottle,
              const Effort& effort)
{
    return FeederKnapsack(cells, capacityBps, mayThrottle).Solve(effort);
}

} // namespace ns3::fiwi::powercache
