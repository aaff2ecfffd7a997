// SPDX-License-Identifier: GPL-2.0-only
#include "campaign-plot.h"

#include "../../../model/problem/message.h"
#include "../../campaign/curves.h"
#include "../../results/marks.h"
#include "../../results/result-files.h"
#include "../../settings/setting.h"
#include "../../settings/sweep.h"
#include "../summary-table.h"

#include <algorithm>
#include <cmath>
#include <set>
#include <tuple>

namespace ns3::fiwi
{

namespace
{

/// More markers than this would hide their line.
constexpr size_t MOST_MARKED_POINTS = 20;

/// The label and unit of a setting, a metric or a table's column.
PlotAxis
DescribeKey(const std::string& key)
{
    for (const MetricInfo& metric : AllMetrics())
    {
        if (metric.key == key)
        {
            return {metric.label, metric.unit};
        }
    }
    const std::map<std::string, Unit> endings{{"s", Unit::SECONDS},
                                              {"seconds", Unit::SECONDS},
                                              {"bps", Unit::BITS_PER_SECOND},
                                              {"bytes", Unit::BYTES},
                                              {"w", Unit::WATTS},
                                              {"m", Unit::METRES},
                                              {"hz", Unit::HERTZ},
                                              {"ratio", Unit::RATIO}};
    const auto ending = endings.find(key.substr(key.rfind('_') + 1));
    return {key, ending == endings.end() ? Unit::NONE : ending->second};
}

Unit
UnitOfSwept(const std::string& name)
{
    const Setting* setting = FindSetting(name);
    return setting == nullptr ? Unit::NONE : setting->unit;
}

/// Such as "radius 100m", or "min-max": a choice speaks for itself.
std::string
DescribeSwept(const std::string& name, const std::string& value)
{
    const Setting* setting = FindSetting(name);
    const bool isChoice = setting != nullptr && setting->kind == Setting::Kind::CHOICE;
    return isChoice ? value : name + " " + value;
}

/// The item's place in the list, to whose end it is added if need be.
size_t
PlaceIn(std::vector<std::string>& list, const std::string& item)
{
    const size_t place = std::find(list.begin(), list.end(), item) - list.begin();
    if (place == list.size())
    {
        list.push_back(item);
    }
    return place;
}

class CampaignPlotter
{
  public:
    CampaignPlotter(const PlotRecipe& recipe, const CampaignResult& result)
        : m_recipe(recipe),
          m_result(result),
          m_keys(recipe.Keys()),
          m_plot(recipe.blank)
    {
    }

    Plot Make()
    {
        LabelAxes();
        for (const PointResult& point : m_result.points)
        {
            AddPoint(point);
        }
        FIWI_REFUSE_IF(m_lines.empty(),
                       m_recipe.place << ": the plot " << m_plot.name
                                      << " is empty, as no run gave " << Join(m_keys, " or ")
                                      << " for its optimizers; check where.optimizer, and that "
                                         "measured metrics have mode=packet");
        for (const auto& [line, points] : m_lines)
        {
            m_plot.series.push_back(MakeSeries(line, points));
        }
        m_plot.x.whole =
            std::all_of(m_lines.begin(),
                        m_lines.end(),
                        [](const auto& line) {
                            return std::all_of(line.second.begin(),
                                               line.second.end(),
                                               [](const auto& point) {
                                                   return point.first == std::round(point.first);
                                               });
                        }) &&
            m_plot.x.unit == Unit::NONE;
        m_plot.caption = Caption();
        return m_plot;
    }

  private:
    /// Places in m_keys, m_optimizers and m_conditions. A reference's optimizer is the first.
    using Line = std::tuple<size_t, size_t, size_t>;
    using Points = std::map<double, PlotPoint>;

