// SPDX-License-Identifier: GPL-2.0-only
#include "../../model/problem/message.h"
#include "../results/result-files.h"
#include "../settings/setting.h"
#include "report-plots.h"
#include "summary-table.h"

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <set>
#include <tuple>

namespace ns3::fiwi
{

namespace
{

constexpr size_t MOST_SWEEP_CURVES = 8;
constexpr size_t MOST_SWEEP_PLOTS = 48;

const std::set<std::string> SWEPT_METRICS{"objective",
                                          "planned_throughput_bps",
                                          "planned_hit_ratio",
                                          "cache_utilization",
                                          "radio_power_w",
                                          "throughput_bps",
                                          "hit_ratio",
                                          "file_delay_mean_s",
                                          "file_delay_p99_s",
                                          "packet_delay_mean_s"};

/// A file's folder would take the room of its name.
std::string
ShortSweptValue(const std::string& name, const std::string& value)
{
    const Setting* setting = FindSetting(name);
    const std::filesystem::path path(value);
    return setting != nullptr && setting->kind == Setting::Kind::PATH
               ? (path.parent_path().filename() / path.filename()).string()
               : value;
}

/// One swept setting as a plot's x axis.
struct SweptAxis
{
    SweptAxis(const CampaignResult& result, size_t place)
        : index(place),
          axis{result.swept[place]}
    {
        const std::string& name = result.swept[index];
        std::vector<std::string> values;
        for (const PointResult& point : result.points)
        {
            if (at.emplace(point.values[index],
                           SweptNumber(name, point.values[index]).value_or(NAN))
                    .second)
            {
                values.push_back(point.values[index]);
            }
        }
        const Setting* setting = FindSetting(name);
        if (std::any_of(at.begin(), at.end(), [](const auto& entry) {
                return std::isnan(entry.second);
            }))
        {
            for (const std::string& value : values)
            {
                at[value] = static_cast<double>(axis.categories.size());
                axis.categories.push_back(ShortSweptValue(name, value));
            }
            return;
        }
        const auto [least, most] =
            std::minmax_element(at.begin(), at.end(), [](const auto& a, const auto& b) {
                return a.second < b.second;
            });
        axis.log = least->second > 0 && most->second >= 50 * least->second;
        axis.unit = setting == nullptr ? Unit::NONE : setting->unit;
        axis.whole = setting != nullptr && setting->kind == Setting::Kind::INTEGER;
    }

    /// The best x axis is one that varies, is numeric, and has the most values.
    auto Merit() const
    {
        return std::tuple(at.size() > 1,
                          axis.categories.empty(),
                          axis.label != "optimizer",
                          at.size());
    }

    size_t index;
    PlotAxis axis;
    std::map<std::string, double> at; ///< each value's x
};

/// Draws metrics against one swept setting. The points that agree in the others form a group.
class SweepPlotter
{
  public:
    explicit SweepPlotter(const CampaignResult& result)
        : m_result(result),
          m_x(result, 0),
          m_optimizers(OptimizersOf(result))
    {
        for (size_t index = 1; index < result.swept.size(); ++index)
        {
            const SweptAxis other(result, index);
            m_x = other.Merit() > m_x.Merit() ? other : m_x;
        }
        std::map<std::string, size_t> places;
        for (const PointResult& point : result.points)
        {
            const auto [place, isNew] =
                places.emplace(DescribeOthers(point, false), m_groups.size());
            if (isNew)
            {
                m_groups.push_back({DescribeOthers(point, true), {}});
            }
            m_groups[place->second].points.push_back(&point);
        }
    }

    ReportSection Make() const
    {
        const std::string own = DescribeOwnIntervals(m_result);
        ReportSection section{
            "Sweep",
            m_result.runs > 1
                ? Message("Means of ", m_result.runs, " runs, with their 95% intervals.")
            : own.empty() ? "One run at each point, so there are no intervals."
                          : "One run at each point. Bars are " + own};
        std::vector<MetricInfo> metrics = MetricsOf(m_result);
        metrics.erase(std::remove_if(metrics.begin(),
                                     metrics.end(),
                                     [this](const MetricInfo& metric) { return !IsDrawn(metric); }),
                      metrics.end());
        const size_t together =
            m_groups.size() * m_optimizers.size() <= MOST_SWEEP_CURVES ? m_groups.size() : 1;
        const size_t drawn =
            std::min(m_groups.size(),
                     together * MOST_SWEEP_PLOTS / std::max<size_t>(metrics.size(), 1));
        for (const MetricInfo& metric : metrics)
        {
            for (size_t first = 0; first < drawn; first += together)
            {
                section.plots.push_back(PlotGroups(metric, first, together));
            }
        }
        if (drawn < m_groups.size())
        {
            section.text +=
                Message(" Only the first ",
                        drawn,
                        " of the ",
                        m_groups.size(),
                        " combinations of the other settings are drawn; summary.csv has all.");
        }
        return section;
    }

