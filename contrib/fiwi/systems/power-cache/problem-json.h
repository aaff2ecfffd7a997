// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "../../model/io/json.h"
#include "problem.h"

namespace ns3::fiwi::powercache
{

Problem ReadProblem(const JsonInput& file);
JsonOutput WriteProblem(const Problem& problem);

/// Checks the file's shape against the problem; whether it meets the constraints is for Judge().
Solution ReadSolution(const JsonInput& file, const Problem& problem);
/// The key `cells` alone.
JsonOutput WriteSolution(const Solution& solution);

} // namespace ns3::fiwi::powercache
