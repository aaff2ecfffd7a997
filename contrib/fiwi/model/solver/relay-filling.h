// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "ns3/fiwi-snapshot.h"

namespace ns3::fiwi
{

/**
 * If a plan says nothing of the relays, fills each planned one with the files that the most
 * requests would reach it for, from the edge inwards. Each cell counts for its number of users.
 */
void FillRelays(const Snapshot& snapshot, Plan& plan);

} // namespace ns3::fiwi