  private:
    struct Group
    {
        std::string name;
        std::vector<const PointResult*> points;
    };

    /// Of what `auto` chose, the request rate has a plot; the captions give the rest.
    bool IsDrawn(const MetricInfo& metric) const
    {
        return SWEPT_METRICS.count(metric.key) > 0 || metric.trait == MetricTrait::OF_OWN_SYSTEM
                   ? IsShown(m_result, metric)
                   : metric.group != MetricGroup::MEASURED && ExplainsSweep(m_result, metric.key);
    }

    /// The optimizer is left out, since it has a curve of its own.
    std::string DescribeOthers(const PointResult& point, bool briefly) const
    {
        std::vector<std::string> names;
        std::vector<std::string> values;
        for (size_t index = 0; index < m_result.swept.size(); ++index)
        {
            if (const std::string& name = m_result.swept[index];
                index != m_x.index && name != "optimizer")
            {
                names.push_back(name);
                values.push_back(briefly ? ShortSweptValue(name, point.values[index])
                                         : point.values[index]);
            }
        }
        return DescribePoint(names, values);
    }

    std::vector<PlotPoint> Curve(const Group& group,
                                 const std::string& optimizer,
                                 const std::string& key,
                                 bool& isPartial) const
    {
        std::vector<PlotPoint> curve;
        for (const PointResult* point : group.points)
        {
            for (const OptimizerSummary& summary : point->optimizers)
            {
                if (summary.optimizer == optimizer)
                {
                    curve.push_back(EstimateAt(m_x.at.at(point->values[m_x.index]), summary, key));
                    const auto metric = summary.metrics.find(key);
                    isPartial = isPartial || metric == summary.metrics.end() ||
                                metric->second.runs < m_result.runs;
                }
            }
        }
        std::sort(curve.begin(), curve.end(), [](const PlotPoint& a, const PlotPoint& b) {
            return a.x < b.x;
        });
        return curve;
    }

    Plot PlotGroups(const MetricInfo& metric, size_t first, size_t count) const
    {
        const bool isPanel = count < m_groups.size();
        Plot plot{PlotStem(Message("sweep-", metric.key, isPanel ? Message('-', first + 1) : "")),
                  Message(GroupTitle(metric.group),
                          ": ",
                          metric.label,
                          isPanel ? ", " + m_groups[first].name : ""),
                  m_x.axis,
                  {metric.label, metric.unit}};
        bool isPartial = false;
        for (size_t group = first; group < first + count; ++group)
        {
            for (const std::string& optimizer : m_optimizers)
            {
                PlotSeries curve{count > 1 ? optimizer + ", " + m_groups[group].name : optimizer,
                                 Curve(m_groups[group], optimizer, metric.key, isPartial)};
                curve.style = !m_x.axis.categories.empty()
                                  ? (m_x.axis.label == "optimizer" ? PlotSeries::Style::POINTS
                                                                   : PlotSeries::Style::BARS)
                              : curve.points.size() > 50 ? PlotSeries::Style::LINE
                                                         : curve.style;
                plot.series.push_back(std::move(curve));
            }
        }
        plot.y.log =
            metric.unit == Unit::SECONDS && m_x.axis.categories.empty() && SpansDecades(plot);
        plot.caption = Message(
            metric.help,
            '.',
            isPartial ? " Some runs lack this metric, so points are missing or may be biased."
                      : "");
        if (metric.group != MetricGroup::PLANNED && !m_result.autoValues.empty())
        {
            plot.caption += " " + DescribeAutoValues(m_result);
        }
        return plot;
    }

    static bool SpansDecades(const Plot& plot)
    {
        double least = INFINITY;
        double most = 0;
        for (const PlotSeries& series : plot.series)
        {
            for (const PlotPoint& point : series.points)
            {
                least = std::fmin(least, point.y);
                most = std::fmax(most, point.y);
            }
        }
        return least > 0 && most >= 50 * least;
    }

    const CampaignResult& m_result;
    SweptAxis m_x;
    std::vector<Group> m_groups;
    std::vector<std::string> m_optimizers;
};

} // namespace

ReportSection
PlotSweep(const CampaignResult& result)
{
    return result.swept.empty() ? ReportSection{} : SweepPlotter(result).Make();
}

} // namespace ns3::fiwi
