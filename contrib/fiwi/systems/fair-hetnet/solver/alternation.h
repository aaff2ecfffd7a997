// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "annealer.h"
#include "backhaul.h"
#include "ftacps.h"

namespace ns3::fiwi::fairhetnet
{

/**
 * The paper's Algorithm 1 for a given placement. Each iteration chooses association and
 * subcarriers, then powers, then the backhaul and its shares, and is kept only if the exact model
 * finds it better than the best so far.
 */
class Alternation
{
  public:
    /// The arguments must outlive it. Only a sum heeds the deadline: min-max does so by itself.
    Alternation(const Problem& problem,
                const Placement& placement,
                const SearchOptions& options,
                uint64_t seed);
    Alternation(const Alternation&) = delete;
    Alternation& operator=(const Alternation&) = delete;

    /// Takes a solution as the best so far, and its association as the next iteration's start.
    void Offer(const Solution& solution);
    Outcome Run();
    /// After Run(): what a request of each user would cost at each cell.
    std::vector<CellQuotes> GetQuotes() const;

  private:
    struct Iteration
    {
        double from; ///< where on the cooling schedule it begins
        double work;
        bool explores; ///< whether it is one of many rough tries
        bool movesUsers;
    };

    AccessState StartFrom(std::vector<uint32_t> serving);
    AccessState ChooseStart(int trial);
    void Iterate(AccessState state, const Iteration& iteration);
    void SearchAssociation(AccessState& state, const Iteration& iteration);
    void FinishPowers(AccessState& state, int approximations);
    std::vector<CellFetches> GatherFetches(const AccessState& state, const Solution& access) const;
    Solution GetAccess(const AccessState& state) const;
    Backhaul::Split SplitBackhaul(const std::vector<CellFetches>& cells);
    Solution Complete(const AccessState& state);
    /// True if it is the new best.
    bool Consider(Solution solution);

    const Problem& m_problem;
    const Placement& m_placement;
    const SearchOptions& m_options;
    const Demand m_demand;
    const AccessChannel m_channel;
    Backhaul m_backhaul;
    std::vector<double> m_capacities;
    std::vector<bool> m_starved; ///< cells that the last iteration left without backhaul
    AccessState m_state;         ///< where the next iteration starts
    Annealer m_annealer;
    Outcome m_best;
    std::pair<size_t, size_t> m_bestFaults; ///< users without a rate, and users short of something
};

} // namespace ns3::fiwi::fairhetnet
