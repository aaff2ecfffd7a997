#include "result-files.h"

#include "../settings/setting.h"
#include "csv-row.h"
#include "output-folder.h"

#include "ns3/fiwi-error.h"

#include <algorithm>
#include <cmath>
#include <ostream>

namespace ns3::fiwi
{

namespace
{

/// Writes the CSV files. Every row starts with the swept values and the optimizer.
class CsvFiles
{
  public:
    explicit CsvFiles(const CampaignResult& result)
        : m_result(result),
          m_figures(FiguresOf(result))
    {
        for (const PointResult& point : result.points)
        {
            for (const OptimizerSummary& summary : point.optimizers)
            {
                NotePartialFigures(summary.figures, summary.runs);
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
                                      summary.figures)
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
                            pair.figures)
                            .Line();
            }
        }
    }

    void WriteRuns(std::ostream& file, const RunSource& runs) const
    {
        CsvRow head = Head().Text("run");
        for (const FigureInfo& figure : m_figures)
        {
            head.Text(figure.key);
        }
        file << head.Line();
        for (size_t point = 0; point < m_result.points.size(); ++point)
        {
            runs(point, [&](uint64_t rngRun, const RunResult& run) {
                for (const OptimizerResult& result : run.optimizers)
                {
                    file << FigureCells(
                                Start(m_result.points[point], result.optimizer).Number(rngRun),
                                result.figures)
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
        file << head.Line();
        for (const PointResult& point : m_result.points)
        {
            for (const OptimizerSummary& summary : point.optimizers)
            {
                if (const auto table = summary.tables.find(stem); table != summary.tables.end())
                {
                    WriteTableRows(file,
                                   Start(point, summary.optimizer).Number(m_result.firstRun),
                                   table->second,
                                   columns);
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

    static void WriteTableRows(std::ostream& file,
                               const CsvRow& start,
                               const ResultTable& table,
                               const std::vector<std::string>& columns)
    {
        for (const std::vector<double>& numbers : table.rows)
        {
            CsvRow row = start;
            for (const std::string& column : columns)
            {
                const size_t at = std::find(table.columns.begin(), table.columns.end(), column) -
                                  table.columns.begin();
                row.Number(at < std::min(numbers.size(), table.columns.size()) ? numbers[at] : NAN);
            }
            file << row.Line();
        }
    }

    void NotePartialFigures(const Estimates& figures, uint32_t runs)
    {
        for (const auto& [key, estimate] : figures)
        {
            if (estimate.runs < runs)
            {
                m_partial.insert(key);
            }
        }
    }

    /// A swept setting may have the name of another column, such as `optimizer` or `train`.
    CsvRow Head(const std::vector<std::string>& columns = {}) const
    {
        std::set<std::string> taken(columns.begin(), columns.end());
        taken.insert("optimizer");
        for (const FigureInfo& figure : m_figures)
        {
            taken.insert(figure.key);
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

    CsvRow FigureCells(CsvRow row, const Figures& figures) const
    {
        for (const FigureInfo& figure : m_figures)
        {
            const auto found = figures.find(figure.key);
            row.Number(found == figures.end() ? NAN : found->second);
        }
        return row;
    }

    CsvRow EstimateHeads(CsvRow row) const
    {
        for (const FigureInfo& figure : m_figures)
        {
            row.Text(figure.key);
            if (m_result.runs > 1)
            {
                row.Text(figure.key + "_ci95");
            }
            if (m_partial.count(figure.key) > 0)
            {
                row.Text(figure.key + "_runs");
            }
        }
        return row;
    }

    CsvRow EstimateCells(CsvRow row, const Estimates& figures) const
    {
        for (const FigureInfo& figure : m_figures)
        {
            const auto found = figures.find(figure.key);
            const Estimate estimate =
                found == figures.end() ? Estimate{NAN, std::nullopt, 0} : found->second;
            row.Number(estimate.mean);
            if (m_result.runs > 1)
            {
                row.Number(estimate.halfWidth.value_or(NAN));
            }
            if (m_partial.count(figure.key) > 0)
            {
                row.Number(estimate.runs);
            }
        }
        return row;
    }

    const CampaignResult& m_result;
    std::vector<FigureInfo> m_figures;
    std::set<std::string> m_partial; ///< the keys that some run lacks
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

std::vector<FigureInfo>
FiguresOf(const CampaignResult& result)
{
    std::set<std::string> keys;
    for (const PointResult& point : result.points)
    {
        for (const OptimizerSummary& summary : point.optimizers)
        {
            for (const auto& [key, estimate] : summary.figures)
            {
                keys.insert(key);
            }
        }
    }
    std::vector<FigureInfo> figures;
    for (const FigureInfo& figure : AllFigures())
    {
        if (keys.erase(figure.key) > 0)
        {
            figures.push_back(figure);
        }
    }
    for (const std::string& key : keys)
    {
        figures.push_back({key, key, Unit::NONE, "", false});
    }
    return figures;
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
