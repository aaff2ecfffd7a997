// SPDX-License-Identifier: GPL-2.0-only
#include "report.h"

#include "../../model/problem/message.h"
#include "../results/output-folder.h"
#include "../results/result-files.h"
#include "../settings/scenario-file.h"
#include "../settings/setting.h"
#include "html-page.h"
#include "note-list.h"
#include "report-plots.h"
#include "summary-table.h"

#include <algorithm>
#include <iostream>

namespace ns3::fiwi
{

namespace
{

const SettingGroup REPORT_SETTINGS(
    "Experiment",
    {Setting::Flag("report", "Write report.html, network.svg and the plots").Fallback("true")});

constexpr size_t MOST_TABLED_POINTS = 200;
constexpr size_t MOST_LISTED_NOTES = 100;

/// The first point that has a result; there always is one.
const PointResult&
ShownPoint(const CampaignResult& result)
{
    return *std::find_if(result.points.begin(),
                         result.points.end() - 1,
                         [](const PointResult& point) { return !point.optimizers.empty(); });
}

std::vector<ReportSection>
MakeSections(const CampaignResult& result)
{
    const PointResult& point = ShownPoint(result);
    const std::string where =
        result.swept.empty() ? "" : "At " + DescribePoint(result.swept, point.values) + ". ";
    const bool hasPositions = !result.settings.Has("problem") &&
                              std::count(result.swept.begin(), result.swept.end(), "problem") == 0;
    const std::string firstRun =
        result.runs == 1 ? "" : Message("Of run ", result.firstRun, " alone. ");
    const std::string allRuns =
        result.runs == 1 ? "" : "Means over the runs, unless a caption says otherwise. ";
    std::vector<ReportSection> sections{PlotSweep(result)};
    const auto add = [&](ReportSection section, const std::string& scope) {
        section.text = where + scope + section.text;
        sections.push_back(std::move(section));
    };
    add(PlotNetwork(point, hasPositions), firstRun);
    add(PlotThroughput(point), allRuns);
    add(PlotDelayDistributions(point), firstRun);
    add(PlotDelayParts(point), allRuns);
    add(PlotConvergence(point), firstRun);
    return sections;
}

void
AddResultsTable(const CampaignResult& result, HtmlPage& page)
{
    page.AddHeading("Results");
    if (result.points.size() > MOST_TABLED_POINTS)
    {
        page.AddParagraph(
            Message("The metrics of all ", result.points.size(), " points are in summary.csv."));
    }
    else
    {
        page.AddParagraph("Planned metrics come from the optimizer's plan, analytic ones from "
                          "formulas, and measured ones from the packets that ns-3 delivered. "
                          "summary.csv has every metric in full precision.");
        const SummaryTable table = MakeSummaryTable(result);
        page.AddTable(table.grid);
        for (const std::string& footnote : table.footnotes)
        {
            page.AddParagraph(footnote);
        }
    }
    std::vector<std::string> notes = CollectNotes(result);
    if (notes.size() > MOST_LISTED_NOTES)
    {
        notes.resize(MOST_LISTED_NOTES);
        notes.emplace_back("summary.json has more notes.");
    }
    page.AddList(notes);
}

} // namespace

void
WriteReport(const CampaignResult& result, OutputFolder& folder)
{
    // A campaign that has grown keeps its other files, and these would show its old results.
    folder.RemoveEarlierOutput([](const std::string& name) {
        return name == "report.html" || name == "network.svg" || name.rfind("plots/", 0) == 0;
    });
    if (!result.settings.GetFlag("report"))
    {
        return;
    }
    const std::vector<ReportSection> sections = MakeSections(result);
    std::vector<Plot> plots;
    for (const ReportSection& section : sections)
    {
        plots.insert(plots.end(), section.plots.begin(), section.plots.end());
    }
    const Drawings drawings = DrawPlots(plots, folder, "plots");
    if (!drawings.failure.empty())
    {
        std::cerr << "report.html: " << drawings.failure << '\n';
    }
    const auto map =
        std::find_if(plots.begin(), plots.end(), [](const Plot& plot) { return plot.isMap; });
    if (map != plots.end() && drawings.svgs.count(map->name) > 0)
    {
        folder.Write("network.svg", drawings.svgs.at(map->name));
    }

    HtmlPage page(SummaryTitle(result));
    page.AddParagraph(drawings.failure);
    AddResultsTable(result, page);
    for (const ReportSection& section : sections)
    {
        if (!section.plots.empty())
        {
            page.AddHeading(section.heading);
            page.AddParagraph(section.text);
            page.AddPlots(section.plots, drawings);
        }
    }
    page.AddHeading("Settings");
    page.AddParagraph(
        "Made by fiwi " FIWI_VERSION " on ns-" FIWI_NS3_RELEASE
        ". These settings are also in scenario.toml, and each plot's script and data in plots/.");
    const std::string scenario = FormatScenario(result.settings);
    page.AddListing(scenario.substr(scenario.find("preset = ")));
    folder.Write("report.html", page.Format());
}

} // namespace ns3::fiwi
