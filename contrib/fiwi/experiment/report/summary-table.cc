// SPDX-License-Identifier: GPL-2.0-only
#include "summary-table.h"

#include "../../model/problem/message.h"
#include "../campaign/run-warnings.h"
#include "../results/marks.h"
#include "../results/result-files.h"
#include "note-list.h"
#include "text-grid.h"

#include <algorithm>
#include <cmath>
#include <set>

namespace ns3::fiwi
{

namespace
{

template <typename Predicate>
bool
AnySummary(const CampaignResult& result, const Predicate& holds)
{
    return std::any_of(result.points.begin(), result.points.end(), [&](const PointResult& point) {
        return std::any_of(point.optimizers.begin(), point.optimizers.end(), holds);
    });
}

/// NaN if there is no such metric.
double
MeanOf(const Estimates& metrics, const std::string& key)
{
    const auto metric = metrics.find(key);
    return metric == metrics.end() ? NAN : metric->second.mean;
}

/// An objective that is the planned throughput reads better there, with its unit.
bool
HasObjectiveOfItsOwn(const OptimizerSummary& summary)
{
    const double objective = MeanOf(summary.metrics, "objective");
    const double planned = MeanOf(summary.metrics, "planned_throughput_bps");
    return !std::isnan(objective) && !(std::abs(objective - planned) <= 1e-6 * planned);
}

/// Where users get what they ask for, the index measures the requests, until a plan falls behind.
bool
FairnessTellsPlansApart(const CampaignResult& result)
{
    double least = INFINITY;
    double most = 0;
    for (const PointResult& point : result.points)
    {
        for (const OptimizerSummary& summary : point.optimizers)
        {
            least = std::fmin(least, MeanOf(summary.metrics, "jain_fairness"));
            most = std::fmax(most, MeanOf(summary.metrics, "jain_fairness"));
        }
    }
    return most - least > 0.01 || !WorkloadFixesDemand(result.settings);
}

/// More digits of a tiny share would only widen its column.
std::string
FormatCell(double value, Unit unit, int digits)
{
    return FormatQuantity(value, unit, unit == Unit::RATIO && std::abs(value) < 1e-4 ? 1 : digits);
}

class SummaryGrid
{
  public:
    explicit SummaryGrid(const CampaignResult& result)
        : m_result(result),
          m_metrics(MetricsOf(result)),
          m_letters(result),
          m_grid{OptimizersOf(result), {}}
    {
        result.swept.empty() ? AddAllMetrics(result.points.front()) : AddSweep();
    }

    SummaryTable Get() const
    {
        SummaryTable table{m_grid, {}};
        std::vector<std::string> legend;
        legend.reserve(m_marksShown.size());
        for (const std::string& mark : m_marksShown)
        {
            legend.push_back(m_letters.Before({mark}) + mark);
        }
        if (!legend.empty())
        {
            table.footnotes.push_back("Take care: " + Join(legend) + ". The notes say why.");
        }
        if (m_marksShown.count(PARTIAL_MEAN_MARK) > 0)
        {
            table.footnotes.emplace_back("(n): the mean of only those n runs that had the metric.");
        }
        if (const std::string intervals = DescribeOwnIntervals(m_result); !intervals.empty())
        {
            table.footnotes.push_back("+-: " + intervals);
        }
        return table;
    }

  private:
    /// The metrics by which optimizers are first compared.
    static bool IsMain(const std::string& key)
    {
        return key == "objective" || key == "throughput_bps" || key == "file_delay_mean_s" ||
               key == "planned_throughput_bps";
    }

    std::string LabelWithNature(const MetricInfo& metric) const
    {
        const auto natures = NaturesOf(m_result, metric.key);
        if (natures.empty())
        {
            return metric.label + (m_result.autoValues.count(metric.key) > 0 ? " (auto)" : "");
        }
        const std::string nature = natures.size() == 1 ? natures.begin()->first : "see notes";
        return metric.label + " (" + (nature == "approximation" ? "approx." : nature) + ")";
    }

    size_t ColumnOf(const std::string& optimizer) const
    {
        return std::find(m_grid.columns.begin(), m_grid.columns.end(), optimizer) -
               m_grid.columns.begin();
    }

    /// A row of means, and under it one of their intervals. An entry is a summary or a difference.
    template <typename Entry>
    void AddRows(const std::string& label,
                 const MetricInfo& metric,
                 const std::vector<Entry>& entries)
    {
        TextGrid::Row means{"  " + label, std::vector<std::string>(m_grid.columns.size(), "-")};
        TextGrid::Row intervals{"", std::vector<std::string>(m_grid.columns.size())};
        TextGrid::Row counts = intervals;
        for (const Entry& entry : entries)
        {
            const auto found = entry.metrics.find(metric.key);
            if (found == entry.metrics.end())
            {
                continue;
            }
            const Estimate& estimate = found->second;
            const size_t column = ColumnOf(entry.optimizer);
            const Marks marks = MarksOn(entry.notes, metric.key);
            m_marksShown.insert(marks.begin(), marks.end());
            means.cells[column] =
                m_letters.Before(marks) + FormatCell(estimate.mean, metric.unit, 4);
            if (const double checked = MeanOf(entry.metrics, "checked_packets");
                metric.key == "bound_violations" && checked > 0)
            {
                means.cells[column] += " of " + FormatCell(checked, Unit::NONE, 4);
            }
            if (estimate.halfWidth.value_or(0) > 1e-9 * std::abs(estimate.mean))
            {
                intervals.cells[column] =
                    "+-" + FormatCell(estimate.halfWidth.value_or(0), metric.unit, 2);
            }
            if (estimate.runs < m_result.runs)
            {
                counts.cells[column] = Message('(', estimate.runs, ')');
            }
        }
        m_grid.rows.insert(m_grid.rows.end(), {means, intervals, counts});
    }

