// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "sample-problems.h"

#include "ns3/fiwi-routes.h"

#include <algorithm>
#include <map>

namespace ns3::fiwi::powercache
{

/// Gives a snapshot a graph without ns-3. Add the relays, then the origins, then the links.
struct GraphBuilder
{
    GraphBuilder(const Problem& problem, const std::string& routing)
        : snapshot(SnapshotOf(problem))
    {
        snapshot.graph.routing = routing;
        for (const CellState& cell : snapshot.cells)
        {
            AddNode(NodeRole::CELL, cell.storageBits);
        }
    }

    uint32_t AddNode(NodeRole role, double storageBits = 0, double powerW = UNLIMITED)
    {
        std::vector<NodeState>& nodes = snapshot.graph.nodes;
        nodes.push_back({"n" + std::to_string(nodes.size()), role, storageBits});
        if (role == NodeRole::RELAY)
        {
            CellState& relay = snapshot.relays.emplace_back();
            relay.storageBits = storageBits;
            relay.powerW = powerW;
            relay.cacheWPerBit = snapshot.cells[0].cacheWPerBit;
        }
        return nodes.size() - 1;
    }

    /// One transmitter in each direction, as on a PON; with one far end it is a wire.
    void Link(uint32_t from, const std::vector<uint32_t>& to, double rateBps, double costS)
    {
        GraphState& graph = snapshot.graph;
        const auto down = static_cast<uint32_t>(graph.transmitters.size());
        graph.transmitters.resize(down + 2, {LinkType::PON, {rateBps, rateBps, {}}});
        for (uint32_t end : to)
        {
            graph.hops.push_back({from, end, down, 0, 0, costS});
            graph.hops.push_back({end, from, down + 1, 0, 0, costS});
        }
    }

    /// A link that is the feeder of all cells.
    void FeedAll(uint32_t from)
    {
        std::vector<uint32_t> cells(snapshot.cells.size());
        std::iota(cells.begin(), cells.end(), 0);
        Link(from, cells, snapshot.feeders[0].contentRateBps, 150e-6);
    }

    Snapshot snapshot;
};

/// The problem's cells on its feeder, and in a grid of wires with six neighbours each.
inline Snapshot
MakeMesh(const Problem& problem, const std::string& routing, double wireBps)
{
    GraphBuilder builder(problem, routing);
    builder.FeedAll(builder.AddNode(NodeRole::ORIGIN));
    const auto cells = static_cast<uint32_t>(problem.cells.size());
    const auto width = static_cast<uint32_t>(std::ceil(std::sqrt(cells)));
    for (uint32_t cell = 0; cell < cells; ++cell)
    {
        for (uint32_t other : {cell + 1, cell + width, cell + width + 1})
        {
            if (other < cells && other % width >= cell % width)
            {
                builder.Link(cell, {other}, wireBps, 2e-6 + 1e-9 * ((7 * cell + other) % 13));
            }
        }
    }
    return builder.snapshot;
}

/**
 * Two or three cells, up to two relays and two origins, few files, and links that matter. It may
 * have cycles, shared links, cells without users, and a failure.
 */
inline Snapshot
DrawSmallGraph(std::mt19937& random, const std::string& routing, uint32_t moreFiles = 0)
{
    const auto draw = [&](double low, double high) {
        return std::uniform_real_distribution<>(low, high)(random);
    };
    const size_t cells = 2 + random() % 2;
    const size_t relays = random() % (5 - cells);
    const uint32_t files = moreFiles + (cells + relays < 4 ? 4 : 3);
    std::vector<double> sizeBits(files, 1.0);
    if (random() % 2 == 0)
    {
        std::generate(sizeBits.begin(), sizeBits.end(), [&] { return draw(0.4, 1.6); });
    }
    const Catalog catalog(Catalog::Zipf(files, 1, draw(0, 1.5)).GetPopularity(), sizeBits);
    Problem problem{catalog, 1e6, 1e6, 2, 1.2, random() % 4 == 0 ? 0 : draw(0.1, 1.5), {}};
    for (size_t index = 0; index < cells; ++index)
    {
        Cell& cell = problem.cells.emplace_back(Cell{draw(1, 5), draw(0, 3.5), {}});
        cell.snrPerW.resize(index == 0 ? 2 : random() % 4);
        std::generate(cell.snrPerW.begin(), cell.snrPerW.end(), [&] {
            return std::exp(draw(0, 5));
        });
    }
    GraphBuilder builder(problem, routing);
    for (size_t relay = 0; relay < relays; ++relay)
    {
        builder.AddNode(NodeRole::RELAY, draw(0, 3), random() % 2 == 0 ? draw(0, 2) : UNLIMITED);
    }
    const auto stores = static_cast<uint32_t>(cells + relays);
    for (size_t origins = 1 + random() % 2; origins > 0; --origins)
    {
        builder.AddNode(NodeRole::ORIGIN);
    }
    const auto nodes = static_cast<uint32_t>(builder.snapshot.graph.nodes.size());
    const auto link = [&](uint32_t from, const std::vector<uint32_t>& to) {
        builder.Link(from, to, 1e6 * std::exp(draw(-1, 3)), draw(1e-5, 1e-4));
    };
    std::map<uint32_t, std::vector<uint32_t>> children;
    for (uint32_t node = 0; node < stores; ++node)
    {
        children[node + 1 + random() % (nodes - node - 1)].push_back(node);
    }
    for (const auto& [parent, below] : children)
    {
        link(parent, below);
    }
    for (size_t wires = 1 + random() % 3; wires > 0; --wires)
    {
        const uint32_t one = random() % stores;
        link(one, {static_cast<uint32_t>((one + 1 + random() % (stores - 1)) % stores)});
    }
    if (random() % 5 == 0)
    {
        const uint32_t failed = 1 + random() % (nodes - 1);
        Snapshot& snapshot = builder.snapshot;
        snapshot.graph.nodes[failed].working = false;
        for (HopState& hop : snapshot.graph.hops)
        {
            hop.working = hop.from != failed && hop.to != failed;
        }
        if (failed < stores)
        {
            CellState& state =
                failed < cells ? snapshot.cells[failed] : snapshot.relays[failed - cells];
            state.working = false;
            state.storageBits = 0;
        }
    }
    return builder.snapshot;
}

} // namespace ns3::fiwi::powercache
