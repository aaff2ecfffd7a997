// SPDX-License-Identifier: GPL-2.0-only
// Draws relays, origins and links into a map of cells.
#include "../../model/problem/message.h"
#include "report-plots.h"

#include <algorithm>
#include <cmath>

namespace ns3::fiwi
{

namespace
{

constexpr size_t MOST_GRAPH_LINKS_DRAWN = 500;
constexpr size_t MOST_BOLD_LINKS = 24;
constexpr size_t MOST_NAMES_SHOWN = 24;

struct MapNode
{
    std::string name;
    std::string role;
    PlotPoint at;
    bool hasCache;
    std::map<size_t, double> loads{}; ///< by neighbour: of the busier direction; NaN in plan mode

    bool IsPlaced() const
    {
        return std::isfinite(at.x);
    }
};

std::vector<MapNode>
ReadMapNodes(const OptimizerSummary& summary)
{
    const auto& texts = summary.tables.at("nodes").texts;
    const std::vector<double> xs = TableColumn(summary, "nodes", "x_m");
    const std::vector<double> ys = TableColumn(summary, "nodes", "y_m");
    const std::vector<double> storageBytes = TableColumn(summary, "nodes", "storage_bytes");
    std::vector<MapNode> nodes;
    std::map<std::string, size_t> indexOf;
    for (size_t row = 0; row < xs.size(); ++row)
    {
        nodes.push_back({texts.at("name")[row],
                         texts.at("role")[row],
                         {xs[row], ys[row]},
                         storageBytes[row] > 0});
        indexOf[nodes.back().name] = row;
    }
    const auto& ends = summary.tables.at("links").texts;
    std::vector<double> loads = TableColumn(summary, "links", "shared_utilization");
    loads.resize(ends.count("from") > 0 ? ends.at("from").size() : 0, NAN);
    for (size_t row = 0; row < loads.size(); ++row)
    {
        if (!ends.at("from")[row].empty())
        {
            const size_t from = indexOf.at(ends.at("from")[row]);
            const size_t to = indexOf.at(ends.at("to")[row]);
            double& load = nodes[from].loads.try_emplace(to, NAN).first->second;
            nodes[to].loads[from] = load = std::fmax(load, loads[row]);
        }
    }
    return nodes;
}

/// The rectangle around what is drawn.
struct MapExtent
{
    void Add(const PlotPoint& point)
    {
        least = {std::fmin(least.x, point.x), std::fmin(least.y, point.y)};
        most = {std::fmax(most.x, point.x), std::fmax(most.y, point.y)};
    }

    double GetSize() const
    {
        return std::max({most.x - least.x, most.y - least.y, 1.0});
    }

