// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "../../../../model/solver/supply.h"

#include "ns3/fiwi-water-filling.h"

namespace ns3::fiwi::powercache
{

/// What one cell can send beside its cache. The snapshot must outlive it.
class CellRadio
{
  public:
    CellRadio(const Snapshot& snapshot, uint32_t cell, std::vector<uint32_t> users);

    /// The greatest sum rate: concave while it is positive, and never rising.
    double GetRateBps(double cachedBits) const;
    /// The grants that give this rate.
    std::vector<RadioGrant> GetGrants(double cachedBits) const;

  private:
    double GetRadiatedW(double cachedBits) const;

    const CellState& m_cell;
    double m_subchannelHz;
    std::vector<uint32_t> m_users;
    WaterFilling m_water;
};

std::vector<CellRadio> ListRadios(const Snapshot& snapshot);

/// The problem on a graph, laid out for searching. The snapshot must outlive it.
struct CacheNetwork
{
    /// What a cache of one region takes or leaves: a file, or in a large catalog a bundle of
    /// nearly equally popular ones.
    struct Item
    {
        double bits{0};
        double demand{0}; ///< its share of the requested bits
        std::vector<uint32_t> files;
    };

    /// A range of items, and where a table with an entry for each begins.
    struct Span
    {
        uint32_t first{0};
        uint32_t end{0};
        size_t start{0};

        size_t Locate(uint32_t item) const
        {
            return start + (item - first);
        }
    };

    /// The requests of one cell for one family of files.
    struct Route
    {
        uint32_t cell;
        Itinerary stops;
        Span items;
    };

    /// A node's first stop on a route.
    struct Visit
    {
        uint32_t route;
        uint32_t stop;
    };

    struct Store
    {
        double roomBits{0};
        Span items;
        std::vector<Visit> visits; ///< in the order of their routes' items
    };

    CacheNetwork(const Snapshot& network, const Supply& supply);

    const Snapshot& snapshot;
    std::vector<CellRadio> radios;     ///< by cell
    std::vector<double> capacitiesBps; ///< by transmitter
    std::vector<Item> items;
    std::vector<Route> routes;     ///< of the cells that have something to send
    std::vector<Store> stores;     ///< by node
    std::vector<uint32_t> planned; ///< the nodes whose content is to be chosen
    size_t storeEntries{0};        ///< the length of a table by store and item
    size_t routeEntries{0};        ///< and of one by route and item
    double stopEntries{0};         ///< the number of pairs of a route's stops and items

  private:
    void AddRegion(const Supply& supply, const Supply::Region& region, size_t mostItems);
    void AddRoute(uint32_t cell, Itinerary stops, uint32_t firstItem);
};

/// Why searching would take too long; empty if it would not.
std::string WhyTooLarge(const Supply& supply);

} // namespace ns3::fiwi::powercache
