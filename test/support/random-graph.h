// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "test-network.h"

namespace ns3::fiwi::test
{

/// RandomBench() on a random graph: origins, relays, wires, PONs, radio hops, cycles, losses,
/// reactive caches and any routing.
Bench RandomGraphBench(std::mt19937& random);

} // namespace ns3::fiwi::test
