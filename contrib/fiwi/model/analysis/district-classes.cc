// SPDX-License-Identifier: GPL-2.0-only
// The part of District that sorts each cell's requests by the way that they take.
#include "../problem/transport-rules.h"
#include "district.h"

#include <algorithm>
#include <utility>

namespace ns3::fiwi
{

/// Does that for one cell.
class District::Sorter
{
  public:
    Sorter(District& district, PlannedLinks& links, uint32_t cell, size_t& listedStages)
        : m_district(district),
          m_links(links),
          m_index(cell),
          m_cell(links.cells[cell]),
          m_listedStages(listedStages)
    {
        if (district.m_routing != Routing::NEAREST)
        {
            return;
        }
        for (uint32_t node : district.m_routes.GetNearCaches(cell))
        {
            m_nearness.emplace(node, m_nearness.size());
            if (district.m_reactive.count(node) > 0)
            {
                m_nearReactive.push_back(node);
            }
        }
    }

    void Sort()
    {
        if (!m_district.m_reactive.empty() || m_district.m_routing == Routing::OWN)
        {
            ListEveryWay();
        }
        for (size_t group = 0; group < m_district.m_groups.size(); ++group)
        {
            m_district.m_routing == Routing::NEAREST
                ? FollowToNearest(group)
                : Follow(GetRoute(m_district.m_groups[group].home), group, 1);
        }
        if (m_cell.ways.empty())
        {
            ListWayToEnd(GetRoute({}));
        }
        if (m_hits.first > 0)
        {
            m_cell.classes.push_back(m_hits.AsClass(true));
        }
        for (const auto& [way, misses] : m_misses)
        {
            if (misses.first > 0)
            {
                m_cell.classes.push_back(misses.AsClass(false, way));
            }
        }
    }

  private:
    Route& GetRoute(std::optional<uint32_t> supplier)
    {
        return m_district.FindRoute(m_index, supplier);
    }

    /// Where it is not known who has which file, any cache that can be asked may answer.
    void ListEveryWay()
    {
        const Routing routing = m_district.m_routing;
        const Routes& routes = m_district.m_routes;
        std::vector<std::optional<uint32_t>> suppliers{std::nullopt};
        if (routing == Routing::NEAREST || routing == Routing::HASH)
        {
            const std::vector<uint32_t>& caches = routing == Routing::HASH
                                                      ? routes.GetCaches(m_index)
                                                      : routes.GetNearCaches(m_index);
            suppliers.insert(suppliers.end(), caches.begin(), caches.end());
        }
        for (uint32_t node = 0; routing == Routing::OWN && node < routes.GetGraph().nodes.size();
             ++node)
        {
            suppliers.emplace_back(node);
        }
        for (size_t index = 0; index < suppliers.size() && m_links.hasAllWays; ++index)
        {
            Route& route = GetRoute(suppliers[index]);
            ListWayToEnd(route);
            for (const Stop& stop : route.stops)
            {
                if (stop.hops > 0)
                {
                    ListWay(route, stop.hops);
                }
            }
        }
    }

    uint32_t ListWayToEnd(Route& route)
    {
        if (route.reachesOrigin)
        {
            return ListWay(route, route.hops.size());
        }
        const auto [known, fresh] = m_wayOf.try_emplace({}, m_cell.ways.size());
        if (fresh)
        {
            m_cell.ways.push_back(m_links.AddDeadWay(m_index));
        }
        return known->second;
    }

    /// The index of the way that the first hops of a route make.
    uint32_t ListWay(Route& route, size_t hops)
    {
        constexpr size_t MOST_STAGES = 20'000'000;
        m_links.hasAllWays = m_listedStages < MOST_STAGES;
        if (!m_links.hasAllWays && !m_cell.ways.empty())
        {
            return 0;
        }
        if (hops < route.hops.size() && !std::exchange(route.intended, true))
        {
            m_cell.intendedWays.push_back(m_links.MakeWay(route.hops, route.reachesOrigin));
            m_listedStages += route.hops.size();
        }
        // A relay that shares a fetch sends its packets anew, as their supplier.
        const bool shares = m_district.m_snapshot.transport.shareFetches && m_links.hasAllWays;
        for (size_t length = hops; length >= (shares ? 1 : hops) && !route.ways[length]; --length)
        {
            const Routes::Way first(route.hops.begin(), route.hops.begin() + length);
            const auto [known, fresh] = m_wayOf.try_emplace(first, m_cell.ways.size());
            if (fresh)
            {
                m_cell.ways.push_back(
                    m_links.MakeWay(first, route.reachesOrigin && length == route.hops.size()));
            }
            m_listedStages += length;
            route.ways[length] = known->second;
        }
        return *route.ways[hops];
    }

