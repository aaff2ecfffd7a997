// SPDX-License-Identifier: GPL-2.0-only
#include "reactive-caches.h"

#include "../../model/analysis/che.h"
#include "../../model/io/unicode.h"
#include "../../model/problem/message.h"
#include "../results/metric-catalog.h"
#include "../settings/setting.h"

#include "ns3/fiwi-error.h"
#include "ns3/fiwi-network.h"
#include "ns3/simulator.h"

#include <algorithm>
#include <cmath>
#include <set>

namespace ns3::fiwi
{

namespace
{

void
CheckCachePolicy(const std::string& name)
{
    try
    {
        if (Lowered(name) != "planned")
        {
            EvictionPolicy::Create(name);
        }
    }
    catch (const InputError& unknown)
    {
        throw InputError(Message(unknown.what(), ", or planned"));
    }
}

const SettingGroup CACHE_POLICY_SETTINGS(
    "Content",
    {Setting::Text(
         "cachePolicy",
         "planned, or a policy that starts empty: lru, lfu, fifo, random, slru, sieve, s3-fifo")
         .Fallback("planned")
         .Check(CheckCachePolicy)});

const MetricDeclaration CHE_METRICS(
    MetricGroup::ANALYTIC,
    {{"che_hit_ratio",
      "Hit ratio, Che",
      Unit::RATIO,
      "Che's approximation for warm lru, fifo or random caches under independent requests"}});

const MetricDeclaration CACHE_FILL_METRICS(
    MetricGroup::MEASURED,
    {{"cache_fill",
      "Cache fill at the end",
      Unit::RATIO,
      "Share of the storage that reactive caches hold when the run ends"}});

using PolicyNames = std::set<std::string>;

PolicyNames
ListPolicies(const std::vector<CellState>& nodes)
{
    PolicyNames policies;
    for (const CellState& node : nodes)
    {
        if (!node.cachePolicy.empty())
        {
            policies.insert(node.cachePolicy);
        }
    }
    return policies;
}

bool
HaveModels(const PolicyNames& policies)
{
    return std::all_of(policies.begin(), policies.end(), [](const std::string& policy) {
        return FindCheModel(policy).has_value();
    });
}

/// A plan that means to cache all that a cell needs may give it no means to fill an empty cache.
void
RequireWayToFetch(const Snapshot& snapshot, const PlannedLinks& links)
{
    for (const PlannedUser& user : links.users)
    {
        const PlannedCell& cell = links.cells[user.cell];
        FIWI_REFUSE_IF(user.IsServed() && !snapshot.cells[user.cell].cachePolicy.empty() &&
                           (cell.bufferBits <= 0 || cell.backhaulLane.mostBps <= 0),
                       "cachePolicy: the plan leaves cell "
                           << user.cell
                           << " no backhaul or no buffer, so its cache could never fill; "
                              "try --optimizer=equal-share");
    }
}

/// Each cell counts for its share of the requests.
std::optional<double>
MeanHitRatio(const Snapshot& snapshot, const PlannedLinks& links)
{
    double hits = 0;
    double requests = 0;
    for (const PlannedUser& user : links.users)
    {
        const double weight = GetRequestWeight(snapshot, user);
        requests += weight;
        for (const RequestClass& kind : links.cells[user.cell].classes)
        {
            hits += kind.missedBits == 0 ? weight * kind.probability : 0;
        }
    }
    return requests > 0 ? std::optional(hits / requests) : std::nullopt;
}

/// What the reactive caches among some nodes hold, or else have room for.
double
SumReactiveBytes(const std::vector<Cell>& nodes,
                 double (CacheStore::*bytesOf)() const = &CacheStore::GetStoredBytes)
{
    double bytes = 0;
    for (const Cell& node : nodes)
    {
        bytes += node.cache->GetPolicy() ? (*node.cache.*bytesOf)() : 0;
    }
    return bytes;
}

void
WithdrawPlacement(const Snapshot& snapshot, const PlannedLinks& links, OptimizerResult& result)
{
    RequireWayToFetch(snapshot, links);
    result.notes.push_back(Message(snapshot.relays.empty() ? "The caches" : "The cells' caches",
                                   " start empty and follow ",
                                   Join(ListPolicies(snapshot.cells)),
                                   ". The optimizer only sets the radios, with the power that full "
                                   "caches leave, so it has no objective."));
    result.metrics.erase("planned_hit_ratio");
    result.metrics.erase("cache_utilization");
    for (const char* column : {"planned_hit_ratio", "cached_bytes"})
    {
        result.tables["cells"].SetColumn(column, [](size_t) { return NAN; });
    }
}

} // namespace

void
ChooseCachePolicy(const Settings& settings, Deployment& deployment)
{
    const std::string name = settings.GetText("cachePolicy");
    for (CellSite& cell : deployment.cells)
    {
        // A macro cell that is itself the origin has every file, and nowhere to fetch one from.
        const bool isOrigin = deployment.wirelessBackhaul &&
                              CalculateDistance(cell.position, deployment.origin) == 0 &&
                              8 * cell.storageBytes >= deployment.catalog.GetTotalBits();
        cell.cachePolicy = isOrigin || Lowered(name) == "planned" ? "" : name;
    }
}

bool
HasReactiveCells(const Snapshot& snapshot)
{
    return !ListPolicies(snapshot.cells).empty();
}

bool
HasReactiveCaches(const Snapshot& snapshot)
{
    return HasReactiveCells(snapshot) || !ListPolicies(snapshot.relays).empty();
}

void
AnalyseReactiveCaches(const Snapshot& snapshot, const PlannedLinks& links, OptimizerResult& result)
{
    const PolicyNames ofCells = ListPolicies(snapshot.cells);
    const PolicyNames ofRelays = ListPolicies(snapshot.relays);
    if (!ofCells.empty())
    {
        WithdrawPlacement(snapshot, links, result);
    }
    if (!ofRelays.empty())
    {
        result.notes.push_back("The relays' caches start empty and follow " + Join(ofRelays) +
                               ", whatever a plan would put there.");
    }
    const bool modelled = HaveModels(ofCells) && HaveModels(ofRelays);
    // Only under copies=down does a cell's cache depend on what the relays hold.
    const bool cellsModelled = !ofCells.empty() && HaveModels(ofCells) && links.whyRough.empty() &&
                               (modelled || snapshot.graph.copies != Copies::DOWN);
    const auto hitRatio = cellsModelled ? MeanHitRatio(snapshot, links) : std::nullopt;
    for (const char* key : {"predicted_throughput_bps",
                            "predicted_file_delay_s",
                            "predicted_origin_share",
                            "offered_load",
                            "unstable"})
    {
        if (!modelled || (cellsModelled && !hitRatio))
        {
            result.metrics.erase(key);
            result.natures.erase(key);
        }
        else if (result.natures.count(key) > 0)
        {
            result.natures[key] = "approximation";
        }
    }
    if (hitRatio)
    {
        result.metrics["che_hit_ratio"] = *hitRatio;
        result.natures["che_hit_ratio"] = "approximation";
    }
    if (hitRatio && snapshot.traffic.pattern == Traffic::Pattern::UNKNOWN)
    {
        result.notes.emplace_back("Che's hit ratio is for warm caches and independent requests, "
                                  "which this workload need not have.");
    }
}

System::Measurement
WatchReactiveCaches(const Network& network, double warmupS)
{
    const auto isPlanned = [](const Cell& cell) { return !cell.cache->GetPolicy(); };
    const auto& cells = network.GetCells();
    const auto& relays = network.GetRelays();
    if (std::all_of(cells.begin(), cells.end(), isPlanned) &&
        std::all_of(relays.begin(), relays.end(), isPlanned))
    {
        return [](OptimizerResult&) {};
    }
    // Apart, or the larger would hide that the smaller are still filling.
    const auto start = std::make_shared<std::pair<double, double>>();
    Simulator::Schedule(Seconds(warmupS), [&cells, &relays, start] {
        *start = {SumReactiveBytes(cells), SumReactiveBytes(relays)};
    });
    return [&cells, &relays, start](OptimizerResult& result) {
        const double storageBytes = SumReactiveBytes(cells, &CacheStore::GetCapacityBytes) +
                                    SumReactiveBytes(relays, &CacheStore::GetCapacityBytes);
        const double endBytes = SumReactiveBytes(cells) + SumReactiveBytes(relays);
        result.metrics["cache_fill"] = storageBytes > 0 ? endBytes / storageBytes : 0;
        result.tables["cells"].SetColumn("cached_bytes", [&](size_t cell) {
            return cells[cell].cache->GetStoredBytes();
        });
        if (start->first < 0.9 * SumReactiveBytes(cells))
        {
            result.notes.emplace_back(
                "The caches were still filling when measuring began, so the hit ratio counts their "
                "cold start. A longer warmup leaves it out.");
        }
        if (start->second < 0.9 * SumReactiveBytes(relays))
        {
            result.notes.emplace_back(
                "The relays' caches were still filling when measuring began, so the origin's "
                "requests count their cold start. A longer warmup leaves it out.");
        }
    };
}

} // namespace ns3::fiwi
