// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "stacked-cache.h"

namespace ns3::fiwi
{

/// The routing strategies, as far as theory knows them.
enum class Routing
{
    PATH,
    NEAREST,
    HASH,
    OWN, ///< a user's, which may ask any node
};

Routing FindRouting(const Snapshot& snapshot);

/// Cells and relays that can reach each other. Follows each cell's requests from cache to cache.
class District
{
  public:
    /// @param nodes in rising order
    District(const Snapshot& snapshot,
             const Plan& plan,
             const Routes& routes,
             const std::vector<uint32_t>& nodes);

    /// Works out what the reactive caches hold. Returns about how many requests fill them.
    /// @param demand each cell's share of the network's requests
    double WarmCaches(const std::vector<double>& demand);

    /// Gives the cells their classes and ways. @param listedStages counts those of all ways
    void Classify(PlannedLinks& links, size_t& listedStages);

  private:
    /// A cache on a route, so many hops from the cell.
    struct Stop
    {
        uint32_t node;
        uint32_t hops;
        StackedCache* reactive;
    };

    /// The whole way of the requests that a cell aims at one supplier, or else at an origin.
    struct Route
    {
        std::optional<uint32_t> supplier;
        Routes::Way hops;
        bool reachesOrigin{false};
        std::vector<Stop> stops;                   ///< the cell's own cache too
        std::vector<std::optional<uint32_t>> ways; ///< by their length, once they are listed
        bool intended{false};                      ///< is among its cell's intendedWays
    };

    /// What happens to the requests for one file at a stop.
    struct Visit
    {
        const Stop* stop;
        StackedCache::Filter filter;
        double reached;    ///< the share of them that get this far
        double hitChance;  ///< of those, to find all of the file
        double partBefore; ///< of the file, that earlier stops hold
        double part;       ///< the same with this stop
    };

    class Sorter;

    void GroupFiles(const Plan& plan, const std::vector<double>& capacitiesBits);
    Route& FindRoute(uint32_t cell, std::optional<uint32_t> supplier);
    /// Up to the first stop that is sure to have the file.
    /// @param aimed of the reactive caches beyond the cell, just the route's supplier has it
    const std::vector<Visit>& Walk(const Route& route, size_t group, bool aimed);
    bool AlwaysKeeps(const Route& route, const Stop& stop, size_t group) const;
    void TellCaches(uint32_t cell, double share);

    const Snapshot& m_snapshot;
    const Routes& m_routes;
    const std::vector<uint32_t>& m_nodes;
    Routing m_routing;
    bool m_copiesDown;
    std::vector<uint32_t> m_cells;
    std::map<uint32_t, StackedCache*> m_caches; ///< by node; null for a planned one
    std::map<uint32_t, StackedCache> m_reactive;
    std::vector<FileGroup> m_groups;

    std::optional<uint32_t> m_routedCell;
    std::map<std::optional<uint32_t>, Route> m_cellRoutes;
    std::vector<Visit> m_visits;
};

} // namespace ns3::fiwi
