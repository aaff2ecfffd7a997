// SPDX-License-Identifier: GPL-2.0-only
#include "district.h"

#include <algorithm>
#include <cmath>
#include <unordered_map>
#include <utility>

namespace ns3::fiwi
{

Routing
FindRouting(const Snapshot& snapshot)
{
    const std::string& name = snapshot.graph.routing;
    if (name == "path" || name == "nearest")
    {
        return name == "path" ? Routing::PATH : Routing::NEAREST;
    }
    return name == "hash" ? Routing::HASH : Routing::OWN;
}

District::District(const Snapshot& snapshot,
                   const Plan& plan,
                   const Routes& routes,
                   const std::vector<uint32_t>& nodes)
    : m_snapshot(snapshot),
      m_routes(routes),
      m_nodes(nodes),
      m_routing(FindRouting(snapshot)),
      m_copiesDown(m_routing != Routing::HASH && snapshot.graph.copies == Copies::DOWN)
{
    std::vector<uint32_t> reactive;
    std::vector<double> capacitiesBits;
    for (uint32_t node : nodes)
    {
        const CellState& state = snapshot.GetStore(node);
        if (node < snapshot.cells.size())
        {
            m_cells.push_back(node);
        }
        if (state.storageBits > 0 || !GetPlannedContent(snapshot, plan, node).empty())
        {
            m_caches[node] = nullptr;
        }
        if (state.storageBits > 0 && !state.cachePolicy.empty())
        {
            reactive.push_back(node);
            capacitiesBits.push_back(DescribeReactiveCache(snapshot, plan, node).first);
        }
    }
    std::sort(capacitiesBits.begin(), capacitiesBits.end());
    GroupFiles(plan, capacitiesBits);
    for (uint32_t node : reactive)
    {
        const auto [capacityBits, model] = DescribeReactiveCache(snapshot, plan, node);
        m_caches[node] = &m_reactive.try_emplace(node, m_groups, capacityBits, model).first->second;
    }
}

/// A file that a plan places stays alone. The others go together if they have one home, fit the
/// same reactive caches, and for these are about equally popular.
void
District::GroupFiles(const Plan& plan, const std::vector<double>& capacitiesBits)
{
    std::unordered_map<uint32_t, size_t> placed;
    for (uint32_t node : m_nodes)
    {
        for (const CachedFile& held : GetPlannedContent(m_snapshot, plan, node))
        {
            const size_t index = placed.try_emplace(held.file, m_groups.size()).first->second;
            m_groups.resize(placed.size());
            m_groups[index].holders.emplace_back(node, held.fraction);
        }
    }
    const Catalog& catalog = m_snapshot.catalog;
    std::map<std::tuple<std::optional<uint32_t>, size_t, double>, size_t> alike;
    for (uint32_t file = 0; file < catalog.GetCount(); ++file)
    {
        const double popularity = catalog.GetPopularity()[file];
        const double bits = catalog.GetSizeBits()[file];
        const std::optional<uint32_t> home =
            m_routing == Routing::HASH ? m_routes.FindHome(m_cells.front(), file) : std::nullopt;
        const auto join = [&] {
            const size_t tooSmall =
                std::lower_bound(capacitiesBits.begin(), capacitiesBits.end(), bits) -
                capacitiesBits.begin();
            const double grade = capacitiesBits.empty() ? 0 : std::floor(16 * std::log(popularity));
            return alike.try_emplace({home, tooSmall, grade}, m_groups.size()).first->second;
        };
        const auto known = placed.find(file);
        const size_t index = known != placed.end() ? known->second : join();
        FileGroup& group = index < m_groups.size() ? m_groups[index] : m_groups.emplace_back();
        group.file = file;
        group.home = home;
        ++group.count;
        group.totalBits += bits;
        group.requests.Add(popularity, bits);
    }
}

District::Route&
District::FindRoute(uint32_t cell, std::optional<uint32_t> supplier)
{
    if (std::exchange(m_routedCell, cell) != cell)
    {
        m_cellRoutes.clear();
    }
    const auto [known, fresh] = m_cellRoutes.try_emplace(supplier);
    Route& route = known->second;
    if (!fresh)
    {
        return route;
    }
    route.supplier = supplier;
    route.hops = m_routes.FindVia(cell, supplier).value_or(Routes::Way());
    route.ways.resize(route.hops.size() + 1);
    for (uint32_t hops = 0; hops <= route.hops.size(); ++hops)
    {
        const uint32_t node = hops > 0 ? m_snapshot.graph.hops[route.hops[hops - 1]].from : cell;
        if (const auto cache = m_caches.find(node); cache != m_caches.end())
        {
            route.stops.push_back({node, hops, cache->second});
        }
        route.reachesOrigin = m_snapshot.graph.nodes[node].role == NodeRole::ORIGIN;
    }
    return route;
}

bool
District::AlwaysKeeps(const Route& route, const Stop& stop, size_t group) const
{
    if (m_routing == Routing::HASH)
    {
        return m_groups[group].home == stop.node;
    }
    const Copies copies = m_snapshot.graph.copies;
    return copies == Copies::EVERYWHERE ||
           (copies == Copies::EDGE && &stop == &route.stops.front());
}

const std::vector<District::Visit>&
District::Walk(const Route& route, size_t group, bool aimed)
{
    m_visits.clear();
    Visit visit{nullptr, nullptr, 1, 0, 0, 0};
    for (const Stop& stop : route.stops)
    {
        visit.stop = &stop;
        const StackedCache* cache = stop.reactive;
        if (cache == nullptr)
        {
            visit.part = std::max(visit.part, m_groups[group].GetFraction(stop.node));
            visit.hitChance = visit.part >= 1 ? 1 : 0;
        }
        else
        {
            visit.hitChance = aimed && stop.hops > 0 ? (route.supplier == stop.node ? 1 : 0)
                                                     : cache->GetHitChance(group, visit.filter);
        }
        m_visits.push_back(visit);
        if (visit.hitChance >= 1)
        {
            break;
        }
        visit.reached *= 1 - visit.hitChance;
        visit.partBefore = visit.part;
        if (cache != nullptr && visit.part == 0 && cache->Fits(group) &&
            AlwaysKeeps(route, stop, group) &&
            (visit.filter == nullptr || cache->GetTime() > visit.filter->GetTime()))
        {
            visit.filter = cache;
        }
    }
    return m_visits;
}

void
District::TellCaches(uint32_t cell, double share)
{
    for (size_t group = 0; group < m_groups.size(); ++group)
    {
        const FileGroup& files = m_groups[group];
        const Route& route = FindRoute(cell, files.home);
        const std::vector<Visit>& visits = Walk(route, group, false);
        for (size_t index = 0; index < visits.size(); ++index)
        {
            const Visit& visit = visits[index];
            if (visit.stop->reactive == nullptr)
            {
                continue;
            }
            double keepChance = AlwaysKeeps(route, *visit.stop, group) ? 1 : 0;
            if (m_copiesDown)
            {
                keepChance = index + 1 < visits.size() ? visits[index + 1].hitChance : 1;
            }
            // Only a file that passes whole is kept.
            visit.stop->reactive->AddRequests(group,
                                              visit.filter,
                                              share * visit.reached * files.requests.probability /
                                                  files.count,
                                              visit.part == 0 ? keepChance : 0);
        }
    }
}

double
District::WarmCaches(const std::vector<double>& demand)
{
    // Each round settles one more level. Where a level also depends on the one above, half steps
    // keep the two from swinging.
    const double keptShare = m_copiesDown ? 0.5 : 0;
    double moved = m_reactive.empty() ? 0 : 1;
    double fillRequests = 0;
    for (int round = 0; round < 100 && moved > 1e-4; ++round)
    {
        for (uint32_t cell : m_cells)
        {
            TellCaches(cell, demand[cell] * (round > 0 ? 1 - keptShare : 1));
        }
        moved = 0;
        fillRequests = 0;
        for (auto& [node, cache] : m_reactive)
        {
            moved = std::max(moved, cache.Settle());
            fillRequests = std::max(fillRequests, cache.GetFillTime());
            cache.Forget(keptShare);
        }
    }
    return fillRequests;
}

} // namespace ns3::fiwi
