// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "../../model/io/json.h"
#include "problem.h"

namespace ns3::fiwi::jointofdma
{

Problem ReadProblem(const JsonInput& file);
JsonOutput WriteProblem(const Problem& problem);

/// The caches and grants of a solution file. Only the form is checked, not the constraints.
Plan ReadSolution(const JsonInput& file, const Problem& problem);
/// The keys `cells`, `access` and `backhaul`.
JsonOutput WriteSolution(const Problem& problem, const Plan& plan);

} // namespace ns3::fiwi::jointofdma