    void FollowToNearest(size_t group)
    {
        const FileGroup& files = m_district.m_groups[group];
        if (files.GetFraction(m_index) >= 1)
        {
            m_hits.Add(files.requests, 1);
            return;
        }
        const uint64_t bytes = m_district.m_snapshot.catalog.GetWholeBytes(files.file);
        std::optional<uint32_t> holder;
        size_t holderNearness = m_nearness.size();
        for (const auto& [node, fraction] : files.holders)
        {
            const auto near = m_nearness.find(node);
            if (near != m_nearness.end() && near->second < holderNearness &&
                CachedBytes(bytes, fraction) == bytes)
            {
                std::tie(holder, holderNearness) = *near;
            }
        }
        double left = 1;
        for (uint32_t node : m_nearReactive)
        {
            const double chance = m_district.m_reactive.at(node).GetHitChance(group, nullptr);
            if (chance * left > 1e-6 && m_nearness.at(node) < holderNearness)
            {
                Follow(GetRoute(node), group, left * chance);
                left *= 1 - chance;
            }
        }
        Follow(GetRoute(holder), group, left);
    }

    /// Sends a share of the requests for a group's files along a route.
    void Follow(Route& route, size_t group, double share)
    {
        const SizeMoments& requests = m_district.m_groups[group].requests;
        const double bits =
            m_district.m_snapshot.catalog.GetSizeBits()[m_district.m_groups[group].file];
        RequestClass inParts{0, 0, bits};
        const auto answer = [&](uint32_t way, double chance) {
            if (inParts.cachedBits == 0 && inParts.nearerParts.empty())
            {
                m_misses[way].Add(requests, share * chance);
            }
            else if (requests.probability * share * chance > 0)
            {
                inParts.probability = requests.probability * share * chance;
                inParts.way = way;
                m_cell.classes.push_back(inParts);
            }
        };
        double left = 1;
        for (const Visit& visit :
             m_district.Walk(route, group, m_district.m_routing == Routing::NEAREST))
        {
            const uint32_t hops = visit.stop->hops;
            const double partBits = (visit.part - visit.partBefore) * bits;
            left = visit.reached * (1 - visit.hitChance);
            if (visit.hitChance > 0)
            {
                hops == 0 ? m_hits.Add(requests, share * visit.hitChance)
                          : answer(ListWay(route, hops), visit.reached * visit.hitChance);
            }
            else if (partBits > 0 && hops == 0)
            {
                inParts = {0, partBits, bits - partBits};
            }
            else if (partBits > 0)
            {
                ListWay(route, hops);
                inParts.nearerParts.push_back({hops, partBits});
            }
        }
        if (left > 0)
        {
            answer(ListWayToEnd(route), left);
        }
    }

    District& m_district;
    PlannedLinks& m_links;
    uint32_t m_index;
    PlannedCell& m_cell;
    size_t& m_listedStages;
    std::map<uint32_t, size_t> m_nearness; ///< of each near cache: 0 for the nearest
    std::vector<uint32_t> m_nearReactive;
    std::map<Routes::Way, uint32_t> m_wayOf;
    SizeMoments m_hits;
    std::map<uint32_t, SizeMoments> m_misses; ///< by way
};

void
District::Classify(PlannedLinks& links, size_t& listedStages)
{
    for (uint32_t cell : m_cells)
    {
        Sorter(*this, links, cell, listedStages).Sort();
    }
    if (m_routing == Routing::NEAREST && !m_reactive.empty() && m_caches.size() > 1)
    {
        links.whyRough = "Che's approximation does not cover reactive caches under routing=nearest";
    }
    if (!links.hasAllWays)
    {
        links.whyRough = "requests can take too many ways to follow them all";
    }
}

} // namespace ns3::fiwi