    void AddHeading(const std::string& title)
    {
        if (title != m_heading)
        {
            m_heading = title;
            m_grid.rows.push_back({title, {}});
        }
    }

    void AddAllMetrics(const PointResult& point)
    {
        for (const MetricInfo& metric : m_metrics)
        {
            if (IsShown(m_result, metric))
            {
                AddHeading(GroupTitle(metric.group));
                AddRows(LabelWithNature(metric), metric, point.optimizers);
            }
        }
        if (m_result.runs > 1 && m_grid.columns.size() > 1)
        {
            AddDifferences(point);
        }
        TextGrid::Row seconds{"Solver time", {}};
        for (const OptimizerSummary& summary : point.optimizers)
        {
            seconds.cells.push_back(FormatQuantity(summary.solverSeconds, Unit::SECONDS, 2));
        }
        m_grid.rows.push_back(seconds);
    }

    void AddDifferences(const PointResult& point)
    {
        const std::string& baseline = m_grid.columns.front();
        std::vector<PairedDifference> pairs;
        std::copy_if(point.differences.begin(),
                     point.differences.end(),
                     std::back_inserter(pairs),
                     [&](const PairedDifference& pair) { return pair.baseline == baseline; });
        for (const MetricInfo& metric : m_metrics)
        {
            if (IsMain(metric.key) && IsShown(m_result, metric))
            {
                AddHeading("Minus " + baseline + ", run by run");
                AddRows(GroupTitle(metric.group) + ": " + metric.label, metric, pairs);
            }
        }
    }

    void AddSweep()
    {
        const std::set<std::string> beside{"planned_hit_ratio",
                                           "bound_throughput_bps",
                                           "hit_ratio",
                                           "bound_violations"};
        for (const MetricInfo& metric : m_metrics)
        {
            const bool isUsual = IsMain(metric.key) || beside.count(metric.key) > 0 ||
                                 metric.trait == MetricTrait::OF_OWN_SYSTEM;
            if (!(isUsual && IsShown(m_result, metric)) && !ExplainsSweep(m_result, metric.key))
            {
                continue;
            }
            AddHeading(GroupTitle(metric.group) + ": " + LabelWithNature(metric));
            for (const PointResult& point : m_result.points)
            {
                AddRows(DescribePoint(m_result.swept, point.values), metric, point.optimizers);
            }
        }
    }

    const CampaignResult& m_result;
    std::vector<MetricInfo> m_metrics;
    MarkLetters m_letters;
    TextGrid m_grid;
    std::string m_heading;
    Marks m_marksShown;
};

} // namespace

std::vector<std::string>
OptimizersOf(const CampaignResult& result)
{
    std::vector<std::string> names;
    for (const PointResult& point : result.points)
    {
        for (const OptimizerSummary& summary : point.optimizers)
        {
            if (std::count(names.begin(), names.end(), summary.optimizer) == 0)
            {
                names.push_back(summary.optimizer);
            }
        }
    }
    return names;
}

bool
IsShown(const CampaignResult& result, const MetricInfo& metric)
{
    if (metric.key == "objective")
    {
        return AnySummary(result, HasObjectiveOfItsOwn);
    }
    if (metric.key == "jain_fairness")
    {
        return FairnessTellsPlansApart(result);
    }
    return metric.shown || result.autoValues.count(metric.key) > 0;
}

bool
ExplainsSweep(const CampaignResult& result, const std::string& key)
{
    if (key == "unserved_users" || key == "infeasible_plans")
    {
        return AnySummary(result, [&](const OptimizerSummary& summary) {
            return MeanOf(summary.metrics, key) > 0;
        });
    }
    return result.autoValues.count(key) > 0;
}

std::string
DescribeOwnIntervals(const CampaignResult& result)
{
    const auto hasInterval = [](const OptimizerSummary& summary) {
        return std::any_of(summary.metrics.begin(), summary.metrics.end(), [](const auto& metric) {
            return metric.second.halfWidth.has_value();
        });
    };
    return result.runs == 1 && AnySummary(result, hasInterval)
               ? "95% intervals from the run's own batches. They cover that deployment only; "
                 "--runs draws others."
               : "";
}

std::string
SummaryTitle(const CampaignResult& result)
{
    const Settings& settings = result.settings;
    const std::string subject =
        settings.Has("problem") ? settings.GetText("problem") : settings.GetPreset();
    if (result.runs == 1)
    {
        return Message(subject, ", run ", result.firstRun);
    }
    return Message(subject,
                   ", runs ",
                   result.firstRun,
                   " to ",
                   result.firstRun + result.runs - 1,
                   ": means +- their 95% intervals");
}

SummaryTable
MakeSummaryTable(const CampaignResult& result)
{
    return SummaryGrid(result).Get();
}

std::string
FormatSummaryTable(const CampaignResult& result)
{
    if (OptimizersOf(result).empty())
    {
        return "";
    }
    const auto [grid, footnotes] = MakeSummaryTable(result);
    std::string text = WrapText(SummaryTitle(result)) + FormatGrid(grid) + "\n";
    for (const std::string& footnote : footnotes)
    {
        text += WrapText(footnote);
    }
    text += footnotes.empty() ? "" : "\n";
    const std::vector<std::string> notes = CollectNotes(result);
    const size_t shown = std::min<size_t>(notes.size(), 15);
    for (size_t i = 0; i < shown; ++i)
    {
        text += WrapText("- " + notes[i]);
    }
    if (shown < notes.size())
    {
        text += Message("- summary.json has ", notes.size() - shown, " more notes.\n");
    }
    return text + WrapText("All metrics are in " + result.settings.GetText("out"));
}

} // namespace ns3::fiwi
