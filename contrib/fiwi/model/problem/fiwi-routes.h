// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "ns3/fiwi-graph.h"

#include <functional>
#include <memory>
#include <optional>

namespace ns3::fiwi
{

/**
 * The ways that requests take through a graph's working hops. Packets, optimizers and analysis all
 * use this class, and so agree. No way leads through an origin. @ingroup fiwi
 */
class Routes
{
  public:
    /// Indices of hops, from the node that asks outwards. Each hop's `from` is the next node asked.
    using Way = std::vector<uint32_t>;
    /// Whether a node's cache holds all of the file in question.
    using Holds = std::function<bool(uint32_t node)>;

    /// Keeps a copy of the graph. Ways are found when they are first needed.
    explicit Routes(GraphState graph);

    /// The graph.
    const GraphState& GetGraph() const;

    /// To the origin that is the fewest hops away, and of those the quickest. None if cut off.
    std::optional<Way> FindToOrigin(uint32_t node) const;
    /// The quickest way to another node, if there is one.
    std::optional<Way> FindBetween(uint32_t node, uint32_t other) const;
    /**
     * The whole way of a request: to the supplier, and from there to an origin if it reaches one.
     * Without a supplier, or a way to it, that to the origin. The first node that has the file
     * answers.
     */
    std::optional<Way> FindVia(uint32_t node, std::optional<uint32_t> supplier) const;

    /// The other caches that a node can reach, the quickest first.
    const std::vector<uint32_t>& GetCaches(uint32_t node) const;
    /// Those of them that are quicker to reach than an origin, or no more hops away.
    const std::vector<uint32_t>& GetNearCaches(uint32_t node) const;

    /// The supplier under `nearest`: the first near cache that holds the file.
    std::optional<uint32_t> FindNearest(uint32_t node, const Holds& holds) const;
    /// The supplier under `hash`: the same for all nodes that can reach each other, and maybe the
    /// node itself. Each cache is home to files in proportion to its size.
    std::optional<uint32_t> FindHome(uint32_t node, uint32_t file) const;

  private:
    struct Data;
    std::shared_ptr<Data> m_data;
};

} // namespace ns3::fiwi
