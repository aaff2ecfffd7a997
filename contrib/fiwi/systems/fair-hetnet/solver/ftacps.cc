// SPDX-License-Identifier: GPL-2.0-only
#include "ftacps.h"

#include "../../../model/problem/message.h"
#include "../latency.h"
#include "../network.h"
#include "alternation.h"

namespace ns3::fiwi::fairhetnet
{
namespace
{

uint64_t
DrawSeed(const RandomSource& random)
{
    return static_cast<uint64_t>(random() * 0x1p53);
}

Problem
WithoutDeadline(Problem problem)
{
    problem.deadlineS = HUGE_VAL;
    return problem;
}

std::vector<std::string>
ListShortfalls(const Problem& problem, const Solution& solution)
{
    return FindShortfalls(problem, ComputeLatencies(problem, solution));
}

/// No plan meets a deadline that the min-max plan misses; one that it meets is a safe start.
void
MeetDeadline(const Problem& problem,
             const Placement& placement,
             const SearchOptions& options,
             uint64_t seed,
             Outcome& outcome)
{
    const SearchOptions halved{options.effort / 2, options.fixedCells};
    Problem minMax = WithoutDeadline(problem);
    minMax.fairness = Fairness::MIN_MAX;
    const Solution fastest = Alternation(minMax, placement, halved, seed).Run().solution;
    if (ListShortfalls(problem, fastest).empty())
    {
        Alternation alternation(problem, placement, halved, seed);
        alternation.Offer(fastest);
        outcome = alternation.Run();
    }
}

} // namespace

Outcome
Solve(const Problem& problem,
      const Placement& placement,
      const SearchOptions& options,
      const RandomSource& random)
{
    const uint64_t seed = DrawSeed(random);
    const Problem relaxed = WithoutDeadline(problem);
    Outcome outcome = Alternation(relaxed, placement, options, seed).Run();
    if (problem.fairness == Fairness::PROPORTIONAL &&
        !ListShortfalls(problem, outcome.solution).empty() &&
        ListShortfalls(relaxed, outcome.solution).empty())
    {
        MeetDeadline(problem, placement, options, seed, outcome);
    }
    const std::vector<std::string> shortfalls = ListShortfalls(problem, outcome.solution);
    if (!shortfalls.empty())
    {
        outcome.shortfall = shortfalls.front();
    }
    if (shortfalls.size() > 1)
    {
        outcome.shortfall += Message(" (", shortfalls.size(), " users fall short in all)");
    }
    return outcome;
}

Plan
PlanFor(const Problem& problem,
        const Placement& placement,
        const SearchOptions& options,
        const RandomSource& random)
{
    Outcome outcome = Solve(problem, placement, options, random);
    Plan plan = ToPlan(outcome.solution);
    plan.shortfall = std::move(outcome.shortfall);
    if (std::isfinite(outcome.objective))
    {
        plan.objective = outcome.objective;
        plan.history = std::move(outcome.history);
    }
    return plan;
}

std::vector<CellQuotes>
QuotePeriod(const Problem& period, const SearchOptions& options, const RandomSource& random)
{
    const Problem relaxed = WithoutDeadline(period);
    const Placement placement = GetPlacement(period);
    Alternation alternation(relaxed, placement, options, DrawSeed(random));
    alternation.Run();
    return alternation.GetQuotes();
}

} // namespace ns3::fiwi::fairhetnet
