// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "problem.h"

#include "ns3/fiwi-snapshot.h"

namespace ns3::fiwi::fairhetnet
{

/// Why a network poses no problem of this kind; empty if it does.
std::string WhyUnfit(const Snapshot& snapshot);
/// Delivery if every user's request is known and the fading holds still, else caching.
Phase FindPhase(const Snapshot& snapshot);
/// In delivery its caches are the snapshot's. @throws InputError with WhyUnfit()'s reason.
Problem ToProblem(const Snapshot& snapshot, Fairness fairness, Phase phase);

std::vector<uint32_t> GetServingCells(const Snapshot& snapshot);

/// A file's backhaul share becomes that part of the time of each of its cell's subcarriers.
Plan ToPlan(const Solution& solution);
/// For any plan that the network can carry out. @throws InputError if no solution describes it.
Solution ToSolution(const Snapshot& snapshot, const Plan& plan);

} // namespace ns3::fiwi::fairhetnet
