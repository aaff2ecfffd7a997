// SPDX-License-Identifier: GPL-2.0-only
#include "figure-job.h"

#include "../../../model/io/text-file.h"
#include "../../../model/problem/message.h"
#include "../../campaign/campaign-plan.h"
#include "../../campaign/cluster.h"
#include "../../results/output-folder.h"
#include "../../settings/command-line.h"
#include "../../settings/setting.h"
#include "../html-page.h"
#include "../note-list.h"
#include "../summary-table.h"
#include "campaign-plot.h"
#include "figure-file.h"

#include "ns3/fiwi-error.h"

#include <iostream>

namespace ns3::fiwi
{

namespace
{

constexpr const char* FIGURES_FOLDER = "figures";
constexpr const char* FIGURES_PAGE = "index.html";

std::optional<FigureFile>
ReadOwnFigureFile(const std::vector<std::string>& options)
{
    const auto scenario = FindOption(options, "scenario");
    std::error_code absent;
    if (!scenario || AllPresets().count(*scenario) > 0 ||
        !std::filesystem::is_regular_file(*scenario, absent))
    {
        return std::nullopt;
    }
    return FigureFile(*scenario, ReadTextFile(*scenario));
}

/// Such as "15 points, 1000 deployments each".
std::string
DescribeEffort(const CampaignPlan& plan)
{
    const size_t points = plan.points.size();
    return Message(points,
                   points == 1 ? " point, " : " points, ",
                   plan.runs,
                   plan.runs == 1 ? " deployment" : " deployments",
                   points == 1 ? "" : " each");
}

/// The plots of one command, and the page that shows them all.
class FigureIndex
{
  public:
    FigureIndex(std::string out, const std::vector<std::string>& options)
        : m_out(std::move(out)),
          m_page("fiwi figures")
    {
        m_page.AddParagraph(Message("Made with ",
                                    Join(options, " "),
                                    ". Each figure's SVG file, data and gnuplot script are in ",
                                    FIGURES_FOLDER,
                                    "/."));
    }

    /// Writes the page anew each time, so that a command which is stopped leaves what it finished.
    void Add(const FigureFile& file, const CampaignResult& result)
    {
        std::vector<Plot> plots;
        for (const PlotRecipe& recipe : file.plots)
        {
            plots.push_back(PlotCampaign(recipe, result));
        }
        OutputFolder folder(m_out);
        const Drawings drawings = DrawPlots(plots, folder, FIGURES_FOLDER);
        m_page.AddHeading(std::filesystem::path(file.path).stem());
        m_page.AddParagraph(Message(file.path,
                                    ": ",
                                    DescribeEffort(CampaignPlan(result.settings)),
                                    ". All numbers are in ",
                                    result.settings.GetText("out"),
                                    "."));
        m_page.AddPlots(plots, drawings);
        m_page.AddList(CollectNotes(result));
        folder.Write(FIGURES_PAGE, m_page.Format());
        for (const auto& [name, svg] : drawings.svgs)
        {
            std::cout << "  " << (m_out / FIGURES_FOLDER / name).string() << ".svg\n";
        }
        std::cerr << drawings.failure << (drawings.failure.empty() ? "" : "\n");
    }

    void Announce() const
    {
        std::cout << "The figures are on one page in " << (m_out / FIGURES_PAGE).string() << "\n";
    }

  private:
    std::filesystem::path m_out;
    HtmlPage m_page;
};

/// Checks all the files before the first of them runs.
std::vector<FigureFile>
PrepareShippedFigures(const std::string& names, const std::vector<std::string>& options)
{
    FIWI_REFUSE_IF(FindOption(options, "scenario") || FindOption(options, "problem"),
                   "--figure: brings its own scenario; leave out --scenario and --problem");
    std::vector<FigureFile> files = ChooseFigures(names);
    for (FigureFile& file : files)
    {
        try
        {
            file.ApplyOptions(options);
            ExpandSweep(file.settings);
        }
        catch (const InputError& error)
        {
            throw InputError(
                Message(error.what(), " (for the figure ", file.plots.front().blank.name, ")"));
        }
    }
    return files;
}

/// Each shipped file has a campaign folder of its own, which also gets a copy of the file.
std::optional<CampaignResult>
RunShippedFile(const FigureFile& file, const CampaignOptions& usual)
{
    CampaignOptions options = usual;
    options.outIsDefault = !file.settings.WasGiven("out");
    options.addFiles = [&](const CampaignResult& result, OutputFolder& folder) {
        folder.Write(file.path, file.text);
        if (usual.addFiles)
        {
            usual.addFiles(result, folder);
        }
    };
    const std::filesystem::path out = file.settings.GetText("out");
    const Settings settings =
        Settings(file.settings)
            .Set("out", out / "campaigns" / std::filesystem::path(file.path).stem());
    if (cluster::Rank() == 0)
    {
        std::cout << file.path << ": " << DescribeEffort(CampaignPlan(settings)) << "\n"
                  << std::flush;
    }
    return RunCampaign(settings, options);
}

} // namespace

bool
AsksForFigures(const std::vector<std::string>& options)
{
    if (FindOption(options, "figure"))
    {
        return true;
    }
    const auto file = ReadOwnFigureFile(options);
    return file && !file->plots.empty();
}

void
MakeFigures(const std::vector<std::string>& options,
            const CampaignOptions& campaign,
            const std::function<void(const CampaignResult&)>& finished)
{
    const auto names = FindOption(options, "figure");
    std::vector<FigureFile> files = names ? PrepareShippedFigures(*names, options)
                                          : std::vector{ReadOwnFigureFile(options).value()};
    if (!names)
    {
        files.front().ApplyOptions(options);
    }
    FigureIndex index(files.front().settings.GetText("out"), options);
    for (const FigureFile& file : files)
    {
        if (const auto result =
                names ? RunShippedFile(file, campaign) : RunCampaign(file.settings, campaign))
        {
            std::cout << (names ? "" : FormatSummaryTable(*result));
            finished(*result);
            index.Add(file, *result);
        }
    }
    if (cluster::Rank() == 0)
    {
        index.Announce();
    }
}

} // namespace ns3::fiwi
