// SPDX-License-Identifier: GPL-2.0-only
#include "curves.h"

#include "../../model/io/quantity.h"
#include "../../model/problem/message.h"
#include "point-statistics.h"

#include <algorithm>
#include <cmath>
#include <set>

namespace ns3::fiwi
{

namespace
{

/// Each value of X becomes a column of runs.csv.
constexpr size_t MOST_CURVE_POINTS = 5000;

std::map<double, RunningMean>
GatherRows(const CurveName& curve, const std::map<std::string, ResultTable>& tables)
{
    std::map<double, RunningMean> means;
    const auto table = tables.find(curve.table);
    if (table == tables.end())
    {
        return means;
    }
    const std::vector<std::string>& columns = table->second.columns;
    const auto find = [&](const std::string& name) -> size_t {
        const auto column = std::find(columns.begin(), columns.end(), name);
        FIWI_REFUSE_IF(column == columns.end(),
                       "the table " << curve.table << " has no column \"" << name << "\"; it has "
                                    << Join(columns));
        return column - columns.begin();
    };
    const size_t x = find(curve.x);
    const size_t y = find(curve.y);
    for (const std::vector<double>& row : table->second.rows)
    {
        if (std::isfinite(row.at(x)) && std::isfinite(row.at(y)))
        {
            means[row[x]].Add(row[y]);
        }
    }
    FIWI_REFUSE_IF(means.size() > MOST_CURVE_POINTS,
                   "the curve " << curve.Format() << " has more than " << MOST_CURVE_POINTS
                                << " points; choose a column with fewer values");
    return means;
}

} // namespace

void
AddCurves(const Settings& settings, RunResult& result)
{
    if (!settings.Has("curves"))
    {
        return;
    }
    for (const CurveName& curve : ParseCurves(settings.GetText("curves")))
    {
        std::set<std::string> tables;
        for (OptimizerResult& optimizer : result.optimizers)
        {
            for (const auto& [x, mean] : GatherRows(curve, optimizer.tables))
            {
                optimizer.metrics[curve.Format() + "=" + FormatNumber(x)] = mean.Get().mean;
            }
            for (const auto& [name, table] : optimizer.tables)
            {
                tables.insert(name);
            }
        }
        FIWI_REFUSE_IF(tables.count(curve.table) == 0,
                       "this run gives no table \"" << curve.table << "\" for a curve; it gives "
                                                    << Join(tables));
    }
}

std::map<double, Estimate>
ReadCurve(const CurveName& curve, const OptimizerSummary& summary)
{
    std::map<double, Estimate> points;
    if (summary.runs == 1)
    {
        for (const auto& [x, mean] : GatherRows(curve, summary.tables))
        {
            points[x] = mean.Get();
        }
        return points;
    }
    const std::string prefix = curve.Format() + "=";
    for (const auto& [key, estimate] : summary.metrics)
    {
        // A mean over only the runs that reach this far, such as the slow ones, would be biased.
        if (key.rfind(prefix, 0) == 0 && estimate.runs == summary.runs)
        {
            points[ParseQuantity(key.substr(prefix.size()), Unit::NONE)] = estimate;
        }
    }
    return points;
}

} // namespace ns3::fiwi
