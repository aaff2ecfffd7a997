// SPDX-License-Identifier: GPL-2.0-only
#include "latency-metrics.h"

#include "../../experiment/results/metric-catalog.h"
#include "../../experiment/run/graph-results.h"
#include "../../model/problem/message.h"
#include "../../model/support/sim-time.h"

#include <algorithm>
#include <cmath>

namespace ns3::fiwi::jointofdma
{

namespace
{

constexpr std::array<const char*, STAGES> STAGE_KEYS{"cached_access", "fetched_access", "backhaul"};
constexpr std::array<const char*, STAGES> STAGE_LABELS{"Cached access",
                                                       "Fetched access",
                                                       "Backhaul"};

/// What the model and the measurement both give. Their keys differ by a prefix.
std::vector<MetricInfo>
DescribeStageMetrics(const std::string& prefix)
{
    std::vector<MetricInfo> metrics;
    for (int stage = 0; stage < STAGES; ++stage)
    {
        const std::string key = prefix + STAGE_KEYS[stage];
        const std::string label = STAGE_LABELS[stage];
        metrics.push_back({key + "_latency_s",
                           label + " latency",
                           Unit::SECONDS,
                           label + " latencies of a period, summed over the links"});
        metrics.push_back({key + "_bytes",
                           label + " traffic",
                           Unit::BYTES,
                           label + " content bytes of a period",
                           stage == BACKHAUL});
    }
    metrics.push_back({prefix + "total_latency_s",
                       "Total latency",
                       Unit::SECONDS,
                       "The latencies of a period, summed over all links"});
    return metrics;
}

std::vector<MetricInfo>
DescribeModelMetrics()
{
    std::vector<MetricInfo> metrics = DescribeStageMetrics("planned_");
    for (int stage = 0; stage < STAGES; ++stage)
    {
        const std::string label = STAGE_LABELS[stage];
        metrics.push_back({Message("planned_", STAGE_KEYS[stage], "_bps"),
                           label + " rate",
                           Unit::BITS_PER_SECOND,
                           label + " rates, summed over the links",
                           false});
    }
    metrics.push_back({"planned_link_latency_max_s",
                       "Longest link latency",
                       Unit::SECONDS,
                       "The latency that comes closest to the deadline"});
    metrics.push_back(
        {"planned_cache_fill_bytes",
         "Cache filling, not charged",
         Unit::BYTES,
         "Bytes that a period's plan adds to the caches; the first finds them empty"});
    return metrics;
}

const MetricDeclaration MODEL_LATENCY_METRICS(MetricGroup::PLANNED, DescribeModelMetrics());
const MetricDeclaration MEASURED_LATENCY_METRICS(MetricGroup::MEASURED, DescribeStageMetrics(""));

void
AddToStage(const std::string& prefix, int stage, double bits, double latencyS, Metrics& metrics)
{
    metrics[prefix + STAGE_KEYS[stage] + "_bytes"] += bits / 8;
    metrics[prefix + STAGE_KEYS[stage] + "_latency_s"] += latencyS;
    metrics[prefix + "total_latency_s"] += latencyS;
}

/// With the requests known, the hit ratio is that of the requests, not that of the popularity.
void
CountPlannedHits(const Problem& problem, const LinkLoads& loads, Metrics& metrics)
{
    const double cachedBytes = metrics["planned_cached_access_bytes"];
    const double bytes = cachedBytes + metrics["planned_fetched_access_bytes"];
    metrics.erase("planned_hit_ratio");
    if (bytes > 0)
    {
        metrics["planned_hit_ratio"] = cachedBytes / bytes;
    }
    metrics["unserved_users"] = 0;
    for (size_t user = 0; user < loads[CACHED_ACCESS].size(); ++user)
    {
        // On the radio, bytes whose own lane has no rate take the other.
        const LinkLoad& cached = loads[CACHED_ACCESS][user];
        const LinkLoad& fetched = loads[FETCHED_ACCESS][user];
        const bool silent = cached.bits + fetched.bits > 0 && cached.rateBps + fetched.rateBps == 0;
        const bool cutOff =
            fetched.bits > 0 && loads[BACKHAUL][problem.users[user].cell].rateBps == 0;
        metrics["unserved_users"] += silent || cutOff ? 1 : 0;
    }
}

void
CountHitsByCell(const Problem& problem, const LinkLoads& loads, ResultTable& cells)
{
    std::vector<double> cachedBits(problem.cells.size());
    std::vector<double> fetchedBits(problem.cells.size());
    for (size_t user = 0; user < problem.users.size(); ++user)
    {
        cachedBits[problem.users[user].cell] += loads[CACHED_ACCESS][user].bits;
        fetchedBits[problem.users[user].cell] += loads[FETCHED_ACCESS][user].bits;
    }
    cells.SetColumn("planned_hit_ratio", [&](size_t cell) {
        return cachedBits[cell] / (cachedBits[cell] + fetchedBits[cell]);
    });
}

/**
 * Gives the backhaul's rows the columns that links.csv has for every network. The other directions
 * follow as one more stage, to which a plan gives nothing.
 */
void
MergeGraphLinks(const ResultTable& graph, ResultTable& table)
{
    const size_t own = table.columns.size();
    const size_t bytes =
        std::find(graph.columns.begin(), graph.columns.end(), "bytes") - graph.columns.begin();
    const auto isBackhaul = [](const std::vector<double>& row) {
        return row[0] == static_cast<double>(BACKHAUL);
    };
    size_t nextBackhaul =
        std::find_if(table.rows.begin(), table.rows.end(), isBackhaul) - table.rows.begin();
    const size_t modelled = table.rows.size();
    for (size_t hop = 0; hop < graph.rows.size(); ++hop)
    {
        size_t row = table.rows.size();
        if (graph.texts.at("from")[hop] == "origin" && nextBackhaul < modelled)
        {
            row = nextBackhaul++;
        }
        else
        {
            table.rows.push_back(
                {STAGES, static_cast<double>(row - modelled), 0, 0, 0, graph.rows[hop][bytes], 0});
        }
        table.rows[row].insert(table.rows[row].end(),
                               graph.rows[hop].begin(),
                               graph.rows[hop].end());
        table.rows[row].erase(table.rows[row].begin() + own + bytes);
        for (const auto& [column, texts] : graph.texts)
        {
            table.texts[column].resize(table.rows.size());
            table.texts[column][row] = texts[hop];
        }
    }
    table.columns.insert(table.columns.end(), graph.columns.begin(), graph.columns.end());
    table.columns.erase(table.columns.begin() + own + bytes);
    for (std::vector<double>& row : table.rows)
    {
        row.resize(table.columns.size(), NAN);
    }
}

} // namespace

void
AddModelLatencies(const Problem& problem, const Plan& plan, OptimizerResult& result)
{
    const LinkLoads loads = GetLinkLoads(problem, plan);
    ResultTable& table = result.tables["links"];
    table.columns = {"stage", "receiver", "planned_bytes", "planned_rate_bps", "planned_latency_s"};
    double& longestS = result.metrics["planned_link_latency_max_s"];
    for (int stage = 0; stage < STAGES; ++stage)
    {
        for (uint32_t receiver = 0; receiver < loads[stage].size(); ++receiver)
        {
            const LinkLoad& link = loads[stage][receiver];
            const double latencyS = link.GetLatencyS();
            AddToStage("planned_", stage, link.bits, latencyS, result.metrics);
            result.metrics[Message("planned_", STAGE_KEYS[stage], "_bps")] += link.rateBps;
            longestS = std::max(longestS, latencyS);
            table.rows.push_back({1.0 * stage,
                                  1.0 * receiver,
                                  link.bits / 8,
                                  link.rateBps,
                                  std::isfinite(latencyS) ? latencyS : NAN});
        }
    }
    CountPlannedHits(problem, loads, result.metrics);
    if (result.tables.count("cells") > 0)
    {
        CountHitsByCell(problem, loads, result.tables["cells"]);
    }
}

void
AddCacheFilling(const Snapshot& snapshot, const Plan& plan, OptimizerResult& result)
{
    double& bytes = result.metrics["planned_cache_fill_bytes"];
    for (size_t cell = 0; cell < plan.cells.size(); ++cell)
    {
        std::map<uint32_t, double> held;
        for (const CachedFile& before : snapshot.cells[cell].cached)
        {
            held[before.file] = before.fraction;
        }
        for (const CachedFile& after : plan.cells[cell].cached)
        {
            bytes += std::max(0.0, after.fraction - held[after.file]) *
                     snapshot.catalog.GetSizeBits()[after.file] / 8;
        }
    }
    if (bytes > 0)
    {
        result.notes.emplace_back(
            "As in the paper, each period's plan refills the caches free of charge. The bytes that "
            "this would take, planned_cache_fill_bytes, count in no latency and no traffic.");
    }
}

void
WarnOfReuse(const Snapshot& snapshot, const Plan& plan, OptimizerResult& result)
{
    std::map<uint32_t, size_t> holders;
    bool reused = false;
    for (size_t cell = 0; cell < plan.cells.size(); ++cell)
    {
        for (const RadioGrant& grant : plan.cells[cell].access)
        {
            reused |=
                grant.powerW > 0 && holders.emplace(grant.subcarrier, cell).first->second != cell;
        }
    }
    if (reused && snapshot.access.interference == Interference::NONE)
    {
        result.warnings.push_back(
            {"reuses band",
             {"cached_access_latency_s",
              "fetched_access_latency_s",
              "total_latency_s",
              "file_delay_*",
              "packet_delay_*",
              "throughput_bps",
              "planned_throughput_bps"},
             "Several cells send on one subcarrier, and this network simulates no interference. "
             "Such a plan has more spectrum than those that keep to the model, and may beat "
             "them."});
    }
}

void
AddMeasuredLatencies(const LinkMeter& meter, OptimizerResult& result)
{
    const auto periods = static_cast<double>(std::max<uint64_t>(meter.GetPeriods(), 1));
    if (const auto totals = meter.GetTotals())
    {
        for (int stage = 0; stage < STAGES; ++stage)
        {
            for (const LinkMeter::Link& link : (*totals)[stage])
            {
                AddToStage("",
                           stage,
                           link.bits / periods,
                           ToSeconds(link.latency) / periods,
                           result.metrics);
            }
        }
    }
    else
    {
        result.notes.emplace_back(
            "Some requests did not end, so there are no measured link latencies per period.");
    }
    const auto table = result.tables.find("links");
    const auto first = meter.GetFirstPeriod();
    // Without the model's rows, the table is that of the graph.
    if (table != result.tables.end() && table->second.texts.empty())
    {
        table->second.columns.insert(table->second.columns.end(), {"bytes", "latency_s"});
        for (std::vector<double>& row : table->second.rows)
        {
            const LinkMeter::Link* link =
                first ? &(*first)[static_cast<size_t>(row[0])][static_cast<size_t>(row[1])]
                      : nullptr;
            row.insert(row.end(),
                       {link ? link->bits / 8 : NAN, link ? ToSeconds(link->latency) : NAN});
        }
    }
    if (const auto graph = result.tables.extract(SPARE_LINKS_TABLE))
    {
        MergeGraphLinks(graph.mapped(), table->second);
    }
}

} // namespace ns3::fiwi::jointofdma
