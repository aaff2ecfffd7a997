// SPDX-License-Identifier: GPL-2.0-only
#include "cache-network.h"

#include "../../../../model/problem/message.h"

#include <algorithm>
#include <cmath>

namespace ns3::fiwi::powercache
{

namespace
{

constexpr double MOST_STOPS = 1e6;

std::vector<double>
ListSnrsPerW(const Snapshot& snapshot, uint32_t cell, const std::vector<uint32_t>& users)
{
    std::vector<double> snrsPerW;
    snrsPerW.reserve(users.size());
    for (uint32_t user : users)
    {
        snrsPerW.push_back(snapshot.users[user].GetPath(cell).GetSnrPerW(0));
    }
    return snrsPerW;
}

/// The stops of all cells together, for a file without a home. Counting ends past MOST_STOPS.
double
CountStops(const Supply& supply)
{
    double stops = 0;
    for (const Supply::Region& region : supply.GetRegions())
    {
        for (size_t index = 0; index < region.cells.size() && stops <= MOST_STOPS; ++index)
        {
            stops += supply.Trace(region.cells[index], {}).size();
        }
    }
    return stops;
}

/// For each file, the most bits that its bundle may have. UNLIMITED marks the files that are too
/// far down the ranking for any cache.
std::vector<double>
SizeBundles(const Catalog& catalog, std::vector<double> roomsBits, size_t mostItems)
{
    std::vector<double> limitsBits(catalog.GetCount(), 0.0);
    if (catalog.GetCount() <= mostItems)
    {
        return limitsBits;
    }
    double reachBits = 0;
    for (double bits : roomsBits)
    {
        reachBits = std::min(catalog.GetTotalBits(), reachBits + 1.5 * bits);
    }
    double bundleBits = reachBits / mostItems;
    std::sort(roomsBits.begin(), roomsBits.end());
    if (const double usualBits = roomsBits.empty() ? 0 : roomsBits[roomsBits.size() / 2];
        usualBits > bundleBits && usualBits < reachBits)
    {
        bundleBits = usualBits / std::ceil(usualBits / bundleBits);
    }
    double aheadBits = 0;
    for (uint32_t file : catalog.GetRanking())
    {
        // Popularity falls fastest at the head of the ranking, so bundles start small.
        limitsBits[file] = aheadBits < reachBits ? std::min(bundleBits, aheadBits / 16) : UNLIMITED;
        const double bits = catalog.GetSizeBits()[file];
        aheadBits += !roomsBits.empty() && bits <= roomsBits.back() ? bits : 0;
    }
    return limitsBits;
}

} // namespace

CellRadio::CellRadio(const Snapshot& snapshot, uint32_t cell, std::vector<uint32_t> users)
    : m_cell(snapshot.cells[cell]),
      m_subchannelHz(snapshot.access.subcarrierHz),
      m_users(std::move(users)),
      m_water(ListSnrsPerW(snapshot, cell, m_users), snapshot.access.subcarriers)
{
}

double
CellRadio::GetRadiatedW(double cachedBits) const
{
    const double spareW = m_cell.working ? m_cell.powerW - m_cell.cacheWPerBit * cachedBits : 0;
    return std::max(0.0, spareW) / m_cell.amplifierFactor;
}

double
CellRadio::GetRateBps(double cachedBits) const
{
    return m_subchannelHz * m_water.GetEfficiency(GetRadiatedW(cachedBits));
}

std::vector<RadioGrant>
CellRadio::GetGrants(double cachedBits) const
{
    const std::vector<double> powersW = m_water.GetPowersW(GetRadiatedW(cachedBits));
    std::vector<RadioGrant> grants;
    for (size_t user = 0; user < powersW.size(); ++user)
    {
        if (powersW[user] > 0)
        {
            grants.push_back({m_users[user], static_cast<uint32_t>(grants.size()), powersW[user]});
        }
    }
    return grants;
}

std::vector<CellRadio>
ListRadios(const Snapshot& snapshot)
{
    std::vector<CellRadio> radios;
    for (std::vector<uint32_t>& users : snapshot.GetUsersByCell())
    {
        radios.emplace_back(snapshot, radios.size(), std::move(users));
    }
    return radios;
}

CacheNetwork::CacheNetwork(const Snapshot& network, const Supply& supply)
    : snapshot(network),
      radios(ListRadios(network)),
      capacitiesBps(supply.GetCapacitiesBps()),
      stores(network.cells.size() + network.relays.size())
{
    const auto mostItems = static_cast<size_t>(std::clamp(2e7 / CountStops(supply), 256.0, 4000.0));
    for (const Supply::Region& region : supply.GetRegions())
    {
        // Caches that share out the files need a few bundles each.
        AddRegion(supply, region, std::max(mostItems, supply.IsSideways() ? 4 * region.caches : 0));
    }
    for (uint32_t node = 0; node < stores.size(); ++node)
    {
        if (stores[node].roomBits > 0 && !stores[node].visits.empty() &&
            snapshot.GetStore(node).cachePolicy.empty())
        {
            planned.push_back(node);
        }
    }
}

void
CacheNetwork::AddRegion(const Supply& supply, const Supply::Region& region, size_t mostItems)
{
    std::vector<double> roomsBits;
    for (uint32_t node : region.nodes)
    {
        stores[node].roomBits = GetCacheRoomBits(snapshot.GetStore(node));
        if (stores[node].roomBits > 0)
        {
            roomsBits.push_back(stores[node].roomBits);
        }
    }
    const std::vector<double> limitsBits = SizeBundles(snapshot.catalog, roomsBits, mostItems);
    const auto firstOfRegion = static_cast<uint32_t>(items.size());
    for (const Supply::Family& family : supply.ListFamilies(region))
    {
        const size_t first = items.size();
        for (uint32_t file : family.files)
        {
            const bool hopeless = limitsBits[file] == UNLIMITED;
            const double bits = hopeless ? UNLIMITED : snapshot.catalog.GetSizeBits()[file];
            if (items.size() == first || items.back().bits + bits > limitsBits[file] ||
                (hopeless && items.back().bits < UNLIMITED))
            {
                items.emplace_back();
            }
            items.back().bits += bits;
            items.back().demand += supply.GetDemand(file);
            if (!hopeless)
            {
                items.back().files.push_back(file);
            }
        }
        for (uint32_t cell : region.cells)
        {
            if (radios[cell].GetRateBps(0) > 0)
            {
                AddRoute(cell, supply.Trace(cell, family.home), first);
            }
        }
    }
    for (uint32_t node : region.nodes)
    {
        stores[node].items = {firstOfRegion, static_cast<uint32_t>(items.size()), storeEntries};
        storeEntries += items.size() - firstOfRegion;
    }
}

void
CacheNetwork::AddRoute(uint32_t cell, Itinerary stops, uint32_t firstItem)
{
    const auto route = static_cast<uint32_t>(routes.size());
    for (uint32_t stop = 0; stop + 1 < stops.size(); ++stop)
    {
        std::vector<Visit>& visits = stores[stops[stop].node].visits;
        if (visits.empty() || visits.back().route != route)
        {
            visits.push_back({route, stop});
        }
    }
    const Span span{firstItem, static_cast<uint32_t>(items.size()), routeEntries};
    routeEntries += span.end - span.first;
    stopEntries += 1.0 * stops.size() * (span.end - span.first);
    routes.push_back({cell, std::move(stops), span});
}

std::string
WhyTooLarge(const Supply& supply)
{
    const size_t mostSideways = 512;
    size_t pairs = 0;
    for (const Supply::Region& region : supply.GetRegions())
    {
        pairs += supply.IsSideways() ? region.cells.size() * region.caches : 0;
    }
    if (pairs > mostSideways * mostSideways)
    {
        return Message("it takes up to ",
                       mostSideways * mostSideways,
                       " pairs of a cell and a cache that it can reach, as among ",
                       mostSideways,
                       " cells, and the network has ",
                       pairs);
    }
    return CountStops(supply) > MOST_STOPS
               ? Message("the ways of all cells together may pass up to ", MOST_STOPS, " nodes")
               : "";
}

} // namespace ns3::fiwi::powercache
