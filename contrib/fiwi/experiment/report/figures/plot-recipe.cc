// SPDX-License-Identifier: GPL-2.0-only
#include "plot-recipe.h"

#include "../../../model/problem/message.h"
#include "../../results/metric-catalog.h"
#include "../../settings/setting.h"
#include "../../settings/sweep.h"

#include "ns3/fiwi-error.h"

#include <algorithm>

namespace ns3::fiwi
{

namespace
{

const std::string&
OnlyValue(const WrittenEntry& entry)
{
    FIWI_REFUSE_IF(entry.values.size() != 1, entry.key + ": give one value, not a list");
    return entry.values.front();
}

template <typename Value>
Value
ChooseValue(const WrittenEntry& entry, const std::map<std::string, Value>& choices)
{
    std::vector<std::string> words;
    for (const auto& [word, value] : choices)
    {
        if (word == OnlyValue(entry))
        {
            return value;
        }
        words.push_back(word);
    }
    throw InputError(
        Message(entry.key, ": \"", OnlyValue(entry), "\" is not one of ", Join(words)));
}

void
ReadPlotEntry(const WrittenEntry& entry, PlotRecipe& recipe)
{
    using Style = PlotSeries::Style;
    Plot& blank = recipe.blank;
    const std::map<std::string, std::string*> texts{{"name", &blank.name},
                                                    {"title", &blank.title},
                                                    {"caption", &blank.caption},
                                                    {"xLabel", &blank.x.label},
                                                    {"yLabel", &blank.y.label},
                                                    {"table", &recipe.table},
                                                    {"x", &recipe.x}};
    const std::string& key = entry.key;
    const std::string inner = key.substr(key.find('.') + 1);
    if (texts.count(key) > 0)
    {
        *texts.at(key) = OnlyValue(entry);
    }
    else if (key == "y" || key == "reference")
    {
        (key == "y" ? recipe.y : recipe.references) = entry.values;
    }
    else if (key == "xLog" || key == "yLog")
    {
        (key == "xLog" ? blank.x : blank.y).log =
            ChooseValue<bool>(entry, {{"true", true}, {"false", false}});
    }
    else if (key == "style")
    {
        recipe.style = ChooseValue<Style>(entry,
                                          {{"lines", Style::LINE},
                                           {"points", Style::POINTS},
                                           {"both", Style::LINE_POINTS},
                                           {"bars", Style::BARS}});
    }
    else if (key == "legend." + inner)
    {
        recipe.legend[inner] = OnlyValue(entry);
    }
    else if (key == "where." + inner)
    {
        recipe.where[inner] = ParseSweep(FormatSweep({{inner, entry.values}})).front().values;
    }
    else
    {
        throw InputError(key + ": is not a key of [[plot]], which has name, title, caption, x, y, "
                               "reference, table, where.SETTING, legend.KEY, xLabel, yLabel, xLog, "
                               "yLog and style; settings belong above the first table");
    }
}

void
RequireDeclaredMetric(const std::string& key)
{
    std::vector<std::string> known{SOLVER_SECONDS_KEY};
    for (const MetricInfo& metric : AllMetrics())
    {
        known.push_back(metric.key);
    }
    FIWI_REFUSE_IF(std::count(known.begin(), known.end(), key) == 0,
                   "plot: \"" << key << "\" is not a metric that --PrintSettings lists"
                              << SuggestNearest(key, known));
}

void
RequireComplete(const PlotRecipe& recipe)
{
    const std::string& name = recipe.blank.name;
    FIWI_REFUSE_IF(name.empty() || recipe.x.empty() || recipe.y.empty(),
                   "plot: needs a name, an x and a y");
    FIWI_REFUSE_IF(name != PlotStem(name),
                   "plot: \"" << name << "\" will not do as a file's name; try " << PlotStem(name));
    const std::vector<std::string> keys = recipe.Keys();
    if (recipe.table.empty())
    {
        std::for_each(keys.begin(), keys.end(), RequireDeclaredMetric);
    }
    for (const auto& [key, text] : recipe.legend)
    {
        FIWI_REFUSE_IF(std::count(keys.begin(), keys.end(), key) == 0,
                       "plot: legend." << key << " is for none of " << Join(keys));
    }
}

} // namespace

std::vector<std::string>
PlotRecipe::Keys() const
{
    std::vector<std::string> keys = y;
    keys.insert(keys.end(), references.begin(), references.end());
    return keys;
}

PlotRecipe
ReadPlotRecipe(const std::string& path, const WrittenTable& table)
{
    PlotRecipe recipe;
    recipe.place = Message(path, ":", table.line);
    uint32_t line = table.line;
    try
    {
        for (const WrittenEntry& entry : table.entries)
        {
            line = entry.line;
            ReadPlotEntry(entry, recipe);
        }
        line = table.line;
        RequireComplete(recipe);
    }
    catch (const InputError& error)
    {
        throw InputError(Message(path, ":", line, ": ", error.what()));
    }
    return recipe;
}

void
RequirePlottable(const PlotRecipe& recipe, const Settings& settings)
{
    const Sweep sweep = ParseSweep(settings.GetText("sweep"));
    const auto sweptValues = [&](const std::string& name) -> const std::vector<std::string>& {
        const auto axis = std::find_if(sweep.begin(), sweep.end(), [&](const SweepAxis& swept) {
            return swept.name == name;
        });
        FIWI_REFUSE_IF(axis == sweep.end(),
                       recipe.place << ": the plot " << recipe.blank.name << " needs a sweep over "
                                    << name << ", but the sweep is " << FormatSweep(sweep));
        return axis->values;
    };
    if (recipe.table.empty())
    {
        sweptValues(recipe.x);
    }
    for (const auto& [name, wanted] : recipe.where)
    {
        // Which optimizers run is known only afterwards.
        if (name == "optimizer")
        {
            continue;
        }
        const std::vector<std::string>& values = sweptValues(name);
        for (const std::string& value : wanted)
        {
            FIWI_REFUSE_IF(std::count(values.begin(), values.end(), value) == 0,
                           recipe.place << ": the plot " << recipe.blank.name << " is for " << name
                                        << "=" << value << ", but the sweep has only "
                                        << Join(values));
        }
    }
}

} // namespace ns3::fiwi
