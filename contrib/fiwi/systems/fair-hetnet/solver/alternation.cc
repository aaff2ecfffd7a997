// SPDX-License-Identifier: GPL-2.0-only
#include "alternation.h"

#include "../latency.h"
#include "power-control.h"

#include <numeric>

namespace ns3::fiwi::fairhetnet
{
namespace
{

struct Schedule
{
    int trials;       ///< short iterations from different associations
    double trialWork; ///< of each
    double finalWork; ///< of the last two, long iterations from the best of them; may be 0
};

Schedule
PlanSchedule(const AccessChannel& channel, double effort, bool movesUsers)
{
    const double slots = static_cast<double>(channel.cells) * channel.subcarriers;
    const double slowness = (channel.ergodic ? 2 : 1) * std::max(1.0, channel.cells / 5.0);
    const double total = effort * std::clamp(1e4 * slots, 2.5e6, 1e7) / slowness;
    const double trialWork = 200 * slots + 5000;
    if (total < 2 * trialWork)
    {
        return {1, std::max(total, 50 * slots), 0};
    }
    const double trials = std::floor((movesUsers ? 0.75 : 0.5) * total / trialWork);
    return {static_cast<int>(trials), trialWork, total - trials * trialWork};
}

} // namespace

Alternation::Alternation(const Problem& problem,
                         const Placement& placement,
                         const SearchOptions& options,
                         uint64_t seed)
    : m_problem(problem),
      m_placement(placement),
      m_options(options),
      m_demand(problem, placement),
      m_channel(problem),
      m_backhaul(problem),
      m_capacities(m_backhaul.FitCapacities(std::vector<double>(problem.cells.size()),
                                            std::vector<double>(problem.cells.size(), 1))),
      m_starved(problem.cells.size()),
      m_state(
          StartFrom(options.fixedCells.empty() ? FindLoudestCells(problem) : options.fixedCells)),
      m_annealer(m_state, seed)
{
}

AccessState
Alternation::StartFrom(std::vector<uint32_t> serving)
{
    LatencyCost cost(m_problem, m_demand, m_channel);
    cost.Reset(std::move(serving), m_capacities);
    return {m_channel, std::move(cost)};
}

void
Alternation::Offer(const Solution& solution)
{
    Consider(solution);
    m_state = StartFrom(solution.servingCell);
}

/// Later iterations misjudge each cell's backhaul on purpose, to reach what its smooth model hides.
void
Alternation::SearchAssociation(AccessState& state, const Iteration& iteration)
{
    const double spread =
        iteration.explores ? 1.5 / std::sqrt(m_problem.CountBackhaulSubcarriers()) : 0;
    std::vector<double> biases;
    for (bool starved : m_starved)
    {
        biases.push_back(starved ? 1e-4 : std::exp(spread * (2 * m_annealer.DrawUniform() - 1)));
    }
    double from = iteration.from;
    for (double to : {0.35, 0.8, 1.0})
    {
        m_capacities = m_backhaul.FitCapacities(state.GetCost().GetBackhaulParts(), m_capacities);
        std::vector<double> capacities = m_capacities;
        for (size_t cell = 0; to < 1 && cell < capacities.size(); ++cell)
        {
            capacities[cell] *= biases[cell];
        }
        state.SetCapacities(std::move(capacities));
        m_annealer.Cool(state,
                        from,
                        to,
                        iteration.work,
                        iteration.movesUsers && m_options.fixedCells.empty());
        from = std::max(from, to);
    }
}

/// Under min-max or a deadline the powers depend on the backhaul's true rates, so those come first.
void
Alternation::FinishPowers(AccessState& state, int approximations)
{
    const bool minMax = m_problem.fairness == Fairness::MIN_MAX;
    if (minMax || std::isfinite(m_problem.deadlineS))
    {
        Backhaul::Split split = SplitBackhaul(GatherFetches(state, GetAccess(state)));
        const std::vector<double> parts = state.GetCost().GetBackhaulParts();
        for (size_t cell = 0; !minMax && cell < parts.size(); ++cell)
        {
            const double rate = split.rates[cell];
            split.capacities.push_back(rate > 0 ? rate / parts[cell] : m_capacities[cell]);
        }
        state.SetCapacities(std::move(split.capacities));
    }
    TunePowers(state, approximations);
}

Solution
Alternation::GetAccess(const AccessState& state) const
{
    Solution solution;
    solution.servingCell = state.GetCost().GetServingCells();
    for (uint32_t cell = 0; cell < m_channel.cells; ++cell)
    {
        solution.cells.push_back({m_placement[cell], state.GetGrants(cell), {}});
    }
    return solution;
}

std::vector<CellFetches>
Alternation::GatherFetches(const AccessState& state, const Solution& access) const
{
    const std::vector<double> ratesBps = ComputeAccessRates(m_problem, access);
    const std::vector<double> weights = state.GetCost().GetWeights();
    std::vector<CellFetches> cells(m_channel.cells);
    for (uint32_t user = 0; user < m_channel.users; ++user)
    {
        const uint32_t cell = access.servingCell[user];
        const uint32_t fetch = m_demand.GetFetch(user, cell);
        if (fetch != NONE && ratesBps[user] > 0)
        {
            const double accessS = m_demand.userLoad[user] / (ratesBps[user] * m_demand.loadPerBit);
            cells[cell].Add(fetch, m_demand.fetches[fetch].load, weights[user], accessS);
        }
    }
    return cells;
}

Backhaul::Split
Alternation::SplitBackhaul(const std::vector<CellFetches>& cells)
{
    return m_problem.fairness == Fairness::MIN_MAX
               ? m_backhaul.SplitForMax(cells, m_capacities, m_options.effort < 0.2 ? 1 : 3)
               : m_backhaul.SplitForSum(cells, m_problem.deadlineS);
}

Solution
Alternation::Complete(const AccessState& state)
{
    Solution solution = GetAccess(state);
    const std::vector<CellFetches> cells = GatherFetches(state, solution);
    Backhaul::Split split = SplitBackhaul(cells);
    solution.backhaul = std::move(split.grants);
    for (size_t cell = 0; cell < cells.size(); ++cell)
    {
        std::vector<double>& shares = solution.cells[cell].backhaulShare;
        shares.resize(m_problem.catalog.GetCount());
        const double rate = split.rates[cell];
        m_starved[cell] = !cells[cell].IsEmpty() && rate <= 0;
        if (cells[cell].IsEmpty() || m_starved[cell])
        {
            continue;
        }
        if (m_problem.phase == Phase::CACHING)
        {
            shares = MissRoots(m_problem.catalog, m_placement[cell]);
            const double sum = std::accumulate(shares.begin(), shares.end(), 0.0);
            std::for_each(shares.begin(), shares.end(), [sum](double& share) { share /= sum; });
            continue;
        }
        for (const auto& [fetch, share] : m_problem.fairness == Fairness::MIN_MAX
                                              ? cells[cell].ShareToEqualise(rate)
                                              : cells[cell].ShareForSum(rate, m_problem.deadlineS))
        {
            shares[m_demand.fetches[fetch].file] = share;
        }
    }
    return solution;
}

bool
Alternation::Consider(Solution solution)
{
    const std::vector<UserLatency> latencies = ComputeLatencies(m_problem, solution);
    const double objective = ComputeObjective(m_problem, latencies);
    const std::pair<size_t, size_t> faults{
        std::count_if(latencies.begin(),
                      latencies.end(),
                      [](const UserLatency& user) { return std::isinf(user.GetTotalS()); }),
        FindShortfalls(m_problem, latencies).size()};
    const bool fewerFaults = m_best.history.empty() || faults < m_bestFaults;
    const bool better = fewerFaults || (faults == m_bestFaults && objective < m_best.objective);
    if (fewerFaults)
    {
        // An iterate that broke more constraints had an objective that does not compare.
        m_best.history.clear();
    }
    if (better)
    {
        m_best.solution = std::move(solution);
        m_best.objective = objective;
        m_bestFaults = faults;
    }
    m_best.history.push_back(m_best.objective);
    return better;
}

/// First the given association, then everybody at each of the best-fed cells, then kicks.
AccessState
Alternation::ChooseStart(int trial)
{
    if (trial == 0 || !m_options.fixedCells.empty() || m_channel.cells == 1)
    {
        return m_state;
    }
    if (trial <= std::min<int>(3, m_channel.cells))
    {
        std::vector<uint32_t> cells(m_channel.cells);
        std::iota(cells.begin(), cells.end(), 0);
        std::stable_sort(cells.begin(), cells.end(), [this](uint32_t first, uint32_t second) {
            return m_capacities[first] > m_capacities[second];
        });
        return StartFrom(std::vector<uint32_t>(m_channel.users, cells[trial - 1]));
    }
    AccessState state = m_state;
    state.Reprice({});
    m_annealer.Kick(state);
    return state;
}

void
Alternation::Iterate(AccessState state, const Iteration& iteration)
{
    SearchAssociation(state, iteration);
    FinishPowers(state, iteration.explores || m_options.effort < 0.2 ? 5 : 15);
    if (Consider(Complete(state)))
    {
        m_state = std::move(state);
    }
}

Outcome
Alternation::Run()
{
    const Schedule schedule =
        PlanSchedule(m_channel, m_options.effort, m_options.fixedCells.empty());
    for (int trial = 0; trial < schedule.trials || (m_bestFaults.second > 0 && trial < 3); ++trial)
    {
        // Reseatings often undo a kick before its backhaul is judged exactly, so some go without.
        const bool movesUsers = trial < 4 || trial % 3 != 0;
        Iterate(ChooseStart(trial), {0, schedule.trialWork, trial > 0, movesUsers});
    }
    if (schedule.finalWork > 0)
    {
        Iterate(m_state, {0.3, schedule.finalWork / 2, false, true});
        Iterate(m_state, {0.3, schedule.finalWork / 2, false, false});
    }
    return m_best;
}

std::vector<CellQuotes>
Alternation::GetQuotes() const
{
    AccessState state = m_state;
    state.SetCapacities(m_capacities);
    state.Reprice({});
    Reseating reseating(state);
    std::vector<CellQuotes> quotes(m_channel.users);
    for (uint32_t user = 0; user < m_channel.users; ++user)
    {
        const std::vector<double> prices = reseating.FindRatePrices(state, user);
        for (uint32_t cell = 0; cell < m_channel.cells; ++cell)
        {
            if (std::isfinite(prices[cell]) &&
                (m_options.fixedCells.empty() || m_options.fixedCells[user] == cell))
            {
                quotes[user].push_back({cell,
                                        state.GetCost().GetQuote(user, cell, prices[cell], true),
                                        state.GetCost().GetQuote(user, cell, prices[cell], false)});
            }
        }
    }
    return quotes;
}

} // namespace ns3::fiwi::fairhetnet
