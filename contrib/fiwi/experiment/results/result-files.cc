// SPDX-License-Identifier: GPL-2.0-only
#include "result-files.h"

#include "../../model/problem/message.h"
#include "../settings/setting.h"
#include "csv-row.h"
#include "marks.h"
#include "output-folder.h"

#include "ns3/fiwi-error.h"

#include <algorithm>
#include <cmath>
#include <ostream>

namespace ns3::fiwi
{

namespace
{

/// A run's own marks, and those that its point has from being compared with others.
Marks
MarksOfRun(const PointResult& point, const OptimizerResult& result)
{
    Marks marks;
    for (const Warning& warning : result.warnings)
    {
        marks.insert(warning.mark);
    }
    for (const OptimizerSummary& summary : point.optimizers)
    {
        if (MarksIn(summary.notes).count(UNEQUAL_RATES_MARK) > 0)
        {
            marks.insert(UNEQUAL_RATES_MARK);
        }
    }
    return marks;
}

/// The first run's marks on any column of one of its tables.
Marks
MarksOfTable(const OptimizerSummary& summary, const std::string& stem)
{
    Marks marks;
    if (const auto table = summary.tables.find(stem); table != summary.tables.end())
    {
        for (const std::string& column : table->second.columns)
        {
            // The column delay_s of file-delays holds what the keys call file_delay_*.
            const std::string key =
                column == "delay_s" ? stem.substr(0, stem.find('-')) + "_delay_mean_s" : column;
            marks.merge(FirstRunMarksOn(summary, key));
        }
    }
    return marks;
}

/// Writes the CSV files. Every row starts with the swept values and the optimizer.
class CsvFiles
{
  public:
    explicit CsvFiles(const CampaignResult& result)
        : m_result(result),
          m_metrics(MetricsOf(result))
    {
        for (const PointResult& point : result.points)
        {
            for (const OptimizerSummary& summary : point.optimizers)
            {
                NoteExtraColumns(summary.metrics, summary.runs);
            }
            for (const PairedDifference& pair : point.differences)
            {
                NoteExtraColumns(pair.metrics, pair.runs);
            }
        }
    }

    void WriteSummary(std::ostream& file) const
    {
        file << EstimateHeads(Head().Text("runs")).Line();
        for (const PointResult& point : m_result.points)
        {
            for (const OptimizerSummary& summary : point.optimizers)
            {
                file << EstimateCells(Start(point, summary.optimizer).Number(summary.runs),
                                      summary.metrics)
                            .Text(Join(MarksIn(summary.notes), "; "))
                            .Line();
            }
        }
    }

    void WriteDifferences(std::ostream& file) const
    {
        file << EstimateHeads(Head().Text("baseline").Text("runs")).Line();
        for (const PointResult& point : m_result.points)
        {
            for (const PairedDifference& pair : point.differences)
            {
                file << EstimateCells(
                            Start(point, pair.optimizer).Text(pair.baseline).Number(pair.runs),
                            pair.metrics)
                            .Text(Join(MarksIn(pair.notes), "; "))
                            .Line();
            }
        }
    }

    void WriteRuns(std::ostream& file, const RunSource& runs) const
    {
        CsvRow head = Head().Text("run");
        for (const MetricInfo& metric : m_metrics)
        {
            head.Text(metric.key);
        }
        file << head.Text("marks").Line();
        for (size_t point = 0; point < m_result.points.size(); ++point)
        {
            runs(point, [&](uint64_t rngRun, const RunResult& run) {
                for (const OptimizerResult& result : run.optimizers)
                {
                    file << MetricCells(
                                Start(m_result.points[point], result.optimizer).Number(rngRun),
                                result.metrics)
                                .Text(Join(MarksOfRun(m_result.points[point], result), "; "))
                                .Line();
                }
            });
        }
    }

