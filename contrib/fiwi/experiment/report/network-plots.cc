// SPDX-License-Identifier: GPL-2.0-only
#include "../../model/problem/message.h"
#include "report-plots.h"

#include <algorithm>
#include <cmath>

namespace ns3::fiwi
{

namespace
{

// These keep the picture legible and its file small.
constexpr size_t MOST_LINKS_DRAWN = 3000;
constexpr size_t MOST_USER_DOTS = 1000;
constexpr size_t MOST_CELLS_IN_DETAIL = 100;

/// What the pictures show of the cells under one optimizer.
struct CellLoads
{
    explicit CellLoads(const OptimizerSummary& summary)
        : loadBps(TableColumn(summary, "cells", "throughput_bps")),
          cacheUse(TableColumn(summary, "cells", "cached_bytes"))
    {
        if (loadBps.empty())
        {
            loadBps = TableColumn(summary, "cells", "planned_throughput_bps");
            loadLabel = "Load: planned throughput";
            loadKey = "planned_throughput_bps";
        }
        const std::vector<double> storageBytes = TableColumn(summary, "cells", "storage_bytes");
        for (size_t cell = 0; cell < cacheUse.size(); ++cell)
        {
            cacheUse[cell] = storageBytes.at(cell) > 0 ? cacheUse[cell] / storageBytes[cell] : 0;
        }
    }

