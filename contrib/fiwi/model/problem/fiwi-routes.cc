// SPDX-License-Identifier: GPL-2.0-only
#include "fiwi-routes.h"

#include <algorithm>
#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/dijkstra_shortest_paths_no_color_map.hpp>
#include <cmath>
#include <limits>
#include <map>

namespace ns3::fiwi
{

/// A hop as an edge of Boost's graph.
struct RouteStep
{
    uint32_t hop;
    double weight;
};

namespace
{

constexpr uint32_t NO_HOP = std::numeric_limits<uint32_t>::max();
/// A weight beside which any hop's time is small, so that fewer hops always win.
constexpr double ONE_HOP = 1e4;

using StepGraph =
    boost::compressed_sparse_row_graph<boost::directedS, boost::no_property, RouteStep>;

/// For each node, the last hop of the shortest way from one root.
using WayTree = std::vector<uint32_t>;

struct NoteLastHop : boost::default_dijkstra_visitor
{
    void edge_relaxed(StepGraph::edge_descriptor step, const StepGraph& steps) const
    {
        (*tree)[boost::target(step, steps)] = steps[step].hop;
    }

    WayTree* tree;
};

WayTree
GrowTree(const StepGraph& steps, size_t root)
{
    WayTree tree(boost::num_vertices(steps), NO_HOP);
    boost::dijkstra_shortest_paths_no_color_map(
        steps,
        root,
        boost::weight_map(boost::get(&RouteStep::weight, steps)).visitor(NoteLastHop{{}, &tree}));
    return tree;
}

/// Steps along the working hops: with the content from a root above all origins, or else against
/// it.
StepGraph
MakeSteps(const GraphState& graph, bool fromOrigins)
{
    std::vector<std::pair<size_t, size_t>> ends;
    std::vector<RouteStep> steps;
    for (uint32_t index = 0; index < graph.hops.size(); ++index)
    {
        const HopState& hop = graph.hops[index];
        if (hop.working && graph.nodes[hop.to].role != NodeRole::ORIGIN)
        {
            ends.emplace_back(fromOrigins ? hop.from : hop.to, fromOrigins ? hop.to : hop.from);
            // The upstream of a PON or radio guarantees no rate, and is the origins' last resort.
            const TransmitterState& sender = graph.transmitters.at(hop.transmitter);
            const bool upstream = sender.type != LinkType::WIRE && !sender.planned &&
                                  sender.rates.service.rateBps == 0;
            const double hops = upstream ? 100 : 1;
            steps.push_back({index, hop.costS + (fromOrigins ? hops * ONE_HOP : 0)});
        }
    }
    for (uint32_t node = 0; fromOrigins && node < graph.nodes.size(); ++node)
    {
        if (graph.nodes[node].role == NodeRole::ORIGIN)
        {
            ends.emplace_back(graph.nodes.size(), node);
            steps.push_back({NO_HOP, 0});
        }
    }
    return {boost::edges_are_unsorted_multi_pass,
            ends.begin(),
            ends.end(),
            steps.begin(),
            graph.nodes.size() + 1};
}

/// A number in (0, 1) that looks random, but depends on the two alone: SplitMix64's last step.
double
HashToUnit(uint32_t file, uint32_t node)
{
    uint64_t bits = (uint64_t{file} << 32 | node) * 0x9e3779b97f4a7c15 + 1;
    bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9;
    bits = (bits ^ (bits >> 27)) * 0x94d049bb133111eb;
    return (static_cast<double>((bits ^ (bits >> 31)) >> 12) + 0.5) * 0x1p-52;
}

} // namespace

struct Routes::Data
{
    /// What one node finds around itself.
    struct Surroundings
    {
        WayTree tree;
        std::vector<uint32_t> caches;
        std::vector<uint32_t> nearCaches;
    };

    double GetCostS(const Way& way) const
    {
        double costS = 0;
        for (uint32_t hop : way)
        {
            costS += graph.hops[hop].costS;
        }
        return costS;
    }