    /// The columns of each table, gathered over all points and optimizers.
    std::map<std::string, std::vector<std::string>> TableColumns() const
    {
        std::map<std::string, std::vector<std::string>> columns;
        for (const PointResult& point : m_result.points)
        {
            for (const OptimizerSummary& summary : point.optimizers)
            {
                for (const auto& [stem, table] : summary.tables)
                {
                    AddMissing(table.columns, columns[stem]);
                }
            }
        }
        return columns;
    }

    void WriteTable(std::ostream& file,
                    const std::string& stem,
                    const std::vector<std::string>& columns) const
    {
        CsvRow head = Head(columns).Text("run");
        for (const std::string& column : columns)
        {
            head.Text(column);
        }
        const bool isMarked = IsTableMarked(stem);
        file << (isMarked ? head.Text("marks") : head).Line();
        for (const PointResult& point : m_result.points)
        {
            for (const OptimizerSummary& summary : point.optimizers)
            {
                if (const auto table = summary.tables.find(stem); table != summary.tables.end())
                {
                    WriteTableRows(file,
                                   Start(point, summary.optimizer).Number(m_result.firstRun),
                                   table->second,
                                   columns,
                                   isMarked ? std::optional(Join(MarksOfTable(summary, stem), "; "))
                                            : std::nullopt);
                }
            }
        }
    }

  private:
    static void AddMissing(const std::vector<std::string>& names, std::vector<std::string>& known)
    {
        for (const std::string& name : names)
        {
            if (std::count(known.begin(), known.end(), name) == 0)
            {
                known.push_back(name);
            }
        }
    }

    bool IsTableMarked(const std::string& stem) const
    {
        return std::any_of(m_result.points.begin(), m_result.points.end(), [&](const auto& point) {
            return std::any_of(
                point.optimizers.begin(),
                point.optimizers.end(),
                [&](const auto& summary) { return !MarksOfTable(summary, stem).empty(); });
        });
    }

    static void WriteTableRows(std::ostream& file,
                               const CsvRow& start,
                               const ResultTable& table,
                               const std::vector<std::string>& columns,
                               const std::optional<std::string>& marks)
    {
        for (size_t index = 0; index < table.rows.size(); ++index)
        {
            const std::vector<double>& numbers = table.rows[index];
            CsvRow row = start;
            for (const std::string& column : columns)
            {
                if (const auto text = table.texts.find(column); text != table.texts.end())
                {
                    row.Text(text->second.at(index));
                    continue;
                }
                const size_t at = std::find(table.columns.begin(), table.columns.end(), column) -
                                  table.columns.begin();
                row.Number(at < std::min(numbers.size(), table.columns.size()) ? numbers[at] : NAN);
            }
            file << (marks ? row.Text(*marks) : row).Line();
        }
    }

    void NoteExtraColumns(const Estimates& metrics, uint32_t runs)
    {
        for (const auto& [key, estimate] : metrics)
        {
            if (estimate.runs < runs)
            {
                m_partial.insert(key);
            }
            if (m_result.runs > 1 || estimate.halfWidth)
            {
                m_withInterval.insert(key);
            }
        }
    }

    /// A swept setting may have the name of another column, such as `optimizer` or `train`.
    CsvRow Head(const std::vector<std::string>& columns = {}) const
    {
        std::set<std::string> taken(columns.begin(), columns.end());
        taken.insert("optimizer");
        for (const MetricInfo& metric : m_metrics)
        {
            taken.insert(metric.key);
        }
        CsvRow row;
        for (const std::string& name : m_result.swept)
        {
            row.Text(taken.count(name) > 0 ? "swept_" + name : name);
        }
        return row.Text("optimizer");
    }

    CsvRow Start(const PointResult& point, const std::string& optimizer) const
    {
        CsvRow row;
        for (size_t axis = 0; axis < point.values.size(); ++axis)
        {
            const auto number = SweptNumber(m_result.swept[axis], point.values[axis]);
            number ? row.Number(*number) : row.Text(point.values[axis]);
        }
        return row.Text(optimizer);
    }