    PlotPoint least{INFINITY, INFINITY};
    PlotPoint most{-INFINITY, -INFINITY};
};

/// A distant origin would shrink all else to a dot. Returns whether any was moved.
bool
BringOriginsNear(const MapExtent& extent, std::vector<MapNode>& nodes)
{
    const PlotPoint middle{(extent.least.x + extent.most.x) / 2,
                           (extent.least.y + extent.most.y) / 2};
    bool moved = false;
    for (MapNode& node : nodes)
    {
        const PlotPoint away{node.at.x - middle.x, node.at.y - middle.y};
        const double excess = std::hypot(away.x, away.y) / (0.75 * extent.GetSize());
        if (node.role == "origin" && excess > 1)
        {
            node.at = {middle.x + away.x / excess, middle.y + away.y / excess};
            moved = true;
        }
    }
    return moved;
}

/// Puts the nodes without a position in rows above the others, each over the neighbours before it.
void
PlaceInRows(const MapExtent& extent, std::vector<MapNode>& nodes)
{
    std::vector<std::vector<size_t>> rows(1);
    for (size_t index = 0; index < nodes.size(); ++index)
    {
        if (nodes[index].IsPlaced())
        {
            rows[0].push_back(index);
        }
    }
    while (!rows.back().empty())
    {
        std::map<size_t, std::pair<double, double>> sumAndCount;
        for (const size_t below : rows.back())
        {
            for (const auto& [neighbour, load] : nodes[below].loads)
            {
                if (!nodes[neighbour].IsPlaced())
                {
                    sumAndCount[neighbour].first += nodes[below].at.x;
                    ++sumAndCount[neighbour].second;
                }
            }
        }
        std::multimap<double, size_t> byX;
        for (const auto& [index, xs] : sumAndCount)
        {
            byX.emplace(xs.first / xs.second, index);
        }
        const double gap = extent.GetSize() / std::max(5.0, static_cast<double>(byX.size()));
        double freeX = -INFINITY;
        rows.emplace_back();
        for (const auto& [x, index] : byX)
        {
            nodes[index].at.x = std::max(x, freeX);
            freeX = nodes[index].at.x + gap;
            rows.back().push_back(index);
        }
    }
    const double step = extent.GetSize() * std::min(0.13, 0.8 / static_cast<double>(rows.size()));
    for (size_t row = 1; row < rows.size(); ++row)
    {
        for (const size_t index : rows[row])
        {
            nodes[index].at.y = extent.most.y + static_cast<double>(row) * step;
        }
    }
}

/// Returns how many links there are.
size_t
DrawLinks(const std::vector<MapNode>& nodes, std::vector<PlotSeries>& series)
{
    const auto line = [](const char* name, double width, const char* rgb) {
        return PlotSeries{name, {}, PlotSeries::Style::LINE, 0, 0, width, rgb};
    };
    std::array classes{line("Link", 0.4, "#0072B2"),
                       line("Link under 50% busy", 0.4, "#0072B2"),
                       line("Link 50 to 90% busy", 0.7, "#E69F00"),
                       line("Link over 90% busy", 1, "#D55E00")};
    size_t count = 0;
    // Cells come first, so the backbone is drawn even where there are too many links.
    for (size_t index = nodes.size(); index-- > 0;)
    {
        for (const auto& [neighbour, load] : nodes[index].loads)
        {
            if (neighbour < index && count++ < MOST_GRAPH_LINKS_DRAWN)
            {
                auto& points = classes[std::isnan(load) ? 0
                                       : load < 0.5     ? 1
                                       : load <= 0.9    ? 2
                                                        : 3]
                                   .points;
                points.insert(points.end(), {nodes[index].at, nodes[neighbour].at, {NAN, NAN}});
            }
        }
    }
    for (PlotSeries& links : classes)
    {
        links.size = count > MOST_BOLD_LINKS ? 0.25 : links.size;
    }
    series.insert(series.begin(), classes.begin(), classes.end());
    return count;
}

void
DrawNodes(const std::vector<MapNode>& nodes, Plot& plot)
{
    const auto isCell = [](const MapNode& node) { return node.role == "cell"; };
    const size_t others = nodes.size() - std::count_if(nodes.begin(), nodes.end(), isCell);
    const double size = others > MOST_NAMES_SHOWN ? 0.6 : 1.2;
    // The numbers choose an open square, a full one and a triangle.
    PlotSeries relays{"Relay", {}, PlotSeries::Style::POINTS, 1, {}, size, "#000000"};
    PlotSeries caches{"Relay with a cache", {}, PlotSeries::Style::POINTS, 7, {}, size, "#000000"};
    PlotSeries origins{"Origin", {}, PlotSeries::Style::POINTS, 2, {}, 1.8, "#000000"};
    for (const MapNode& node : nodes)
    {
        if (!isCell(node) && node.IsPlaced())
        {
            (node.role == "origin" ? origins
             : node.hasCache       ? caches
                                   : relays)
                .points.push_back(node.at);
            if (others <= MOST_NAMES_SHOWN)
            {
                plot.labels.emplace_back(node.name, node.at);
            }
        }
    }
    plot.series.insert(plot.series.end(), {relays, caches, origins});
}

} // namespace

void
AddGraphToMap(const OptimizerSummary& summary, Plot& plot)
{
    if (summary.tables.count("nodes") == 0)
    {
        return;
    }
    std::vector<MapNode> nodes = ReadMapNodes(summary);
    MapExtent extent;
    for (const PlotSeries& series : plot.series)
    {
        for (const PlotPoint& point : series.points)
        {
            extent.Add(point);
        }
    }
    for (const MapNode& node : nodes)
    {
        extent.Add(node.role == "origin" ? PlotPoint{NAN, NAN} : node.at);
    }
    plot.caption += BringOriginsNear(extent, nodes) ? " Distant origins are drawn nearer." : "";
    if (!std::all_of(nodes.begin(), nodes.end(), std::mem_fn(&MapNode::IsPlaced)))
    {
        PlaceInRows(extent, nodes);
        plot.caption += " Nodes without a position stand above the others.";
    }
    if (const size_t links = DrawLinks(nodes, plot.series); links > MOST_GRAPH_LINKS_DRAWN)
    {
        plot.caption += Message(" Of ", links, " links, ", MOST_GRAPH_LINKS_DRAWN, " are drawn.");
    }
    DrawNodes(nodes, plot);
}

} // namespace ns3::fiwi
