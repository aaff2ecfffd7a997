// SPDX-License-Identifier: GPL-2.0-only
#include "request-classes.h"

#include "district.h"

#include <algorithm>
#include <boost/pending/disjoint_sets.hpp>
#include <map>

namespace ns3::fiwi
{

namespace
{

/// What the cache of a cell that is joined to nothing but origins makes of its requests.
struct LoneCache
{
    /// A planned one.
    LoneCache(const Catalog& catalog,
              const SizeMoments& all,
              const std::vector<CachedFile>& content)
    {
        SizeMoments whole;
        SizeMoments touched;
        const std::vector<double>& popularities = catalog.GetPopularity();
        const std::vector<double>& sizeBits = catalog.GetSizeBits();
        for (const CachedFile& held : content)
        {
            const double popularity = popularities[held.file];
            const double bits = sizeBits[held.file];
            touched.Add(popularity, bits);
            if (held.fraction >= 1)
            {
                whole.Add(popularity, bits);
            }
            else if (popularity > 0)
            {
                classes.push_back(
                    {popularity, held.fraction * bits, (1 - held.fraction) * bits, 1});
            }
        }
        const SizeMoments absent{all.files - touched.files,
                                 all.probability - touched.probability,
                                 all.first - touched.first,
                                 all.second - touched.second};
        if (whole.files > 0)
        {
            classes.push_back(whole.AsClass(true));
        }
        if (absent.files > 0 && absent.probability > 0 && absent.first > 0)
        {
            classes.push_back(absent.AsClass(false));
        }
    }

    /// A reactive one.
    LoneCache(const Catalog& catalog, double capacityBits, CheModel model)
    {
        const CheCache cache(catalog, capacityBits, model);
        SizeMoments hits;
        SizeMoments misses;
        for (uint32_t file = 0; file < catalog.GetCount(); ++file)
        {
            const double chance = cache.GetHitChance(file);
            hits.Add(catalog.GetPopularity()[file] * chance, catalog.GetSizeBits()[file]);
            misses.Add(catalog.GetPopularity()[file] * (1 - chance), catalog.GetSizeBits()[file]);
        }
        if (hits.first > 0)
        {
            classes.push_back(hits.AsClass(true));
        }
        if (misses.first > 0)
        {
            classes.push_back(misses.AsClass(false));
        }
        fillRequests = cache.GetFillRequests();
    }

    std::vector<RequestClass> classes;
    double fillRequests{0};
};

/// The cells and relays that can reach each other, each set in rising order and with a cell first.
std::vector<std::vector<uint32_t>>
FindDistricts(const Snapshot& snapshot)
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
    std::vector<std::vector<uint32_t>> districts;
    std::vector<size_t> indexOf(stores, stores);
    for (uint32_t node = 0; node < stores; ++node)
    {
        size_t& index = indexOf[joined.find_set(node)];
        if (index == stores && node < snapshot.cells.size())
        {
            index = districts.size();
            districts.emplace_back();
        }
        if (index < stores)
        {
            districts[index].push_back(node);
        }
    }
    return districts;
}

/// Each cell's share of the requests.
std::vector<double>
ShareDemand(const Snapshot& snapshot, const PlannedLinks& links)
{
    std::vector<double> demand(links.cells.size(), 0);
    double total = 0;
    for (const PlannedUser& user : links.users)
    {
        demand[user.cell] += GetRequestWeight(snapshot, user);
        total += GetRequestWeight(snapshot, user);
    }
    for (double& share : demand)
    {
        share = total > 0 ? share / total : 0;
    }
    return demand;
}

void
SumMisses(const Snapshot& snapshot, double meanBits, PlannedLinks& links)
{
    for (uint32_t index = 0; index < links.cells.size(); ++index)
    {
        double missShare = 0;
        for (const RequestClass& requests : links.cells[index].classes)
        {
            missShare += requests.probability * requests.missedBits / meanBits;
        }
        // However much room there is, a file's first request misses; bounds must allow for it.
        const bool surprises =
            !snapshot.cells[index].cachePolicy.empty() || snapshot.traffic.hasUnseenFiles;
        links.cells[index].missShare = std::clamp(missShare, surprises ? 1e-12 : 0, 1.0);
    }
}

} // namespace

const std::vector<CachedFile>&
GetPlannedContent(const Snapshot& snapshot, const Plan& plan, uint32_t node)
{
    static const std::vector<CachedFile> nothing;
    const size_t cells = snapshot.cells.size();
    if (!snapshot.GetStore(node).cachePolicy.empty())
    {
        return nothing;
    }
    if (node < cells)
    {
        return plan.cells[node].cached;
    }
    return plan.relays.empty() ? snapshot.GetStore(node).cached : plan.relays[node - cells].cached;
}

std::pair<double, CheModel>
DescribeReactiveCache(const Snapshot& snapshot, const Plan& plan, uint32_t node)
{
    const CellState& state = snapshot.GetStore(node);
    const double bufferBits =
        node < plan.cells.size() ? plan.cells[node].bufferBits.value_or(0) : 0;
    return {state.storageBits - bufferBits,
            FindCheModel(state.cachePolicy).value_or(CheModel::LRU)};
}

void
ClassifyRequests(const Snapshot& snapshot, const Plan& plan, PlannedLinks& links)
{
    const Catalog& catalog = snapshot.catalog;
    SizeMoments all;
    for (uint32_t file = 0; file < catalog.GetCount(); ++file)
    {
        all.Add(catalog.GetPopularity()[file], catalog.GetSizeBits()[file]);
    }
    const auto routes = links.isChain ? std::nullopt : std::optional(Routes(snapshot.graph));
    const std::vector<double> demand =
        routes ? ShareDemand(snapshot, links) : std::vector<double>();
    std::map<std::pair<double, CheModel>, LoneCache> reactive;
    double districtFillRequests = 0;
    size_t listedStages = 0;
    for (const std::vector<uint32_t>& nodes : FindDistricts(snapshot))
    {
        const uint32_t index = nodes.front();
        const bool planned = snapshot.cells[index].cachePolicy.empty();
        if (FindRouting(snapshot) == Routing::OWN && (routes || !planned))
        {
            links.whyRough = "theory cannot know what the routing strategy '" +
                             snapshot.graph.routing + "' will choose";
        }
        if (routes && (nodes.size() > 1 || FindRouting(snapshot) == Routing::OWN))
        {
            District district(snapshot, plan, *routes, nodes);
            districtFillRequests = std::max(districtFillRequests, district.WarmCaches(demand));
            district.Classify(links, listedStages);
            continue;
        }
        PlannedCell& cell = links.cells[index];
        const std::optional<Routes::Way> hops =
            routes ? routes->FindToOrigin(index) : Routes::Way{index};
        cell.ways.push_back(hops ? links.MakeWay(*hops, true) : links.AddDeadWay(index));
        if (planned)
        {
            cell.classes = LoneCache(catalog, all, plan.cells[index].cached).classes;
            continue;
        }
        const auto kind = DescribeReactiveCache(snapshot, plan, index);
        const LoneCache& cache =
            reactive.try_emplace(kind, catalog, kind.first, kind.second).first->second;
        cell.classes = cache.classes;
        links.fillRequests += cache.fillRequests;
    }
    links.fillRequests = std::max(links.fillRequests, districtFillRequests);
    SumMisses(snapshot, all.first, links);
}

} // namespace ns3::fiwi