    void LabelAxes()
    {
        const bool swept = m_recipe.table.empty();
        const PlotAxis x =
            swept ? PlotAxis{m_recipe.x, UnitOfSwept(m_recipe.x)} : DescribeKey(m_recipe.x);
        for (const auto& [axis, known] :
             {std::pair(&m_plot.x, x), {&m_plot.y, DescribeKey(m_keys.front())}})
        {
            axis->unit = known.unit;
            axis->label = axis->label.empty() ? known.label : axis->label;
        }
        for (const SweepAxis& axis : ParseSweep(m_result.settings.GetText("sweep")))
        {
            const auto isWord = [&](const std::string& value) {
                return !SweptNumber(axis.name, value);
            };
            if (swept && axis.name == m_recipe.x &&
                std::any_of(axis.values.begin(), axis.values.end(), isWord))
            {
                m_plot.x.categories = axis.values;
            }
        }
    }

    bool IsWanted(const std::string& name, const std::string& value) const
    {
        const auto wanted = m_recipe.where.find(name);
        return wanted == m_recipe.where.end() ||
               std::count(wanted->second.begin(), wanted->second.end(), value) > 0;
    }

    bool IsFixed(const std::string& name) const
    {
        return m_recipe.where.count(name) > 0 && m_recipe.where.at(name).size() == 1;
    }

    void AddPoint(const PointResult& point)
    {
        double x = 0;
        std::vector<std::string> condition;
        for (size_t axis = 0; axis < point.values.size(); ++axis)
        {
            const std::string& name = m_result.swept[axis];
            const std::string& value = point.values[axis];
            if (!IsWanted(name, value))
            {
                return;
            }
            if (m_recipe.table.empty() && name == m_recipe.x)
            {
                x = m_plot.x.categories.empty()
                        ? SweptNumber(name, value).value()
                        : static_cast<double>(PlaceIn(m_plot.x.categories, value));
            }
            else if (!IsFixed(name) && name != "optimizer")
            {
                condition.push_back(DescribeSwept(name, value));
            }
        }
        for (const OptimizerSummary& summary : point.optimizers)
        {
            if (IsWanted("optimizer", summary.optimizer))
            {
                AddSummary(summary, x, PlaceIn(m_conditions, Join(condition)));
            }
        }
    }

    void AddSummary(const OptimizerSummary& summary, double x, size_t condition)
    {
        const size_t optimizer = PlaceIn(m_optimizers, summary.optimizer);
        for (size_t key = 0; key < m_keys.size(); ++key)
        {
            // A reference does not depend on the plan, and the time to make one is never in doubt.
            const Marks marks = IsReference(key) || m_keys[key] == SOLVER_SECONDS_KEY
                                    ? Marks()
                                    : MarksOn(summary.notes, m_keys[key]);
            for (const auto& [at, estimate] : Read(m_keys[key], summary, x))
            {
                m_lines[{key, IsReference(key) ? 0 : optimizer, condition}].emplace(
                    at,
                    PlotPoint{at, estimate.mean, estimate.halfWidth.value_or(0), 0, marks});
                m_marks.insert(marks.begin(), marks.end());
            }
        }
    }

    std::map<double, Estimate> Read(const std::string& key,
                                    const OptimizerSummary& summary,
                                    double x) const
    {
        if (!m_recipe.table.empty())
        {
            return ReadCurve({m_recipe.table, key, m_recipe.x}, summary);
        }
        if (key == SOLVER_SECONDS_KEY)
        {
            return {{x, Estimate{summary.solverSeconds, std::nullopt, summary.runs}}};
        }
        const auto metric = summary.metrics.find(key);
        if (metric == summary.metrics.end())
        {
            return {};
        }
        return {{x, metric->second}};
    }

    bool IsReference(size_t key) const
    {
        return key >= m_recipe.y.size();
    }

    std::string NameOf(const Line& line) const
    {
        const auto& [key, optimizer, condition] = line;
        std::vector<std::string> parts;
        const auto given = m_recipe.legend.find(m_keys[key]);
        const bool namesKey =
            given != m_recipe.legend.end() || IsReference(key) || m_recipe.y.size() > 1;
        if (!IsReference(key) &&
            (m_optimizers.size() > 1 || (!namesKey && m_conditions.size() == 1)))
        {
            parts.push_back(m_optimizers[optimizer]);
        }
        if (namesKey)
        {
            parts.push_back(given != m_recipe.legend.end() ? given->second
                                                           : DescribeKey(m_keys[key]).label);
        }
        if (!m_conditions[condition].empty())
        {
            parts.push_back(m_conditions[condition]);
        }
        return Join(parts);
    }

