// SPDX-License-Identifier: GPL-2.0-only
#include "solvers.h"

#include "../../../model/problem/verdict.h"
#include "feeder-knapsack.h"
#include "split-file-bound.h"

#include <algorithm>
#include <set>

namespace ns3::fiwi::powercache
{

namespace
{

/// A problem's cells choosing from one menu.
class MenuSolver
{
  public:
    MenuSolver(const Problem& problem, PowerSplit split)
        : m_problem(problem),
          m_split(split),
          m_menu(problem.catalog, ListCapacitiesBits().back())
    {
        for (const Cell& cell : problem.cells)
        {
            m_rates.push_back(MakeRateCurve(problem, cell, split));
        }
    }

    /// Each cell at the full rate of its option, or off.
    Solution SolveUnthrottled() const
    {
        const Effort effort{2e-4, 3000 * m_rates.size()};
        const std::vector<CellOptions> cells = ListOptions();
        const Selection first = SelectOptions(cells, m_problem.backhaulBps, false, effort);
        std::vector<std::optional<uint32_t>> entries(cells.size());
        std::vector<size_t> on;
        std::vector<CellOptions> cellsOn;
        for (size_t cell = 0; cell < cells.size(); ++cell)
        {
            if (first.options[cell] != cells[cell].GetOff())
            {
                entries[cell] = first.options[cell];
                on.push_back(cell);
                cellsOn.push_back(cells[cell]);
            }
        }
        // Switching cells off leaves room, which a search among the others alone fills more finely.
        if (first.boundBps > first.rateBps * (1 + effort.tolerance))
        {
            const Selection second = SelectOptions(cellsOn, m_problem.backhaulBps, false, effort);
            for (size_t i = 0; i < on.size() && second.rateBps > first.rateBps; ++i)
            {
                const bool off = second.options[i] == cellsOn[i].GetOff();
                entries[on[i]] = off ? std::nullopt : std::optional(second.options[i]);
            }
        }
        return Realise(entries);
    }

    /// The optimum over all sets of files. Lengthens the menu until the bound is close.
    Solution SolveThrottled(double tolerance)
    {
        if (m_menu.IsComplete())
        {
            return SolveMenu(tolerance);
        }
        const SplitFileOptimum split = SolveWithSplitFiles(m_problem, m_menu, m_rates);
        m_menu.AddGreedyFills(ListCapacitiesBits());
        Solution best;
        for (size_t reach : {size_t{4}, size_t{16}, m_menu.GetRankCount()})
        {
            AddSubsetsAround(split.cachedBits, reach);
            Solution solution = SolveMenu(tolerance / 2);
            const double menuBoundBps = solution.boundBps.value_or(UNLIMITED);
            if (solution.throughputBps >= best.throughputBps)
            {
                best = std::move(solution);
            }
            const double boundBps =
                m_menu.IsComplete() ? std::min(split.boundBps, menuBoundBps) : split.boundBps;
            best.boundBps = boundBps;
            if (m_menu.IsComplete() || boundBps <= best.throughputBps * (1 + tolerance))
            {
                break;
            }
        }
        return best;
    }

  private:
    /// Rising, each once, from 0.
    std::vector<double> ListCapacitiesBits() const
    {
        std::set<double> capacities{0};
        for (const Cell& cell : m_problem.cells)
        {
            capacities.insert(m_problem.GetCapacityBits(cell));
        }
        return {capacities.begin(), capacities.end()};
    }

    std::vector<CellOptions> ListOptions() const
    {
        std::vector<CellOptions> cells;
        cells.reserve(m_rates.size());
        for (size_t cell = 0; cell < m_rates.size(); ++cell)
        {
            cells.emplace_back(m_menu,
                               m_problem.GetCapacityBits(m_problem.cells[cell]),
                               m_rates[cell]);
        }
        return cells;
    }

    /// Adds the sets that differ from the most popular files within `reach` ranks of these sizes.
    void AddSubsetsAround(const std::vector<double>& sizesBits, size_t reach)
    {
        const size_t ranks = m_menu.GetRankCount();
        if (ranks <= 3 * reach)
        {
            m_menu.AddSubsets(0, ranks, 300'000'000);
            return;
        }
        std::set<size_t> blocks;
        for (double bits : sizesBits)
        {
            blocks.insert(m_menu.GetBreakRank(bits) / reach);
        }
        for (size_t block : blocks)
        {
            m_menu.AddSubsets((std::max<size_t>(block, 1) - 1) * reach,
                              std::min(ranks, (block + 2) * reach),
                              2'000'000 / blocks.size());
        }
    }