    CsvRow MetricCells(CsvRow row, const Metrics& metrics) const
    {
        for (const MetricInfo& metric : m_metrics)
        {
            const auto found = metrics.find(metric.key);
            row.Number(found == metrics.end() ? NAN : found->second);
        }
        return row;
    }

    CsvRow EstimateHeads(CsvRow row) const
    {
        for (const MetricInfo& metric : m_metrics)
        {
            row.Text(metric.key);
            if (m_withInterval.count(metric.key) > 0)
            {
                row.Text(metric.key + "_ci95");
            }
            if (m_partial.count(metric.key) > 0)
            {
                row.Text(metric.key + "_runs");
            }
        }
        return row.Text("marks");
    }

    CsvRow EstimateCells(CsvRow row, const Estimates& metrics) const
    {
        for (const MetricInfo& metric : m_metrics)
        {
            const auto found = metrics.find(metric.key);
            const Estimate estimate =
                found == metrics.end() ? Estimate{NAN, std::nullopt, 0} : found->second;
            row.Number(estimate.mean);
            if (m_withInterval.count(metric.key) > 0)
            {
                row.Number(estimate.halfWidth.value_or(NAN));
            }
            if (m_partial.count(metric.key) > 0)
            {
                row.Number(estimate.runs);
            }
        }
        return row;
    }

    const CampaignResult& m_result;
    std::vector<MetricInfo> m_metrics;
    std::set<std::string> m_partial; ///< the keys that some run lacks
    std::set<std::string> m_withInterval;
};

} // namespace

void
WriteResultFiles(const CampaignResult& result, const RunSource& runs, OutputFolder& folder)
{
    for (const auto& [name, text] : result.files)
    {
        folder.Write(name, text);
    }
    const CsvFiles csv(result);
    for (const auto& table : csv.TableColumns())
    {
        folder.Write(table.first + ".csv",
                     [&](std::ostream& file) { csv.WriteTable(file, table.first, table.second); });
    }
    const bool hasPairs =
        std::any_of(result.points.begin(), result.points.end(), [](const PointResult& point) {
            return !point.differences.empty();
        });
    if (result.runs > 1 && hasPairs)
    {
        folder.Write("differences.csv", [&](std::ostream& file) { csv.WriteDifferences(file); });
    }
    folder.Write("runs.csv", [&](std::ostream& file) { csv.WriteRuns(file, runs); });
    folder.Write("summary.csv", [&](std::ostream& file) { csv.WriteSummary(file); });
    folder.Write("summary.json", FormatSummaryJson(result));
}

std::vector<MetricInfo>
MetricsOf(const CampaignResult& result)
{
    std::set<std::string> keys;
    for (const PointResult& point : result.points)
    {
        for (const OptimizerSummary& summary : point.optimizers)
        {
            for (const auto& [key, estimate] : summary.metrics)
            {
                keys.insert(key);
            }
        }
    }
    std::vector<MetricInfo> metrics;
    for (const MetricInfo& metric : AllMetrics())
    {
        if (keys.erase(metric.key) > 0)
        {
            metrics.push_back(metric);
        }
    }
    for (const std::string& key : keys)
    {
        metrics.push_back({key, key, Unit::NONE, "", false});
    }
    return metrics;
}

std::optional<double>
SweptNumber(const std::string& name, const std::string& value)
{
    const Setting* setting = FindSetting(name);
    try
    {
        return ParseQuantity(value, setting == nullptr ? Unit::NONE : setting->unit);
    }
    catch (const InputError&)
    {
        return std::nullopt;
    }
}

std::string
DescribePoint(const std::vector<std::string>& swept, const std::vector<std::string>& values)
{
    std::string text;
    for (size_t axis = 0; axis < swept.size(); ++axis)
    {
        text += (axis == 0 ? "" : " ") + swept[axis] + "=" + values[axis];
    }
    return text;
}

} // namespace ns3::fiwi
