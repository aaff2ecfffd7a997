// SPDX-License-Identifier: GPL-2.0-only
#include "point-statistics.h"

#include "../../helper/batch-means.h"
#include "note-counting.h"

#include <algorithm>
#include <cmath>

namespace ns3::fiwi
{

namespace
{

Metrics
SubtractMetrics(const Metrics& metrics, const Metrics& baseline)
{
    Metrics difference;
    for (const auto& [key, value] : metrics)
    {
        if (const auto other = baseline.find(key); other != baseline.end())
        {
            difference.emplace_hint(difference.end(), key, value - other->second);
        }
    }
    return difference;
}

} // namespace

void
RunningMean::Add(double value)
{
    const double step = value - m_mean;
    m_mean += step / ++m_count;
    m_squares += step * (value - m_mean);
}

Estimate
RunningMean::Get() const
{
    if (m_count < 2)
    {
        return {m_mean, std::nullopt, m_count};
    }
    const double freedom = m_count - 1;
    return {m_mean, StudentFactor(freedom) * std::sqrt(m_squares / freedom / m_count), m_count};
}

void
PointStatistics::Series::Add(const Metrics& metrics)
{
    ++runs;
    for (const auto& [key, value] : metrics)
    {
        if (std::isfinite(value))
        {
            means[key].Add(value);
        }
    }
}

Estimates
PointStatistics::Series::Get() const
{
    Estimates estimates;
    for (const auto& [key, mean] : means)
    {
        estimates[key] = mean.Get();
    }
    return estimates;
}

PointStatistics::PointStatistics(uint32_t runs)
    : m_runs(runs)
{
}

size_t
PointStatistics::AddOptimizer(uint64_t rngRun, const OptimizerResult& result)
{
    auto entry = std::find_if(m_entries.begin(), m_entries.end(), [&](const Entry& known) {
        return known.summary.optimizer == result.optimizer;
    });
    if (entry == m_entries.end())
    {
        entry = m_entries.emplace(m_entries.end());
        entry->summary.optimizer = result.optimizer;
        entry->summary.tables = result.tables;
        entry->summary.firstMetrics = result.metrics;
        entry->firstIntervals = result.intervals;
    }
    entry->series.Add(result.metrics);
    OptimizerSummary& summary = entry->summary;
    summary.solverSeconds += (result.solverSeconds - summary.solverSeconds) / ++summary.runs;
    for (const auto& [key, nature] : result.natures)
    {
        std::string& agreed = summary.natures.emplace(key, nature).first->second;
        agreed = agreed == nature ? nature : "approximation";
    }
    CountNotes(result, rngRun, summary);
    return entry - m_entries.begin();
}

void
PointStatistics::Add(uint64_t rngRun, const RunResult& run)
{
    std::map<size_t, const Metrics*> present;
    for (const OptimizerResult& result : run.optimizers)
    {
        present[AddOptimizer(rngRun, result)] = &result.metrics;
    }
    for (auto baseline = present.begin(); baseline != present.end(); ++baseline)
    {
        for (auto other = std::next(baseline); other != present.end(); ++other)
        {
            m_differences[{baseline->first, other->first}].Add(
                SubtractMetrics(*other->second, *baseline->second));
        }
    }
}

PointResult
PointStatistics::Get() const
{
    PointResult point;
    for (const Entry& entry : m_entries)
    {
        point.optimizers.push_back(entry.summary);
        Estimates& metrics = point.optimizers.back().metrics = entry.series.Get();
        for (const auto& [key, halfWidth] : entry.firstIntervals)
        {
            if (m_runs == 1 && metrics.count(key) > 0 && std::isfinite(halfWidth))
            {
                metrics[key].halfWidth = halfWidth;
            }
        }
    }
    for (const auto& [pair, series] : m_differences)
    {
        point.differences.push_back({m_entries[pair.second].summary.optimizer,
                                     m_entries[pair.first].summary.optimizer,
                                     series.runs,
                                     series.Get()});
    }
    return point;
}

} // namespace ns3::fiwi
