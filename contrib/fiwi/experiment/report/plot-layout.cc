// SPDX-License-Identifier: GPL-2.0-only
#include "plot-layout.h"

#include "../../model/problem/message.h"

#include <algorithm>
#include <cmath>

namespace ns3::fiwi
{

namespace
{

/// Among the first `count` series.
double
CountBars(const Plot& plot, size_t count)
{
    return static_cast<double>(
        std::count_if(plot.series.begin(), plot.series.begin() + count, [](const auto& series) {
            return series.style == PlotSeries::Style::BARS;
        }));
}

void
StackBars(Plot& plot)
{
    const bool flat = !plot.y.categories.empty();
    std::map<double, double> tops;
    for (PlotSeries& series : plot.series)
    {
        for (PlotPoint& point : series.points)
        {
            if (series.style == PlotSeries::Style::STACKED_BARS && std::isfinite(point.x + point.y))
            {
                double& top = tops[flat ? point.y : point.x];
                point.value = top;
                top += flat ? point.x : point.y;
            }
        }
    }
}

void
OutlineWarnedPoints(Plot& plot)
{
    std::map<std::string, std::vector<PlotPoint>> warned;
    std::map<std::string, std::set<std::string>> curves; // named, since they may overlap
    size_t drawn = 0;
    for (size_t index = 0; index < plot.series.size(); ++index)
    {
        const PlotSeries& series = plot.series[index];
        for (const PlotPoint& point : series.points)
        {
            if (!std::isfinite(point.x + point.y))
            {
                continue;
            }
            ++drawn;
            for (const std::string& warning : point.warnings)
            {
                warned[warning].push_back({point.x + BarShift(plot, index), point.y});
                if (series.style != PlotSeries::Style::BARS && plot.series.size() > 1)
                {
                    curves[warning].insert(series.name);
                }
            }
        }
    }
    size_t shape = 0;
    for (const auto& [warning, points] : warned)
    {
        if (points.size() == drawn)
        {
            plot.warnings[warning] = {"all points"};
        }
        else
        {
            const std::string whose = Join(curves[warning], "; ");
            plot.series.push_back({whose.empty() ? warning : Message(warning, ": ", whose),
                                   points,
                                   PlotSeries::Style::OUTLINES,
                                   shape++,
                                   {},
                                   1,
                                   "#C00000"});
        }
    }
}

} // namespace

double
BarWidth(const Plot& plot)
{
    return 0.8 / CountBars(plot, plot.series.size());
}

double
BarShift(const Plot& plot, size_t series)
{
    return plot.series[series].style == PlotSeries::Style::BARS
               ? (CountBars(plot, series) + 0.5) * BarWidth(plot) - 0.4
               : 0;
}

Plot
LayOut(Plot plot)
{
    for (size_t index = 0; index < plot.series.size(); ++index)
    {
        plot.series[index].colour = plot.series[index].colour.value_or(index);
    }
    StackBars(plot);
    OutlineWarnedPoints(plot);
    return plot;
}

} // namespace ns3::fiwi
