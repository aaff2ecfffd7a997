// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "../../model/problem/verdict.h"

#include "ns3/fiwi-snapshot.h"

namespace ns3::fiwi::powercache
{

/**
 * Any plan's sum rate in bit/s, and each constraint of the power-cache problem that it breaks.
 * Of a cell that is cut off, only the share of the rate counts that some cache can supply.
 * @throws InputError if the network does not pose that problem.
 */
Verdict Judge(const Snapshot& snapshot, const Plan& plan);

} // namespace ns3::fiwi::powercache
