// SPDX-License-Identifier: GPL-2.0-only
#include "figure-file.h"

#include "../../../model/io/comma-list.h"
#include "../../../model/problem/message.h"
#include "../../campaign/curves.h"
#include "../../settings/command-line.h"
#include "../../settings/setting.h"
#include "../../settings/sweep.h"

#include "ns3/fiwi-error.h"

#include <algorithm>
#include <set>

namespace ns3::fiwi
{

namespace
{

/// By the files' names.
std::map<std::string, std::string>&
ShippedFigureTexts()
{
    static std::map<std::string, std::string> texts;
    return texts;
}

bool
NamesFigure(const std::string& word, const std::string& name)
{
    return word == "all" || (name + "-").rfind(word + "-", 0) == 0;
}

void
RequireFigure(const std::string& word, const std::vector<FigureFile>& files)
{
    std::vector<std::string> names;
    for (const FigureFile& file : files)
    {
        for (const PlotRecipe& plot : file.plots)
        {
            if (NamesFigure(word, plot.blank.name))
            {
                return;
            }
            names.push_back(plot.blank.name);
        }
    }
    std::sort(names.begin(), names.end());
    throw InputError(
        Message("--figure: \"",
                word,
                "\" is no figure",
                SuggestNearest(word, names),
                "\nGive all, or one of these, or its first words, such as a preset:\n  ",
                Join(names, "\n  ")));
}

/// Every plot's curves are kept, drawn or not, so that all can share the stored runs.
void
KeepCurves(const std::vector<PlotRecipe>& plots, Settings& settings)
{
    std::set<std::string> curves;
    for (const PlotRecipe& plot : plots)
    {
        for (const std::string& key : plot.table.empty() ? std::vector<std::string>() : plot.Keys())
        {
            curves.insert(CurveName{plot.table, key, plot.x}.Format());
        }
    }
    if (settings.Has("curves"))
    {
        curves.insert(settings.GetText("curves"));
    }
    if (!curves.empty())
    {
        settings.Set("curves", Join(curves, ","));
    }
}

} // namespace

FigureFile::FigureFile(std::string filePath, std::string fileText)
    : path(std::move(filePath)),
      text(std::move(fileText))
{
    const Scenario scenario = ParseScenario(path, text);
    settings = scenario.settings;
    FIWI_REFUSE_IF(settings.Has("figure"),
                   path + ": figure: is an option only; a file has [[plot]] tables instead");
    std::set<std::string> names;
    for (const WrittenTable& table : scenario.plots)
    {
        const PlotRecipe& plot = plots.emplace_back(ReadPlotRecipe(path, table));
        FIWI_REFUSE_IF(!names.insert(plot.blank.name).second,
                       plot.place << ": a second plot is named " << plot.blank.name
                                  << "; rename it");
    }
    KeepCurves(plots, settings);
}

void
FigureFile::ApplyOptions(const std::vector<std::string>& options)
{
    settings = ParseOptions(options, settings);
    if (FindOption(options, "curves"))
    {
        KeepCurves(plots, settings);
    }
    // An option that replaces the optimizers or the sweep also replaces a plot's choice among them.
    std::set<std::string> swept;
    for (const SweepAxis& axis : ParseSweep(settings.GetText("sweep")))
    {
        swept.insert(axis.name);
    }
    const auto isReplaced = [&](const std::string& name) {
        return name == "optimizer" ? FindOption(options, name).has_value()
                                   : FindOption(options, "sweep") && swept.count(name) == 0;
    };
    for (PlotRecipe& plot : plots)
    {
        for (auto choice = plot.where.begin(); choice != plot.where.end();)
        {
            choice = isReplaced(choice->first) ? plot.where.erase(choice) : std::next(choice);
        }
        RequirePlottable(plot, settings);
    }
}

FigureFileDeclaration::FigureFileDeclaration(std::map<std::string, std::string> texts)
{
    ShippedFigureTexts().merge(texts);
}

std::vector<FigureFile>
ShippedFigureFiles()
{
    std::vector<FigureFile> files;
    for (const auto& [name, text] : ShippedFigureTexts())
    {
        files.emplace_back(name, text);
    }
    return files;
}

std::vector<FigureFile>
ChooseFigures(const std::string& names)
{
    std::vector<FigureFile> files = ShippedFigureFiles();
    std::vector<std::string> words;
    for (const std::string& word : SplitCommaList(names))
    {
        RequireFigure(words.emplace_back(word), files);
    }
    const auto isUnwanted = [&](const PlotRecipe& plot) {
        return std::none_of(words.begin(), words.end(), [&](const std::string& word) {
            return NamesFigure(word, plot.blank.name);
        });
    };
    std::vector<FigureFile> chosen;
    for (FigureFile& file : files)
    {
        file.plots.erase(std::remove_if(file.plots.begin(), file.plots.end(), isUnwanted),
                         file.plots.end());
        if (!file.plots.empty())
        {
            chosen.push_back(std::move(file));
        }
    }
    return chosen;
}

} // namespace ns3::fiwi
