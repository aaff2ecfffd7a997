// SPDX-License-Identifier: GPL-2.0-only
#include "metric-catalog.h"

#include <array>
#include <map>
#include <set>

namespace ns3::fiwi
{

namespace
{

/// By first key, so that the order does not depend on the linker.
std::multimap<std::string, std::pair<MetricGroup, std::vector<MetricInfo>>>&
DeclaredMetrics()
{
    static std::multimap<std::string, std::pair<MetricGroup, std::vector<MetricInfo>>> metrics;
    return metrics;
}

std::vector<MetricInfo>
CommonMetrics(MetricGroup group)
{
    constexpr Unit rate = Unit::BITS_PER_SECOND;
    constexpr Unit time = Unit::SECONDS;
    if (group == MetricGroup::PLANNED)
    {
        return {
            {"objective",
             "Objective",
             Unit::NONE,
             "The problem's objective, recomputed from the plan"},
            {"planned_throughput_bps", "Throughput", rate, "Sum of the users' planned rates"},
            {"planned_hit_ratio",
             "Hit ratio",
             Unit::RATIO,
             "Share of the demand that the placement holds"},
            {"cache_utilization",
             "Cache utilisation",
             Unit::RATIO,
             "Share of the storage that is filled"},
            {"radio_power_w",
             "Radio power per cell",
             Unit::WATTS,
             "Planned radiated power, mean per cell"},
            {"unserved_users",
             "Unserved users",
             Unit::NONE,
             "Users to whom the plan gives no rate"},
        };
    }
    if (group == MetricGroup::ANALYTIC)
    {
        return {
            {"bound_throughput_bps",
             "Mean throughput, tight",
             rate,
             "Tight upper bound on the mean throughput over deployments"},
            {"published_bound_bps",
             "Mean throughput, paper",
             rate,
             "The published, looser bound on the same mean"},
            {"predicted_throughput_bps",
             "Throughput",
             rate,
             "Throughput that the plan should deliver"},
            {"predicted_file_delay_s",
             "File delay",
             time,
             "Mean file delay that the plan should give"},
            {"packet_delay_floor_s",
             "Least packet delay",
             time,
             "Delay of a packet on an empty path"},
            {"packet_delay_bound_s", "Greatest packet delay", time, "Delay that no packet exceeds"},
        };
    }
    return {
        {"throughput_bps", "Throughput", rate, "Content bits delivered per second"},
        {"hit_ratio", "Hit ratio", Unit::RATIO, "Share of the requests served by a cache"},
        {"requests", "Requests", Unit::NONE, "Requests measured: hits plus misses"},
        {"hits", "Hits", Unit::NONE, "Requests served by a cache", false},
        {"misses", "Misses", Unit::NONE, "Requests that needed the backhaul", false},
        {"packets", "Packets", Unit::NONE, "Packets delivered, counting each of a train", false},
        {"dropped_packets", "Dropped packets", Unit::NONE, "Packets dropped"},
        {"backhaul_utilization",
         "Backhaul utilisation",
         Unit::RATIO,
         "Share of the backhaul's capacity in use"},
        {"file_delay_mean_s",
         "File delay, mean",
         time,
         "Mean time from a request to its last byte"},
        {"file_delay_p50_s", "File delay, median", time, "Median file delay", false},
        {"file_delay_p99_s", "File delay, p99", time, "99th percentile of the file delay"},
        {"file_delay_max_s", "File delay, max", time, "Greatest file delay", false},
        {"packet_delay_mean_s",
         "Packet delay, mean",
         time,
         "Mean time from a packet's entry into the first device to its arrival"},
        {"packet_delay_p50_s", "Packet delay, median", time, "Median packet delay", false},
        {"packet_delay_p99_s",
         "Packet delay, p99",
         time,
         "99th percentile of the packet delay",
         false},
        {"packet_delay_max_s", "Packet delay, max", time, "Greatest delay among the timed packets"},
        {"bound_violations",
         "Bound violations",
         Unit::NONE,
         "Checked packets whose delay broke its bounds; absent unless all timed ones were checked, "
         "or one failed"},
        {"energy_j", "Energy", Unit::JOULES, "Energy drawn by the cells: radio, cache and circuit"},
        {"jain_fairness", "Jain's fairness", Unit::NONE, "Jain's index of the users' throughputs"},
    };
}

} // namespace

MetricDeclaration::MetricDeclaration(MetricGroup group,
                                     std::vector<MetricInfo> metrics,
                                     MetricTrait trait)
{
    for (MetricInfo& metric : metrics)
    {
        metric.trait = trait;
    }
    const std::string first = metrics.empty() ? "" : metrics.front().key;
    DeclaredMetrics().emplace(first, std::pair(group, std::move(metrics)));
}

std::vector<MetricInfo>
AllMetrics()
{
    std::vector<MetricInfo> all;
    std::set<std::string> keys;
    for (const auto group : {MetricGroup::PLANNED, MetricGroup::ANALYTIC, MetricGroup::MEASURED})
    {
        std::vector<MetricInfo> metrics = CommonMetrics(group);
        for (const auto& [first, declared] : DeclaredMetrics())
        {
            if (declared.first == group)
            {
                metrics.insert(metrics.end(), declared.second.begin(), declared.second.end());
            }
        }
        for (MetricInfo& metric : metrics)
        {
            metric.group = group;
            if (keys.insert(metric.key).second)
            {
                all.push_back(metric);
            }
        }
    }
    return all;
}

std::vector<std::string>
KeysWith(MetricTrait trait)
{
    std::vector<std::string> keys;
    for (const auto& [first, declared] : DeclaredMetrics())
    {
        for (const MetricInfo& metric : declared.second)
        {
            if (metric.trait == trait)
            {
                keys.push_back(metric.key);
            }
        }
    }
    return keys;
}

std::string
GroupTitle(MetricGroup group)
{
    return std::array{"Planned", "Analytic", "Measured"}.at(static_cast<size_t>(group));
}

} // namespace ns3::fiwi
