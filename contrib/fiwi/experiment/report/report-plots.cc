// SPDX-License-Identifier: GPL-2.0-only
// What the report's plots share, and those of throughput and convergence.

#include "report-plots.h"

#include "../../model/problem/message.h"

#include <algorithm>
#include <cmath>

namespace ns3::fiwi
{

namespace
{

Plot
PlotTotalThroughput(const PointResult& point)
{
    Plot plot{"throughput",
              "Throughput of the whole network",
              {"Optimizer"},
              {"Throughput", Unit::BITS_PER_SECOND}};
    for (const OptimizerSummary& summary : point.optimizers)
    {
        plot.x.categories.push_back(summary.optimizer);
    }
    size_t colour = 0;
    for (const auto& [key, name] : {std::pair("planned_throughput_bps", "Planned"),
                                    {"predicted_throughput_bps", "Predicted"},
                                    {"throughput_bps", "Delivered"}})
    {
        PlotSeries bars{name, {}, PlotSeries::Style::BARS, colour++};
        for (size_t index = 0; index < point.optimizers.size(); ++index)
        {
            if (point.optimizers[index].metrics.count(key) > 0)
            {
                bars.points.push_back(
                    EstimateAt(static_cast<double>(index), point.optimizers[index], key));
            }
        }
        if (!bars.points.empty())
        {
            plot.series.push_back(bars);
        }
    }
    const OptimizerSummary& first = point.optimizers.front();
    plot.caption = first.runs > 1 ? "With 95% intervals."
                   : EstimateAt(0, first, "throughput_bps").halfWidth > 0
                       ? "With 95% intervals, for this deployment only."
                       : "";
    return plot;
}

Plot
PlotUserThroughput(const PointResult& point)
{
    Plot plot{"user-throughput",
              "Throughput of each user",
              {"Planned", Unit::BITS_PER_SECOND, false, 0},
              {"Delivered", Unit::BITS_PER_SECOND, false, 0}};
    double mostBps = 0;
    for (size_t index = 0; index < point.optimizers.size(); ++index)
    {
        const OptimizerSummary& summary = point.optimizers[index];
        const std::vector<double> planned = TableColumn(summary, "users", "planned_rate_bps");
        const std::vector<double> delivered = TableColumn(summary, "users", "throughput_bps");
        const size_t stride = SampleStride(std::min(planned.size(), delivered.size()),
                                           1000 / point.optimizers.size() + 1);
        PlotSeries users{summary.optimizer, {}, PlotSeries::Style::POINTS, index, {}, 0.7};
        for (size_t user = 0; user < std::min(planned.size(), delivered.size()); user += stride)
        {
            users.points.push_back({planned[user], delivered[user]});
            mostBps = std::max(mostBps, planned[user]);
        }
        if (!users.points.empty())
        {
            plot.series.push_back(users);
            AddPlotWarnings(FirstRunMarksOn(summary, "throughput_bps"), summary, plot);
            plot.caption = "The first run, against its first plan." +
                           (stride > 1 ? Message(" One user in ", stride, " is drawn.") : "");
        }
    }
    if (!plot.series.empty())
    {
        plot.series.push_back({"As planned",
                               {{0, 0}, {mostBps, mostBps}},
                               PlotSeries::Style::LINE,
                               0,
                               1,
                               0.6,
                               "#000000"});
    }
    return plot;
}

} // namespace

ReportSection
PlotThroughput(const PointResult& point)
{
    ReportSection section{"Throughput"};
    for (const Plot& plot : {PlotTotalThroughput(point), PlotUserThroughput(point)})
    {
        if (!plot.series.empty())
        {
            section.plots.push_back(plot);
        }
    }
    section.text = section.plots.size() < 2 ? ""
                                            : "A planned rate is what a user could get. One that "
                                              "does not ask all the time gets less.";
    return section;
}

ReportSection
PlotConvergence(const PointResult& point)
{
    Plot plot{"convergence",
              "Objective after each iteration",
              {"Iteration"},
              {"Objective, as in the table"}};
    size_t longest = 0;
    for (size_t index = 0; index < point.optimizers.size(); ++index)
    {
        const OptimizerSummary& summary = point.optimizers[index];
        const std::vector<double> objectives = TableColumn(summary, "iterations", "objective");
        if (!objectives.empty())
        {
            AddPlotWarnings(FirstRunMarksOn(summary, "objective"), summary, plot);
        }
        PlotSeries curve{summary.optimizer,
                         {},
                         objectives.size() > 50 ? PlotSeries::Style::LINE
                                                : PlotSeries::Style::LINE_POINTS,
                         index};
        for (const double objective : objectives)
        {
            curve.points.push_back({static_cast<double>(curve.points.size() + 1), objective});
        }
        plot.series.push_back(curve);
        longest = std::max(longest, objectives.size());
    }
    plot.x.whole = true;
    plot.caption = "The optimizers that iterate, on the first plan of each.";
    return {"Convergence", "", std::vector<Plot>(longest > 0 ? 1 : 0, plot)};
}

std::vector<double>
TableColumn(const OptimizerSummary& summary, const std::string& table, const std::string& column)
{
    std::vector<double> values;
    if (const auto found = summary.tables.find(table); found != summary.tables.end())
    {
        const auto& [columns, rows, texts] = found->second;
        const size_t at = std::find(columns.begin(), columns.end(), column) - columns.begin();
        for (size_t row = 0; at < columns.size() && row < rows.size(); ++row)
        {
            values.push_back(at < rows[row].size() ? rows[row][at] : NAN);
        }
    }
    return values;
}

void
AddPlotWarnings(const Marks& marks, const OptimizerSummary& summary, Plot& plot)
{
    for (const std::string& mark : marks)
    {
        plot.warnings[mark].insert(summary.optimizer);
    }
}

PlotPoint
EstimateAt(double x, const OptimizerSummary& summary, const std::string& key)
{
    const auto found = summary.metrics.find(key);
    return found == summary.metrics.end() ? PlotPoint{x, NAN}
                                          : PlotPoint{x,
                                                      found->second.mean,
                                                      found->second.halfWidth.value_or(0),
                                                      0,
                                                      MarksOn(summary.notes, key)};
}

size_t
SampleStride(size_t count, size_t most)
{
    return std::max<size_t>(1, (count + most - 1) / most);
}

} // namespace ns3::fiwi
