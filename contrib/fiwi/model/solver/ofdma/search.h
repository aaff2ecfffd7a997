// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "assignment.h"
#include "dual.h"

namespace ns3::fiwi::ofdma
{

/// Moves and swaps subcarriers between links while that lowers the cost; kicks if the bound is far.
void SearchLocally(const ScaledProblem& problem, const DualSolution& dual, Assignment& assignment);

/// Replaces the assignment by the best of all, skipping those that the dual proves worse.
void SearchAll(const ScaledProblem& problem, const DualSolution& dual, Assignment& assignment);

} // namespace ns3::fiwi::ofdma
