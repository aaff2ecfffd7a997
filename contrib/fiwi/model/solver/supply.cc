// SPDX-License-Identifier: GPL-2.0-only
#include "supply.h"

#include "../problem/message.h"

#include <algorithm>
#include <boost/pending/disjoint_sets.hpp>
#include <map>
#include <unordered_map>

namespace ns3::fiwi
{

namespace
{

/// Sorts files into classes that the same nodes hold alike. Plans have few, however many files.
class HolderClasses
{
  public:
    HolderClasses(const std::vector<uint32_t>& nodes, const Contents& contents, uint32_t files)
        : m_classOf(files, 0),
          m_classes(1)
    {
        for (uint32_t node : nodes)
        {
            for (const CachedFile& held : contents[node])
            {
                uint32_t& kind = m_classOf[held.file];
                const Class& last = m_classes[m_classes[kind].lastChild];
                if (last.node != node || last.fraction != held.fraction)
                {
                    m_classes[kind].lastChild = m_classes.size();
                    m_classes.push_back({kind, node, held.fraction});
                }
                kind = m_classes[kind].lastChild;
            }
        }
    }

    uint32_t Of(uint32_t file) const
    {
        return m_classOf[file];
    }

    /// Writes, or else erases, the fraction that each holder of a class has.
    void Mark(uint32_t kind, bool write, std::vector<double>& fractions) const
    {
        for (; kind != 0; kind = m_classes[kind].parent)
        {
            fractions[m_classes[kind].node] = write ? m_classes[kind].fraction : 0;
        }
    }

  private:
    /// The holders of its parent, and one more.
    struct Class
    {
        uint32_t parent{0};
        uint32_t node{NOWHERE};
        double fraction{0};
        uint32_t lastChild{0};
    };