    std::vector<double> loadBps;
    std::vector<double> cacheUse;
    std::string loadLabel{"Load: delivered throughput"};
    std::string loadKey{"throughput_bps"};
};

std::vector<PlotPoint>
PlacesOf(const OptimizerSummary& summary, const std::string& table)
{
    const std::vector<double> xs = TableColumn(summary, table, "x_m");
    const std::vector<double> ys = TableColumn(summary, table, "y_m");
    std::vector<PlotPoint> places;
    for (size_t row = 0; row < xs.size(); ++row)
    {
        places.push_back({xs[row], ys.at(row)});
    }
    return places;
}

void
AddCellEdges(const OptimizerSummary& summary, const std::vector<PlotPoint>& cells, Plot& plot)
{
    constexpr int corners = 40;
    const std::vector<double> radiiM = TableColumn(summary, "cells", "radius_m");
    PlotSeries edges{"Cell radius", {}, PlotSeries::Style::LINE, 0, 0, 0.4, "#9ECAE1"};
    for (size_t cell = 0; cell < cells.size(); ++cell)
    {
        for (int corner = 0; corner <= corners; ++corner)
        {
            const double angle = 2 * M_PI * corner / corners;
            edges.points.push_back({cells[cell].x + radiiM.at(cell) * std::cos(angle),
                                    cells[cell].y + radiiM[cell] * std::sin(angle)});
        }
        edges.points.push_back({NAN, NAN});
    }
    plot.series.push_back(edges);
}

void
AddUsersAndLinks(const OptimizerSummary& summary, const std::vector<PlotPoint>& cells, Plot& plot)
{
    const std::vector<PlotPoint> users = PlacesOf(summary, "users");
    const std::vector<double> servers = TableColumn(summary, "users", "cell");
    const std::vector<double> ratesBps = TableColumn(summary, "users", "planned_rate_bps");
    const size_t linkStride = SampleStride(users.size(), MOST_LINKS_DRAWN);
    const size_t stride = cells.size() > MOST_CELLS_IN_DETAIL
                              ? SampleStride(users.size(), MOST_USER_DOTS)
                              : linkStride;
    PlotSeries links{"Association", {}, PlotSeries::Style::LINE, 0, 0, 0.3, "#AAAAAA"};
    PlotSeries served{"User", {}, PlotSeries::Style::POINTS, 0, {}, 0.3, "#555555"};
    PlotSeries
        unserved{"User without a rate", {}, PlotSeries::Style::POINTS, 4, {}, 0.5, "#D55E00"};
    for (size_t user = 0; user < users.size(); user += stride)
    {
        links.points.insert(
            links.points.end(),
            {users[user], cells.at(static_cast<size_t>(servers.at(user))), {NAN, NAN}});
        (ratesBps.at(user) > 0 ? served : unserved).points.push_back(users[user]);
    }
    plot.series.insert(plot.series.end(), {links, served, unserved});
    plot.caption = Message("Cells: ",
                           cells.size(),
                           ". Users: ",
                           users.size(),
                           stride > 1 ? Message(", of which one in ", stride, " is drawn") : "",
                           '.');
}

/// A cell is a ring in the colour of its load, around a white store that its cache fills.
void
AddCellMarkers(const CellLoads& loads, const std::vector<PlotPoint>& cells, Plot& plot)
{
    const double size = std::clamp(32 / std::sqrt(static_cast<double>(cells.size())), 0.3, 2.4);
    PlotSeries rings{"", cells, PlotSeries::Style::SHADED, 0, {}, size};
    const PlotSeries stores{"", cells, PlotSeries::Style::POINTS, 0, {}, 0.6 * size, "#FFFFFF"};
    PlotSeries caches{"", cells, PlotSeries::Style::SIZED, 0, {}, 0.6 * size, "#000000"};
    for (size_t cell = 0; cell < cells.size(); ++cell)
    {
        rings.points[cell].value = loads.loadBps.at(cell);
        caches.points[cell].value = loads.cacheUse.at(cell);
    }
    plot.series.insert(plot.series.end(), {rings, stores, caches});
    plot.shade = {loads.loadLabel, Unit::BITS_PER_SECOND, false, 0};
}

Plot
PlotMap(const OptimizerSummary& summary, const std::vector<PlotPoint>& cells)
{
    Plot plot{PlotStem("network-" + summary.optimizer),
              summary.optimizer + ": cells as rings, black as far as the plan fills their storage",
              {"x", Unit::METRES},
              {"y", Unit::METRES}};
    plot.isMap = true;
    if (cells.size() <= MOST_CELLS_IN_DETAIL)
    {
        AddCellEdges(summary, cells, plot);
    }
    AddUsersAndLinks(summary, cells, plot);
    const CellLoads loads(summary);
    AddCellMarkers(loads, cells, plot);
    AddGraphToMap(summary, plot);
    AddPlotWarnings(FirstRunMarksOn(summary, loads.loadKey), summary, plot);
    return plot;
}

std::vector<Plot>
PlotCellsInRow(const PointResult& point)
{
    const PlotAxis cellAxis{"Cell", Unit::NONE, false, -0.5, {}, {}, true};
    Plot load{"cell-load", "Load of each cell", cellAxis, {"", Unit::BITS_PER_SECOND, false, 0}};
    Plot cache{"cell-cache",
               "Cache use of each cell",
               cellAxis,
               {"Storage that the plan fills", Unit::RATIO, false, 0}};
    for (const OptimizerSummary& summary : point.optimizers)
    {
        const CellLoads loads(summary);
        load.y.label = loads.loadLabel;
        AddPlotWarnings(FirstRunMarksOn(summary, loads.loadKey), summary, load);
        AddPlotWarnings(FirstRunMarksOn(summary, "cache_utilization"), summary, cache);
        const size_t stride =
            SampleStride(loads.loadBps.size(), 1 + 1000 / point.optimizers.size());
        for (const auto& [plot, values] :
             {std::pair(&load, &loads.loadBps), {&cache, &loads.cacheUse}})
        {
            plot->series.push_back({summary.optimizer, {}, PlotSeries::Style::POINTS});
            for (size_t cell = 0; cell < values->size(); cell += stride)
            {
                plot->series.back().points.push_back({static_cast<double>(cell), (*values)[cell]});
            }
            plot->caption = stride > 1 ? Message("One cell in ", stride, " is drawn.") : "";
        }
    }
    return {load, cache};
}

} // namespace

ReportSection
PlotNetwork(const PointResult& point, bool hasPositions)
{
    ReportSection section{"Network"};
    const std::vector<PlotPoint> cells = PlacesOf(point.optimizers.front(), "cells");
    if (cells.empty())
    {
        return section;
    }
    if (hasPositions)
    {
        const bool isLarge =
            cells.size() > MOST_CELLS_IN_DETAIL ||
            TableColumn(point.optimizers.front(), "users", "user").size() > MOST_USER_DOTS;
        for (size_t index = 0; index < (isLarge ? 1 : point.optimizers.size()); ++index)
        {
            section.plots.push_back(PlotMap(point.optimizers[index], cells));
        }
        section.text = "Each map shows the start of the run and the first plan, with the loads of "
                       "the measured time.";
    }
    else
    {
        section.text = "A problem file holds no positions, so there is no map.";
    }
    const std::vector<Plot> rows = PlotCellsInRow(point);
    section.plots.insert(section.plots.end(), rows.begin(), rows.end());
    return section;
}

} // namespace ns3::fiwi
