// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "ns3/fiwi-routes.h"
#include "ns3/fiwi-snapshot.h"

/// Which node answers which request under a placement, and what the links then carry.
namespace ns3::fiwi
{

/// Whether each cell has a link of its own to an origin, and asks nobody else while that works.
bool IsDirect(const GraphState& graph);
/// Why an optimizer that plans only such networks does not fit another.
constexpr const char* NOT_DIRECT = "it needs cells that fetch straight from the origin, and here "
                                   "content may come from a relay or another cell";
/// Whether it is direct and nothing but cells has failed, so that the feeders carry all misses.
bool UsesOnlyFeeders(const GraphState& graph);

/// Stands for a node or a transmitter where there is none.
constexpr uint32_t NOWHERE = UINT32_MAX;

/// A node that may answer a cell's request.
struct Stop
{
    uint32_t node{NOWHERE};
    uint32_t next{0};              ///< the earlier stop to which it sends the content
    uint32_t transmitter{NOWHERE}; ///< that does so
};

/**
 * The first of these stops that has the file answers. They begin with the cell itself, and end with
 * an origin, or NOWHERE if the cell is cut off. A node may occur twice.
 */
using Itinerary = std::vector<Stop>;

/// Where the bits that one cell's users ask for come from.
struct CellFlow
{
    /// Transmitters, each with the bits that it sends for one bit that is asked for.
    std::vector<std::pair<uint32_t, double>> shares;
    double stranded{0}; ///< the share that no node can supply

    /// @param answered the share of each stop; it is used up
    void Add(const Itinerary& stops, std::vector<double>& answered);
    /// Leaves each transmitter in `shares` once.
    void Merge();
};

/// What each cell and relay holds, in the order of the graph's nodes.
using Contents = std::vector<std::vector<CachedFile>>;

/// What the caches hold now.
Contents GetContents(const Snapshot& snapshot);
/// What they hold under a plan. Relays that it leaves out stay as they are.
Contents GetContents(const Snapshot& snapshot, const Plan& plan);
/// The most that a node can cache, for room and for power.
double GetCacheRoomBits(const CellState& node);

/// The ways of all requests in a snapshot that has a graph. The snapshot must outlive it.
class Supply
{
  public:
    /// Working nodes that are joined without an origin. No cache serves another region.
    struct Region
    {
        std::vector<uint32_t> nodes;
        std::vector<uint32_t> cells;
        size_t caches{0};
    };

    /// Files that take the same ways, the most popular first. Only `hash` has several, by home.
    struct Family
    {
        std::optional<uint32_t> home;
        std::vector<uint32_t> files;
    };

    /// Why a snapshot's ways cannot be foreseen; empty if they can. `path` then stands in for them.
    static std::string WhyUnknown(const Snapshot& snapshot);

    explicit Supply(const Snapshot& snapshot);

    const Routes& GetRoutes() const;
    /// Whether cells also ask caches that are off their way to the origin.
    bool IsSideways() const;
    const std::vector<Region>& GetRegions() const;
    /// Files that nobody asks for are left out.
    std::vector<Family> ListFamilies(const Region& region) const;
    Itinerary Trace(uint32_t cell, std::optional<uint32_t> home) const;

    /// For each transmitter, what plans may count on.
    std::vector<double> GetCapacitiesBps() const;
    /// A file's share of the requested bits.
    double GetDemand(uint32_t file) const;
    /// For each cell. The contents must name each file of a node once, and none that is unknown.
    std::vector<CellFlow> FindFlows(const Contents& contents) const;

  private:
    const Snapshot& m_snapshot;
    Routes m_routes;
    std::string m_routing;
    std::vector<Region> m_regions;
};

} // namespace ns3::fiwi