    /// The first of optimizer, condition and key that varies gives the colour; the rest, the
    /// dashes.
    PlotSeries MakeSeries(const Line& line, const Points& points) const
    {
        using Style = PlotSeries::Style;
        const auto& [key, optimizer, condition] = line;
        PlotSeries series{NameOf(line)};
        for (const auto& [x, point] : points)
        {
            series.points.push_back(point);
        }
        series.style = m_recipe.style.value_or(
            points.size() > MOST_MARKED_POINTS ? Style::LINE : Style::LINE_POINTS);
        const bool byOptimizer = m_optimizers.size() > 1;
        const bool byCondition = !byOptimizer && m_conditions.size() > 1;
        series.colour = byOptimizer ? optimizer : byCondition ? condition : key;
        if (byCondition ? m_keys.size() > 1 : m_conditions.size() * m_recipe.y.size() > 1)
        {
            series.dash = byCondition ? key : key * m_conditions.size() + condition;
        }
        if (IsReference(key))
        {
            series.style = points.size() > 1 ? Style::LINE : Style::POINTS;
            series.dash = series.dash.value_or(key);
            series.rgb = byCondition ? "" : "#000000";
        }
        return series;
    }

    std::string Caption() const
    {
        std::vector<std::string> sentences;
        if (!m_plot.caption.empty())
        {
            sentences.push_back(m_plot.caption);
        }
        std::vector<std::string> fixed;
        for (const auto& [name, values] : m_recipe.where)
        {
            if (IsFixed(name))
            {
                fixed.push_back(DescribeSwept(name, values.front()));
            }
        }
        if (m_optimizers.size() == 1 && !IsFixed("optimizer"))
        {
            fixed.push_back(DescribeSwept("optimizer", m_optimizers.front()));
        }
        if (!fixed.empty())
        {
            sentences.push_back("With " + Join(fixed) + ".");
        }
        sentences.push_back(
            m_result.runs == 1
                ? "One deployment."
                : Message("Means of ", m_result.runs, " deployments; bars are 95% intervals."));
        if (const std::string own = DescribeOwnIntervals(m_result);
            !own.empty() && m_recipe.table.empty())
        {
            sentences.push_back("Any bars are " + own);
        }
        if (!m_result.autoValues.empty())
        {
            sentences.push_back(DescribeAutoValues(m_result));
        }
        if (!m_marks.empty())
        {
            sentences.push_back("Take care: " + Join(m_marks) + ". The notes say why.");
        }
        if (const std::vector<std::string> absent = FindAbsent(); !absent.empty())
        {
            sentences.push_back("No run gave " + Join(absent, " or ") + ".");
        }
        return Join(sentences, " ");
    }

    /// The keys and optimizers that were asked for and have no line.
    std::vector<std::string> FindAbsent() const
    {
        std::set<std::string> drawn;
        for (const auto& [line, points] : m_lines)
        {
            drawn.insert({m_keys[std::get<0>(line)], m_optimizers[std::get<1>(line)]});
        }
        std::vector<std::string> asked = m_keys;
        if (const auto named = m_recipe.where.find("optimizer"); named != m_recipe.where.end())
        {
            asked.insert(asked.end(), named->second.begin(), named->second.end());
        }
        std::vector<std::string> absent;
        std::copy_if(asked.begin(),
                     asked.end(),
                     std::back_inserter(absent),
                     [&](const std::string& name) { return drawn.count(name) == 0; });
        return absent;
    }

    const PlotRecipe& m_recipe;
    const CampaignResult& m_result;
    std::vector<std::string> m_keys;
    Plot m_plot;
    std::vector<std::string> m_optimizers;
    std::vector<std::string> m_conditions; ///< the other swept values, as the legend gives them
    std::map<Line, Points> m_lines;
    Marks m_marks; ///< on any point
};

} // namespace

Plot
PlotCampaign(const PlotRecipe& recipe, const CampaignResult& result)
{
    return CampaignPlotter(recipe, result).Make();
}

} // namespace ns3::fiwi
