// SPDX-License-Identifier: GPL-2.0-only
#include "metric-catalog.h"

#include <array>
#include <map>
#include <set>
#include <tuple>

namespace ns3::fiwi
{

namespace
{

/// By group, the leading ones first, then by first key: an order that no linker changes.
auto&
DeclaredMetrics()
{
    static std::multimap<std::tuple<MetricGroup, bool, std::string>, std::vector<MetricInfo>> all;
    return all;
}

} // namespace

MetricDeclaration::MetricDeclaration(MetricGroup group,
                                     std::vector<MetricInfo> metrics,
                                     MetricTrait trait)
{
    for (MetricInfo& metric : metrics)
    {
        metric.group = group;
        metric.trait = trait;
    }
    const std::string first = metrics.empty() ? "" : metrics.front().key;
    DeclaredMetrics().emplace(std::tuple(group, trait != MetricTrait::LEADING, first),
                              std::move(metrics));
}

std::vector<MetricInfo>
AllMetrics()
{
    std::vector<MetricInfo> all;
    std::set<std::string> keys;
    for (const auto& [place, metrics] : DeclaredMetrics())
    {
        for (const MetricInfo& metric : metrics)
        {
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
    for (const auto& [place, declared] : DeclaredMetrics())
    {
        for (const MetricInfo& metric : declared)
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
