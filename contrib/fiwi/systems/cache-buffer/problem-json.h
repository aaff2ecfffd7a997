// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "../../model/io/json.h"
#include "problem.h"

namespace ns3::fiwi::cachebuffer
{

Problem ReadProblem(const JsonInput& file);
JsonOutput WriteProblem(const Problem& problem);

/// A solution file's choices. Only their form is checked; Judge() checks the constraints.
std::vector<PicoChoice> ReadChoices(const JsonInput& file, const Problem& problem);
/// A solution file without `objective`, `bound` and `seconds`.
JsonOutput WriteChoices(const std::vector<PicoChoice>& choices);

} // namespace ns3::fiwi::cachebuffer
