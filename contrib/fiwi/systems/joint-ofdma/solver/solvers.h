// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "../problem.h"

// Every solver returns a plan that keeps the storage and power budgets. Where it finds none that
// serves every link in time, the plan serves as many links as it can with the least lateness, and
// its shortfall names those that miss. A plan that leaves a link without a rate has no objective.
namespace ns3::fiwi::jointofdma
{

/// Alternates between placement and radio. The plan has a history, and a bound if it is feasible.
Plan SolveJointly(const Problem& problem);

/// Why SolveExhaustively() would not finish; empty if it would.
std::string WhyTooLargeToEnumerate(const Problem& problem);
/// The optimum over all placements and subcarrier owners. @throws InputError if too large.
Plan SolveExhaustively(const Problem& problem);

/// Each cell takes every file that still fits, the most popular first, whatever is requested.
Plan SolveWithMostPopular(const Problem& problem);
Plan SolveWithoutCache(const Problem& problem);

} // namespace ns3::fiwi::jointofdma