    /// The optimum, and its bound, over the sets now on the menu.
    Solution SolveMenu(double tolerance) const
    {
        const std::vector<CellOptions> cells = ListOptions();
        const Selection selection = SelectOptions(cells, m_problem.backhaulBps, true, {tolerance});
        // A cell that is off takes its fullest cache, and so shares the feeder with its equals.
        std::vector<std::optional<uint32_t>> entries(cells.size());
        for (size_t cell = 0; cell < cells.size(); ++cell)
        {
            if (cells[cell].GetOff() > 0)
            {
                entries[cell] = std::min(selection.options[cell], cells[cell].GetOff() - 1);
            }
        }
        Solution solution = Realise(entries);
        solution.boundBps = selection.boundBps;
        return solution;
    }

    /// @param entries per cell, its entry on the menu; none keeps it off
    Solution Realise(const std::vector<std::optional<uint32_t>>& entries) const
    {
        Problem powered = m_problem;
        std::vector<Holding> holdings;
        for (size_t cell = 0; cell < entries.size(); ++cell)
        {
            holdings.push_back(m_menu.GetHoldings()[entries[cell].value_or(0)]);
            powered.cells[cell].powerW = entries[cell] ? powered.cells[cell].powerW : 0;
        }
        Solution solution = AllocatePower(powered, holdings, m_split, Throttling::BEST);
        for (size_t cell = 0; cell < entries.size(); ++cell)
        {
            const std::vector<double>& powersW = solution.cells[cell].powerW;
            if (std::any_of(powersW.begin(), powersW.end(), [](double w) { return w > 0; }))
            {
                solution.cells[cell].cached = m_menu.GetFiles(entries[cell].value_or(0));
            }
        }
        return solution;
    }

    const Problem& m_problem;
    PowerSplit m_split;
    CacheMenu m_menu;
    std::vector<RateCurve> m_rates;
};

/**
 * Fills each cache with every file that still fits.
 * @param pick gives the file to try in each place, from 0 on for each cell
 */
Solution
FillCaches(const Problem& problem, const std::function<uint32_t(size_t place)>& pick)
{
    const std::vector<double>& sizeBits = problem.catalog.GetSizeBits();
    const double smallestBits = *std::min_element(sizeBits.begin(), sizeBits.end());
    const Scales scales(problem.catalog);
    std::vector<std::vector<uint32_t>> contents;
    std::vector<Holding> holdings;
    for (const Cell& cell : problem.cells)
    {
        std::vector<uint32_t>& files = contents.emplace_back();
        long double roomBits = problem.GetCapacityBits(cell);
        for (size_t place = 0; place < sizeBits.size() && roomBits >= smallestBits; ++place)
        {
            const uint32_t file = pick(place);
            if (sizeBits[file] <= roomBits)
            {
                files.push_back(file);
                roomBits -= sizeBits[file];
            }
        }
        holdings.push_back(scales.Weigh(WholeFiles(files)));
    }
    Solution solution =
        AllocatePower(problem, holdings, PowerSplit::WATER_FILLING, Throttling::EVEN);
    for (size_t cell = 0; cell < contents.size(); ++cell)
    {
        solution.cells[cell].cached = std::move(contents[cell]);
    }
    return solution;
}

} // namespace

Solution
SolveByKnapsack(const Problem& problem, PowerSplit split)
{
    return MenuSolver(problem, split).SolveUnthrottled();
}

Solution
SolveWithFullCaches(const Problem& problem)
{
    const std::vector<uint32_t>& ranking = problem.catalog.GetRanking();
    return FillCaches(problem, [&](size_t place) { return ranking[place]; });
}

Solution
SolveWithRandomCaches(const Problem& problem, const RandomSource& random)
{
    // A Fisher-Yates shuffle, taken only as far as each cache needs.
    std::vector<uint32_t> files = problem.catalog.GetRanking();
    return FillCaches(problem, [&](size_t place) {
        const auto ahead = static_cast<size_t>(random() * (files.size() - place));
        std::swap(files[place], files[std::min(place + ahead, files.size() - 1)]);
        return files[place];
    });
}

Solution
SolveExactly(const Problem& problem, double tolerance)
{
    Solution solution = MenuSolver(problem, PowerSplit::WATER_FILLING).SolveThrottled(tolerance);
    // Covers rounding, and a rival that overloads the feeder by as much as a judge lets pass.
    solution.boundBps = solution.boundBps.value_or(UNLIMITED) * CONSTRAINT_SLACK;
    return solution;
}

Plan
SolveEachFeeder(const Snapshot& snapshot, const std::function<Solution(const Problem&)>& solve)
{
    const bool bounded = SplitsByFeeder(snapshot);
    Plan plan;
    plan.cells.resize(snapshot.cells.size());
    for (const Tree& tree : SplitByFeeder(snapshot))
    {
        const Solution solution = solve(tree.problem);
        tree.WriteInto(plan, solution);
        plan.objective = plan.objective.value_or(0) + solution.throughputBps;
        if (solution.boundBps && bounded)
        {
            plan.bound = plan.bound.value_or(0) + *solution.boundBps;
        }
    }
    return plan;
}

} // namespace ns3::fiwi::powercache
