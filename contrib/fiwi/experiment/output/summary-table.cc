#include "summary-table.h"

#include "../../model/problem/message.h"
#include "result-files.h"
#include "text-grid.h"

#include <algorithm>
#include <cmath>
#include <set>

namespace ns3::fiwi
{

namespace
{

/// The optimizers that gave a figure each nature.
std::map<std::string, std::set<std::string>>
NaturesOf(const CampaignResult& result, const std::string& key)
{
    std::map<std::string, std::set<std::string>> natures;
    for (const PointResult& point : result.points)
    {
        for (const OptimizerSummary& summary : point.optimizers)
        {
            if (const auto nature = summary.natures.find(key); nature != summary.natures.end())
            {
                natures[nature->second].insert(summary.optimizer);
            }
        }
    }
    return natures;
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
          m_figures(FiguresOf(result)),
          m_grid{OptimizersOf(result), {}}
    {
        result.swept.empty() ? AddAllFigures(result.points.front()) : AddSweep();
    }

    SummaryTable Get() const
    {
        return {m_grid,
                m_hasPartial ? "(n): the mean of only those n runs that had the figure." : ""};
    }

  private:
    /// The figures by which optimizers are first compared.
    static bool IsMain(const std::string& key)
    {
        return key == "objective" || key == "throughput_bps" || key == "file_delay_mean_s" ||
               key == "planned_throughput_bps";
    }

    std::string LabelWithNature(const FigureInfo& figure) const
    {
        const auto natures = NaturesOf(m_result, figure.key);
        if (natures.empty())
        {
            return figure.label;
        }
        const std::string nature = natures.size() == 1 ? natures.begin()->first : "see notes";
        return figure.label + " (" + (nature == "approximation" ? "approx." : nature) + ")";
    }

    size_t ColumnOf(const std::string& optimizer) const
    {
        return std::find(m_grid.columns.begin(), m_grid.columns.end(), optimizer) -
               m_grid.columns.begin();
    }

    /// A row of means, and under it one of their intervals. An entry is a summary or a difference.
    template <typename Entry>
    void AddRows(const std::string& label,
                 const FigureInfo& figure,
                 const std::vector<Entry>& entries)
    {
        TextGrid::Row means{"  " + label, std::vector<std::string>(m_grid.columns.size(), "-")};
        TextGrid::Row intervals{"", std::vector<std::string>(m_grid.columns.size())};
        TextGrid::Row counts = intervals;
        for (const Entry& entry : entries)
        {
            const auto found = entry.figures.find(figure.key);
            if (found == entry.figures.end())
            {
                continue;
            }
            const Estimate& estimate = found->second;
            const size_t column = ColumnOf(entry.optimizer);
            means.cells[column] = FormatCell(estimate.mean, figure.unit, 4);
            if (estimate.halfWidth.value_or(0) > 1e-9 * std::abs(estimate.mean))
            {
                intervals.cells[column] =
                    "+-" + FormatCell(estimate.halfWidth.value_or(0), figure.unit, 2);
            }
            if (estimate.runs < m_result.runs)
            {
                counts.cells[column] = Message('(', estimate.runs, ')');
                m_hasPartial = true;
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

    void AddAllFigures(const PointResult& point)
    {
        for (const FigureInfo& figure : m_figures)
        {
            if (IsShown(m_result, figure))
            {
                AddHeading(GroupTitle(figure.group));
                AddRows(LabelWithNature(figure), figure, point.optimizers);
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
        for (const FigureInfo& figure : m_figures)
        {
            if (IsMain(figure.key) && IsShown(m_result, figure))
            {
                AddHeading("Minus " + baseline + ", run by run");
                AddRows(GroupTitle(figure.group) + ": " + figure.label, figure, pairs);
            }
        }
    }

    void AddSweep()
    {
        const std::set<std::string> beside{"planned_hit_ratio",
                                           "bound_throughput_bps",
                                           "hit_ratio"};
        for (const FigureInfo& figure : m_figures)
        {
            if (!(IsMain(figure.key) || beside.count(figure.key) > 0) || !IsShown(m_result, figure))
            {
                continue;
            }
            AddHeading(GroupTitle(figure.group) + ": " + LabelWithNature(figure));
            for (const PointResult& point : m_result.points)
            {
                AddRows(DescribePoint(m_result.swept, point.values), figure, point.optimizers);
            }
        }
    }

    const CampaignResult& m_result;
    std::vector<FigureInfo> m_figures;
    TextGrid m_grid;
    std::string m_heading;
    bool m_hasPartial{false};
};

/// Where one note was made.
struct NoteReach
{
    std::string text;
    std::set<std::string> optimizers{};
    uint64_t runs{0}; ///< summed over those optimizers and all points
};

std::vector<NoteReach>
GatherNotes(const CampaignResult& result)
{
    std::vector<NoteReach> notes;
    std::map<std::string, size_t> places;
    for (const PointResult& point : result.points)
    {
        for (const OptimizerSummary& summary : point.optimizers)
        {
            for (const CountedNote& note : summary.notes)
            {
                const auto [place, isNew] = places.emplace(note.text, notes.size());
                NoteReach& reach =
                    isNew ? notes.emplace_back(NoteReach{note.text}) : notes[place->second];
                reach.optimizers.insert(summary.optimizer);
                reach.runs += note.runs;
            }
        }
    }
    return notes;
}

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
IsShown(const CampaignResult& result, const FigureInfo& figure)
{
    if (figure.key != "objective")
    {
        return figure.shown;
    }
    for (const PointResult& point : result.points)
    {
        for (const OptimizerSummary& summary : point.optimizers)
        {
            const auto objective = summary.figures.find("objective");
            const auto planned = summary.figures.find("planned_throughput_bps");
            if (objective != summary.figures.end() &&
                (planned == summary.figures.end() ||
                 std::abs(objective->second.mean - planned->second.mean) >
                     1e-6 * planned->second.mean))
            {
                return true;
            }
        }
    }
    return false;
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

std::vector<std::string>
CollectNotes(const CampaignResult& result)
{
    std::vector<std::string> notes;
    const uint64_t runs = result.runs * result.points.size();
    if (!result.failures.empty())
    {
        notes.push_back(Message(result.failures.size(),
                                " of ",
                                runs,
                                " runs failed and are left out, which may bias the means."));
    }
    for (const FigureInfo& figure : FiguresOf(result))
    {
        const auto natures = NaturesOf(result, figure.key);
        for (const auto& [nature, optimizers] : natures)
        {
            if (natures.size() > 1)
            {
                notes.push_back(
                    Message(figure.label, ": ", nature, " for ", Join(optimizers), "."));
            }
        }
    }
    const size_t everybody = OptimizersOf(result).size();
    for (const NoteReach& note : GatherNotes(result))
    {
        const uint64_t chances = runs * note.optimizers.size();
        notes.push_back(Message(
            note.optimizers.size() == everybody ? "" : Join(note.optimizers) + ": ",
            note.text,
            note.runs == chances ? "" : Message(" (in ", note.runs, " of ", chances, " results)")));
    }
    return notes;
}

std::string
FormatSummaryTable(const CampaignResult& result)
{
    if (OptimizersOf(result).empty())
    {
        return "";
    }
    const auto [grid, footnote] = MakeSummaryTable(result);
    std::string text = WrapText(SummaryTitle(result)) + FormatGrid(grid) +
                       (footnote.empty() ? "" : "\n" + footnote + "\n") + "\n";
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
    return text + WrapText("All figures are in " + result.settings.GetText("out"));
}

} // namespace ns3::fiwi
