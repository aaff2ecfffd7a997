// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "../results/marks.h"
#include "plot.h"

namespace ns3::fiwi
{

/// The plots under one heading of the report. One without plots is left out.
struct ReportSection
{
    std::string heading;
    std::string text{};
    std::vector<Plot> plots{};
};

/// Maps of the first run, or where it has no positions, the cells in a row.
ReportSection PlotNetwork(const PointResult& point, bool hasPositions);
/// Adds the relays, origins and links to a map that has its cells and users.
void AddGraphToMap(const OptimizerSummary& summary, Plot& plot);
/// The first run's distributions, with what analysis says of that same run.
ReportSection PlotDelayDistributions(const PointResult& point);
ReportSection PlotDelayParts(const PointResult& point);
ReportSection PlotThroughput(const PointResult& point);
ReportSection PlotConvergence(const PointResult& point);
ReportSection PlotSweep(const CampaignResult& result);

/// A column of one of an optimizer's tables; empty if it has no such table or column.
std::vector<double> TableColumn(const OptimizerSummary& summary,
                                const std::string& table,
                                const std::string& column);

/// Puts an optimizer's marks under a plot's title.
void AddPlotWarnings(const Marks& marks, const OptimizerSummary& summary, Plot& plot);

/// A metric's mean, interval and marks at `x`; a gap if there is no such metric.
PlotPoint EstimateAt(double x, const OptimizerSummary& summary, const std::string& key);

/// Every how many of `count` things to take, so as to take at most `most`.
size_t SampleStride(size_t count, size_t most);

} // namespace ns3::fiwi