    std::vector<uint32_t> m_classOf;
    std::vector<Class> m_classes;
};

/// Shares a demand among the first node that has all of a file, and those on its way with a part.
void
AnswerDemand(const Itinerary& stops,
             const std::vector<double>& fractions,
             double demand,
             std::vector<double>& answered)
{
    uint32_t supplier = 0;
    bool parts = false;
    for (; supplier + 1 < stops.size() && fractions[stops[supplier].node] < 1; ++supplier)
    {
        parts = parts || fractions[stops[supplier].node] > 0;
    }
    double had = 0;
    std::vector<uint32_t> way;
    for (uint32_t stop = supplier; parts && stop != 0; stop = stops[stop].next)
    {
        way.push_back(stops[stop].next);
    }
    for (auto stop = way.rbegin(); stop != way.rend(); ++stop)
    {
        const double more = std::max(0.0, fractions[stops[*stop].node] - had);
        answered[*stop] += demand * more;
        had += more;
    }
    answered[supplier] += demand * (1 - had);
}

} // namespace

bool
IsDirect(const GraphState& graph)
{
    std::vector<bool> fed(graph.nodes.size(), false);
    for (const HopState& hop : graph.hops)
    {
        if (graph.nodes[hop.from].role == NodeRole::ORIGIN)
        {
            fed[hop.to] = true;
        }
        else if (graph.nodes[hop.to].role != NodeRole::ORIGIN && graph.routing != "path")
        {
            return false;
        }
    }
    for (size_t node = 0; node < graph.nodes.size(); ++node)
    {
        const NodeRole role = graph.nodes[node].role;
        if (role == NodeRole::RELAY || (role == NodeRole::CELL && !fed[node]))
        {
            return false;
        }
    }
    return true;
}

bool
UsesOnlyFeeders(const GraphState& graph)
{
    const auto isFailedCell = [&](uint32_t node) {
        return graph.nodes[node].role == NodeRole::CELL && !graph.nodes[node].working;
    };
    return IsDirect(graph) &&
           std::all_of(graph.hops.begin(), graph.hops.end(), [&](const HopState& hop) {
               return hop.working || isFailedCell(hop.from) || isFailedCell(hop.to);
           });
}

void
CellFlow::Add(const Itinerary& stops, std::vector<double>& answered)
{
    for (size_t stop = stops.size() - 1; stop > 0; --stop)
    {
        if (stops[stop].node == NOWHERE)
        {
            stranded += answered[stop];
        }
        else if (answered[stop] > 0)
        {
            shares.emplace_back(stops[stop].transmitter, answered[stop]);
            answered[stops[stop].next] += answered[stop];
        }
    }
}

void
CellFlow::Merge()
{
    std::sort(shares.begin(), shares.end());
    size_t kept = 0;
    for (const auto& share : shares)
    {
        if (kept > 0 && shares[kept - 1].first == share.first)
        {
            shares[kept - 1].second += share.second;
        }
        else
        {
            shares[kept++] = share;
        }
    }
    shares.resize(kept);
}

Contents
GetContents(const Snapshot& snapshot)
{
    return GetContents(snapshot, {});
}

Contents
GetContents(const Snapshot& snapshot, const Plan& plan)
{
    Contents contents;
    for (const auto& [nodes, planned] :
         {std::tie(snapshot.cells, plan.cells), std::tie(snapshot.relays, plan.relays)})
    {
        for (size_t node = 0; node < nodes.size(); ++node)
        {
            contents.push_back(node < planned.size() ? planned[node].cached : nodes[node].cached);
        }
    }
    return contents;
}

double
GetCacheRoomBits(const CellState& node)
{
    // Rounding must not keep out files that fill a cache exactly.
    const double rounding = 1 + 1e-12;
    const double poweredBits = node.cacheWPerBit > 0 ? node.powerW / node.cacheWPerBit : UNLIMITED;
    return node.working ? std::min(node.storageBits, poweredBits) * rounding : 0;
}

std::string
Supply::WhyUnknown(const Snapshot& snapshot)
{
    const std::string& routing = snapshot.graph.routing;
    if (routing != "path" && routing != "nearest" && routing != "hash" && !IsDirect(snapshot.graph))
    {
        return Message("it knows the ways of path, nearest and hash, but not those of ", routing);
    }
    const double mostHashes = 2e8;
    if (routing == "hash" &&
        1.0 * snapshot.catalog.GetCount() * snapshot.graph.nodes.size() > mostHashes)
    {
        return Message("under hash, files times nodes may be at most ", mostHashes);
    }
    return "";
}

Supply::Supply(const Snapshot& snapshot)
    : m_snapshot(snapshot),
      m_routes(snapshot.graph),
      m_routing(WhyUnknown(snapshot).empty() ? snapshot.graph.routing : "path")
{
    const size_t stores = snapshot.cells.size() + snapshot.relays.size();
    boost::disjoint_sets_with_storage<> joined(stores);
    for (const HopState& hop : snapshot.graph.hops)
    {
        if (hop.working && hop.from < stores && hop.to < stores)
        {
            joined.union_set(hop.from, hop.to);
        }
    }
    std::map<size_t, size_t> regionOf;
    for (uint32_t node = 0; node < stores; ++node)
    {
        if (!snapshot.GetStore(node).working)
        {
            continue;
        }
        const auto [known, fresh] = regionOf.try_emplace(joined.find_set(node), m_regions.size());
        Region& region = fresh ? m_regions.emplace_back() : m_regions[known->second];
        region.nodes.push_back(node);
        region.caches += snapshot.GetStore(node).storageBits > 0 ? 1 : 0;
        if (node < snapshot.cells.size())
        {
            region.cells.push_back(node);
        }
    }
}

const Routes&
Supply::GetRoutes() const
{
    return m_routes;
}

bool
Supply::IsSideways() const
{
    return m_routing != "path";
}

const std::vector<Supply::Region>&
Supply::GetRegions() const
{
    return m_regions;
}

std::vector<Supply::Family>
Supply::ListFamilies(const Region& region) const
{
    const bool hashed = m_routing == "hash";
    const std::vector<double>& popularity = m_snapshot.catalog.GetPopularity();
    std::map<std::optional<uint32_t>, std::vector<uint32_t>> byHome;
    for (uint32_t file : m_snapshot.catalog.GetRanking())
    {
        if (popularity[file] > 0)
        {
            byHome[hashed ? m_routes.FindHome(region.nodes[0], file) : std::nullopt].push_back(
                file);
        }
    }
    std::vector<Family> families;
    families.reserve(byHome.size());
    for (auto& [home, files] : byHome)
    {
        families.push_back({home, std::move(files)});
    }
    return families;
}

Itinerary
Supply::Trace(uint32_t cell, std::optional<uint32_t> home) const
{
    const std::vector<HopState>& hops = m_snapshot.graph.hops;
    Itinerary stops{{cell}};
    if (m_routing == "nearest")
    {
        // The ways to the near caches form a tree, so each node needs one stop.
        std::unordered_map<uint32_t, uint32_t> stopOf{{cell, 0}};
        for (uint32_t cache : m_routes.GetNearCaches(cell))
        {
            for (uint32_t hop : m_routes.FindBetween(cell, cache).value_or(Routes::Way()))
            {
                if (stopOf.try_emplace(hops[hop].from, stops.size()).second)
                {
                    stops.push_back({hops[hop].from, stopOf[hops[hop].to], hops[hop].transmitter});
                }
            }
        }
    }
    uint32_t next = 0;
    for (uint32_t hop : m_routes.FindVia(cell, home).value_or(Routes::Way()))
    {
        stops.push_back({hops[hop].from, next, hops[hop].transmitter});
        next = stops.size() - 1;
    }
    if (m_snapshot.graph.nodes[stops.back().node].role != NodeRole::ORIGIN)
    {
        stops.emplace_back();
    }
    return stops;
}

std::vector<double>
Supply::GetCapacitiesBps() const
{
    std::vector<double> capacitiesBps;
    for (const TransmitterState& sender : m_snapshot.graph.transmitters)
    {
        capacitiesBps.push_back(sender.planned ? UNLIMITED : sender.rates.contentRateBps);
    }
    return capacitiesBps;
}

double
Supply::GetDemand(uint32_t file) const
{
    const Catalog& catalog = m_snapshot.catalog;
    return catalog.GetPopularity()[file] * catalog.GetSizeBits()[file] /
           catalog.GetMeanRequestBits();
}

std::vector<CellFlow>
Supply::FindFlows(const Contents& contents) const
{
    std::vector<CellFlow> flows(m_snapshot.cells.size());
    std::vector<double> fractions(contents.size(), 0.0);
    for (const Region& region : m_regions)
    {
        const HolderClasses classes(region.nodes, contents, m_snapshot.catalog.GetCount());
        for (const Family& family : ListFamilies(region))
        {
            std::map<uint32_t, double> demands;
            for (uint32_t file : family.files)
            {
                demands[classes.Of(file)] += GetDemand(file);
            }
            std::vector<Itinerary> stops;
            std::vector<std::vector<double>> answered;
            for (uint32_t cell : region.cells)
            {
                answered.emplace_back(stops.emplace_back(Trace(cell, family.home)).size(), 0.0);
            }
            for (const auto& [kind, demand] : demands)
            {
                classes.Mark(kind, true, fractions);
                for (size_t asker = 0; asker < stops.size(); ++asker)
                {
                    AnswerDemand(stops[asker], fractions, demand, answered[asker]);
                }
                classes.Mark(kind, false, fractions);
            }
            for (size_t asker = 0; asker < stops.size(); ++asker)
            {
                CellFlow& flow = flows[region.cells[asker]];
                flow.Add(stops[asker], answered[asker]);
                if (flow.shares.size() > 2 * m_snapshot.graph.transmitters.size())
                {
                    flow.Merge();
                }
            }
        }
    }
    std::for_each(flows.begin(), flows.end(), std::mem_fn(&CellFlow::Merge));
    return flows;
}

} // namespace ns3::fiwi
