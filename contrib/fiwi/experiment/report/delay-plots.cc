// SPDX-License-Identifier: GPL-2.0-only
#include "../../model/problem/message.h"
#include "report-plots.h"

#include "ns3/fiwi-records.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace ns3::fiwi
{

namespace
{

/// Leaves out the steps that are too small to see.
std::vector<PlotPoint>
VisibleSteps(const std::vector<PlotPoint>& steps)
{
    if (steps.empty())
    {
        return {};
    }
    std::vector<PlotPoint> kept{{steps.front().x, 0}, steps.front()};
    for (size_t step = 1; step < steps.size(); ++step)
    {
        if (steps[step].y - kept.back().y >= 0.004 || step + 1 == steps.size())
        {
            kept.push_back(steps[step]);
        }
    }
    return kept;
}

/// The curves of all, of hits and of misses. The last two only if there are both.
std::vector<PlotSeries>
DistributionCurves(const OptimizerSummary& summary, const std::string& table)
{
    const std::vector<double> cells = TableColumn(summary, table, "cell");
    const std::vector<double> hits = TableColumn(summary, table, "hit");
    const std::vector<double> delaysS = TableColumn(summary, table, "delay_s");
    const std::vector<double> shares = TableColumn(summary, table, "cumulative_share");
    std::array<std::vector<PlotPoint>, 3> steps;
    for (size_t row = 0; row < cells.size(); ++row)
    {
        if (std::isnan(cells[row]))
        {
            steps[std::isnan(hits.at(row)) ? 0
                  : hits[row] > 0          ? 1
                                           : 2]
                .push_back({delaysS.at(row), shares.at(row)});
        }
    }
    constexpr auto style = PlotSeries::Style::STEPS;
    if (steps[1].empty() || steps[2].empty())
    {
        return {{steps[1].empty() ? "All (misses only)" : "All (hits only)",
                 VisibleSteps(steps[0]),
                 style,
                 0,
                 0,
                 1.5}};
    }
    return {{"All", VisibleSteps(steps[0]), style, 0, 0, 1.5},
            {"Hits", VisibleSteps(steps[1]), style, 2, 4},
            {"Misses", VisibleSteps(steps[2]), style, 1, 3}};
}

/// @param what is "file" or "packet"
Plot
PlotDistribution(const OptimizerSummary& summary, const std::string& what)
{
    const bool ofFiles = what == "file";
    const std::string label = ofFiles ? "File delay" : "Packet delay";
    Plot plot{PlotStem(what + "-delays-" + summary.optimizer),
              label + ": " + summary.optimizer,
              {label, Unit::SECONDS, true},
              {"Share with at most this delay", Unit::RATIO, false, 0},
              DistributionCurves(summary, what + "-delays")};
    using Lines = std::vector<std::pair<std::string, std::string>>;
    for (const auto& [key, name] : ofFiles ? Lines{{"file_delay_mean_s", "Measured mean"},
                                                   {"predicted_file_delay_s", "Predicted mean"},
                                                   {"published_file_delay_s", "Paper's mean"}}
                                           : Lines{{"packet_delay_mean_s", "Measured mean"},
                                                   {"packet_delay_floor_s", "Floor"},
                                                   {"packet_delay_bound_s", "Bound"}})
    {
        // A mean of the runs' bounds would not bound this run.
        const auto metric = summary.firstMetrics.find(key);
        const double atS = metric == summary.firstMetrics.end() ? NAN : metric->second;
        const auto nature = summary.natures.find(key);
        const bool isApproximate =
            nature != summary.natures.end() && nature->second == "approximation";
        plot.marks.push_back({std::isnan(atS) ? std::string()
                                              : Message(name,
                                                        isApproximate ? " (approx.), " : ", ",
                                                        FormatQuantity(atS, Unit::SECONDS, 3)),
                              atS});
    }
    for (const char* statistic : {"mean", "p50", "p99", "max"})
    {
        const std::string key = Message(what, "_delay_", statistic, "_s");
        AddPlotWarnings(FirstRunMarksOn(summary, key), summary, plot);
    }
    AddPlotWarnings(
        FirstRunMarksOn(summary, ofFiles ? "predicted_file_delay_s" : "bound_violations"),
        summary,
        plot);
    if (ofFiles)
    {
        const auto open = summary.firstMetrics.find("unfinished_requests");
        plot.caption =
            "From a request to its last byte." +
            (open != summary.firstMetrics.end() && open->second > 0
                 ? " Requests that had not ended are left out: " + FormatNumber(open->second) + "."
                 : "");
    }
    else
    {
        plot.caption = std::isnan(plot.marks.back().at)
                           ? "No floor or bound is proven for this run."
                           : "No packet can be quicker than the floor, or slower than the bound.";
        const Metrics& metrics = summary.firstMetrics;
        if (metrics.count("bound_violations") > 0 && metrics.count("checked_packets") > 0)
        {
            plot.caption += Message(" Violations: ",
                                    FormatNumber(metrics.at("bound_violations")),
                                    " of ",
                                    FormatNumber(metrics.at("checked_packets")),
                                    " packets checked.");
        }
    }
    return plot;
}

} // namespace

ReportSection
PlotDelayDistributions(const PointResult& point)
{
    ReportSection section{"Delay distributions"};
    for (const OptimizerSummary& summary : point.optimizers)
    {
        for (const char* what : {"file", "packet"})
        {
            Plot plot = PlotDistribution(summary, what);
            if (!plot.series.front().points.empty())
            {
                section.plots.push_back(std::move(plot));
            }
        }
    }
    return section;
}

ReportSection
PlotDelayParts(const PointResult& point)
{
    ReportSection section{"Delay breakdown"};
    for (const std::string what : {"file", "packet"})
    {
        Plot plot{what + "-delay-parts",
                  "Parts of the mean " + what + " delay",
                  {"Mean " + what + " delay", Unit::SECONDS},
                  {"Optimizer"}};
        for (auto summary = point.optimizers.rbegin(); summary != point.optimizers.rend();
             ++summary)
        {
            plot.y.categories.push_back(summary->optimizer);
            AddPlotWarnings(EstimateAt(0, *summary, what + "_delay_mean_s").warnings,
                            *summary,
                            plot);
        }
        for (size_t part = 0; part < DELAY_PARTS; ++part)
        {
            PlotSeries bars{DELAY_PART_NAMES[part], {}, PlotSeries::Style::STACKED_BARS, part};
            std::replace(bars.name.begin(), bars.name.end(), '_', ' ');
            auto row = static_cast<double>(point.optimizers.size());
            for (const OptimizerSummary& summary : point.optimizers)
            {
                const double partS =
                    EstimateAt(0, summary, Message(what, "_delay_", DELAY_PART_NAMES[part], "_s"))
                        .y;
                --row;
                if (partS > 0)
                {
                    bars.points.push_back({partS, row});
                }
            }
            if (!bars.points.empty())
            {
                plot.series.push_back(bars);
            }
        }
        plot.caption = "Measured; from left to right in the order of the legend.";
        if (!plot.series.empty())
        {
            section.plots.push_back(plot);
        }
    }
    return section;
}

} // namespace ns3::fiwi
