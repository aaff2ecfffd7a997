// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "../../../model/solver/random-source.h"
#include "../problem.h"

namespace ns3::fiwi::fairhetnet
{

constexpr double LEAST_EFFORT = 0.005;
constexpr double MOST_EFFORT = 100;

struct SearchOptions
{
    double effort{1};                 ///< scales the search's work, and so its time
    std::vector<uint32_t> fixedCells; ///< each user's cell; empty to search the association
};

struct Outcome
{
    Solution solution;
    double objective{0};         ///< infinite if some user gets no rate
    std::vector<double> history; ///< after each iteration; it never rises
    std::string shortfall;       ///< a minimum rate or the deadline that is missed, if any
};

/**
 * Chooses association, subcarriers, powers and backhaul shares for a placement, in either phase.
 * Budgets are always kept. If the deadline cannot be, the objective is minimised without it.
 */
Outcome Solve(const Problem& problem,
              const Placement& placement,
              const SearchOptions& options,
              const RandomSource& random);

/// Solve()'s outcome as a plan.
Plan PlanFor(const Problem& problem,
             const Placement& placement,
             const SearchOptions& options,
             const RandomSource& random);

/// What one more request adds to the objective of a solved period, by its load in Demand's units.
struct Quote
{
    double perRootLoad{0};
    double perLoad{0};

    double GetCost(double load, double rootLoad) const
    {
        return perRootLoad * rootLoad + perLoad * load;
    }
};

struct CellQuote
{
    uint32_t cell{0};
    Quote hit;
    Quote miss;
};

/// One for each cell that could serve a user.
using CellQuotes = std::vector<CellQuote>;

/// Solves a delivery period and returns each user's quotes.
std::vector<CellQuotes> QuotePeriod(const Problem& period,
                                    const SearchOptions& options,
                                    const RandomSource& random);

} // namespace ns3::fiwi::fairhetnet
