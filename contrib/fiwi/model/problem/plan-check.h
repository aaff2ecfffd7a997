// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "ns3/fiwi-snapshot.h"

#include <string>
#include <vector>

namespace ns3::fiwi
{

/**
 * A sentence for each way in which the network could not carry out the plan: indices, storage,
 * power budgets and subcarriers given twice. What a problem asks beyond that is for its own judge.
 */
std::vector<std::string> CheckPlan(const Snapshot& snapshot, const Plan& plan);

/// @throws InputError with the sentences of CheckPlan(), if there are any.
void RequireWorkable(const Snapshot& snapshot, const Plan& plan);

} // namespace ns3::fiwi
