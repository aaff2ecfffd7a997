// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "../../model/io/json.h"
#include "problem.h"

namespace ns3::fiwi::fairhetnet
{

Problem ReadProblem(const JsonInput& file);
JsonOutput WriteProblem(const Problem& problem);

/// Only its form is checked; Judge() checks the constraints.
Solution ReadSolution(const JsonInput& file, const Problem& problem);
/// A solution file without `objective`, `bound` and `seconds`.
JsonOutput WriteSolution(const Problem& problem, const Solution& solution);

} // namespace ns3::fiwi::fairhetnet
