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

std::string
FindCachePolicy(const Snapshot& snapshot)
{
    for (const CellState& cell : snapshot.cells)
    {
        if (!cell.cachePolicy.empty())
        {
            return cell.cachePolicy;
        }
    }
    return "";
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
        const bool saturated = snapshot.traffic.pattern == Traffic::Pattern::SATURATED;
        const double weight = saturated || !user.IsServed() ? user.rateBps : 1;
        requests += weight;
        for (const RequestClass& kind : links.cells[user.cell].classes)
        {
            hits += kind.cachedBits > 0 ? weight * kind.probability : 0;
        }
    }
    return requests > 0 ? std::optional(hits / requests) : std::nullopt;
}

double
StoredBytes(const Network& network)
{
    double bytes = 0;
    for (const Cell& cell : network.GetCells())
    {
        bytes += cell.cache->GetPolicy() ? cell.cache->GetStoredBytes() : 0;
    }
    return bytes;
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
HasReactiveCaches(const Snapshot& snapshot)
{
    return !FindCachePolicy(snapshot).empty();
}

void
AnalyseReactiveCaches(const Snapshot& snapshot, const PlannedLinks& links, OptimizerResult& result)
{
    RequireWayToFetch(snapshot, links);
    const std::string policy = FindCachePolicy(snapshot);
    result.notes.push_back("The caches start empty and follow " + policy +
                           ". The optimizer only sets the radios, with the power that full caches "
                           "leave, so it has no objective.");
    result.metrics.erase("planned_hit_ratio");
    result.metrics.erase("cache_utilization");
    for (const char* column : {"planned_hit_ratio", "cached_bytes"})
    {
        result.tables["cells"].SetColumn(column, [](size_t) { return NAN; });
    }
    const auto hitRatio = FindCheModel(policy) ? MeanHitRatio(snapshot, links) : std::nullopt;
    for (const char* key :
         {"predicted_throughput_bps", "predicted_file_delay_s", "offered_load", "unstable"})
    {
        if (!hitRatio)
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
    if (std::all_of(network.GetCells().begin(), network.GetCells().end(), isPlanned))
    {
        return [](OptimizerResult&) {};
    }
    const auto startBytes = std::make_shared<double>(0);
    Simulator::Schedule(Seconds(warmupS),
                        [&network, startBytes] { *startBytes = StoredBytes(network); });
    return [&network, startBytes](OptimizerResult& result) {
        double storageBytes = 0;
        for (const Cell& cell : network.GetCells())
        {
            storageBytes += cell.cache->GetPolicy() ? cell.cache->GetCapacityBytes() : 0;
        }
        const double endBytes = StoredBytes(network);
        result.metrics["cache_fill"] = storageBytes > 0 ? endBytes / storageBytes : 0;
        result.tables["cells"].SetColumn("cached_bytes", [&](size_t cell) {
            return network.GetCells()[cell].cache->GetStoredBytes();
        });
        if (*startBytes < 0.9 * endBytes)
        {
            result.notes.emplace_back(
                "The caches were still filling when measuring began, so the hit ratio counts their "
                "cold start. A longer warmup leaves it out.");
        }
    };
}

} // namespace ns3::fiwi
