// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "test-network.h"

namespace ns3::fiwi::test
{

/// RandomBench() on a random graph: origins, relays, wires, PONs, radio hops, cycles, losses,
/// reactive caches and any routing.
Bench RandomGraphBench(std::mt19937& random);

/// Counts the timed packets of a run that have a bound under its first plan.
struct BoundedPackets
{
    explicit BoundedPackets(const BenchRun& run);
    BoundedPackets(const BoundedPackets&) = delete;
    BoundedPackets& operator=(const BoundedPackets&) = delete;

    void Note(const PacketRecord& packet);

    DelayBounds bounds;
    std::vector<bool> isRelayed; ///< by cell: no supplier is its neighbour
    double all{0};
    double relayed{0}; ///< of those, the ones that came over several hops
};

} // namespace ns3::fiwi::test