    const Surroundings& Survey(const Routes& routes, uint32_t node)
    {
        const auto [entry, fresh] = surroundings.try_emplace(node);
        Surroundings& around = entry->second;
        if (!fresh)
        {
            return around;
        }
        if (!askingSteps)
        {
            askingSteps = MakeSteps(graph, false);
        }
        around.tree = GrowTree(*askingSteps, node);
        const std::optional<Way> toOrigin = routes.FindToOrigin(node);
        std::vector<std::tuple<double, uint32_t, bool>> found;
        for (uint32_t other = 0; other < graph.nodes.size(); ++other)
        {
            const std::optional<Way> way = other != node && graph.nodes[other].storageBits > 0
                                               ? routes.FindBetween(node, other)
                                               : std::nullopt;
            if (way)
            {
                found.emplace_back(GetCostS(*way),
                                   other,
                                   !toOrigin || way->size() <= toOrigin->size() ||
                                       GetCostS(*way) < GetCostS(*toOrigin));
            }
        }
        std::sort(found.begin(), found.end());
        for (const auto& [costS, other, near] : found)
        {
            around.caches.push_back(other);
            if (near)
            {
                around.nearCaches.push_back(other);
            }
        }
        return around;
    }

    GraphState graph;
    WayTree fromOrigins;
    std::optional<StepGraph> askingSteps;
    std::map<uint32_t, Surroundings> surroundings;
};

Routes::Routes(GraphState graph)
    : m_data(std::make_shared<Data>())
{
    m_data->fromOrigins = GrowTree(MakeSteps(graph, true), graph.nodes.size());
    m_data->graph = std::move(graph);
}

const GraphState&
Routes::GetGraph() const
{
    return m_data->graph;
}

std::optional<Routes::Way>
Routes::FindToOrigin(uint32_t node) const
{
    Way way;
    for (; m_data->fromOrigins.at(node) != NO_HOP; node = GetGraph().hops[way.back()].from)
    {
        way.push_back(m_data->fromOrigins[node]);
    }
    return GetGraph().nodes[node].role == NodeRole::ORIGIN ? std::optional(way) : std::nullopt;
}

std::optional<Routes::Way>
Routes::FindBetween(uint32_t node, uint32_t other) const
{
    const WayTree& tree = m_data->Survey(*this, node).tree;
    Way way;
    for (; tree.at(other) != NO_HOP; other = GetGraph().hops[way.back()].to)
    {
        way.push_back(tree[other]);
    }
    std::reverse(way.begin(), way.end());
    return other == node ? std::optional(way) : std::nullopt;
}

std::optional<Routes::Way>
Routes::FindVia(uint32_t node, std::optional<uint32_t> supplier) const
{
    std::optional<Way> way =
        supplier && *supplier != node ? FindBetween(node, *supplier) : std::nullopt;
    if (!way)
    {
        return FindToOrigin(node);
    }
    const Way onwards = FindToOrigin(*supplier).value_or(Way());
    way->insert(way->end(), onwards.begin(), onwards.end());
    return way;
}

const std::vector<uint32_t>&
Routes::GetCaches(uint32_t node) const
{
    return m_data->Survey(*this, node).caches;
}

const std::vector<uint32_t>&
Routes::GetNearCaches(uint32_t node) const
{
    return m_data->Survey(*this, node).nearCaches;
}

std::optional<uint32_t>
Routes::FindNearest(uint32_t node, const Holds& holds) const
{
    const std::vector<uint32_t>& near = GetNearCaches(node);
    const auto found = std::find_if(near.begin(), near.end(), holds);
    return found != near.end() ? std::optional(*found) : std::nullopt;
}

std::optional<uint32_t>
Routes::FindHome(uint32_t node, uint32_t file) const
{
    // Rendezvous hashing: when a cache fails, only its own files get a new home.
    std::optional<uint32_t> home;
    double best = 0;
    const auto weigh = [&](uint32_t cache) {
        const double score =
            -GetGraph().nodes[cache].storageBits / std::log(HashToUnit(file, cache));
        home = score > best ? cache : home;
        best = std::max(best, score);
    };
    weigh(node);
    std::for_each(GetCaches(node).begin(), GetCaches(node).end(), weigh);
    return home;
}

} // namespace ns3::fiwi
