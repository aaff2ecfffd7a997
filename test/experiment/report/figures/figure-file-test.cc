// SPDX-License-Identifier: GPL-2.0-only
#include "experiment/campaign/curves.h"
#include "experiment/report/figures/figure-file.h"
#include "experiment/settings/sweep.h"
#include "model/io/text-file.h"
#include "support/test-errors.h"

#include <cmath>
#include <filesystem>
#include <set>

namespace ns3::fiwi::test
{

TEST(ShippedFigures, AreTheFilesOfTheSourceTree)
{
    std::map<std::string, std::string> sources;
    for (const auto& entry :
         std::filesystem::recursive_directory_iterator(FIWI_SOURCE_DIR "/contrib/fiwi/systems"))
    {
        if (entry.path().extension() == ".toml")
        {
            const FigureFile file(entry.path().filename(), ReadTextFile(entry.path()));
            sources[file.settings.GetPreset() + "-" + file.path] = file.text;
        }
    }
    const std::vector<FigureFile> files = ShippedFigureFiles();
    EXPECT_EQ(files.size(), sources.size());
    for (const FigureFile& file : files)
    {
        EXPECT_EQ(file.text, sources[file.path]);
    }
}

// Reading a file checks its settings and metric keys, and applying options checks its sweep.
TEST(ShippedFigures, HaveSoundPlotsWithNamesOfTheirOwnThatTheManualLists)
{
    const std::string manual = ReadTextFile(FIWI_SOURCE_DIR "/docs/figures.md");
    std::set<std::string> names;
    for (FigureFile& file : ShippedFigureFiles())
    {
        file.ApplyOptions({});
        EXPECT_FALSE(ExpandSweep(file.settings).empty());
        EXPECT_FALSE(file.plots.empty()) << file.path;
        const std::string prefix = file.settings.GetPreset() + "-";
        for (const PlotRecipe& plot : file.plots)
        {
            const std::string& name = plot.blank.name;
            EXPECT_TRUE(names.insert(name).second) << name;
            ASSERT_THAT(name, testing::StartsWith(prefix));
            EXPECT_NE(manual.find('`' + name.substr(prefix.size()) + '`'), std::string::npos)
                << name;
            EXPECT_FALSE(plot.blank.x.label.empty() || plot.blank.y.label.empty()) << name;
        }
    }
}

TEST(ChooseFigures, TakesNamesAndTheirFirstWords)
{
    const auto one = ChooseFigures("cache-buffer-delay-zipf");
    ASSERT_EQ(one.size(), 1);
    ASSERT_EQ(one[0].plots.size(), 1);
    // The campaign is that of the file's other plots too.
    EXPECT_EQ(one[0].settings.GetText("curves"), "iterations:objective:iteration");
    EXPECT_EQ(ChooseFigures("cache-buffer-hit-ratio,fiwi-ofdma-throughput-zipf").size(), 3);
    EXPECT_EQ(ChooseFigures("all").size(), ShippedFigureFiles().size());
    EXPECT_INPUT_ERROR(ChooseFigures("cache-buf"), "\n  fair-hetnet-solver-time\n");
    EXPECT_INPUT_ERROR(ChooseFigures("all,"), "\"\" is no figure");
}

TEST(FigureFile, NamesTheLineOfAFault)
{
    const auto read = [](const std::string& lines) {
        FigureFile("f.toml", "sweep = 'zipf=0,1;radius=50'\n[[plot]]\nname = 'p'\n" + lines)
            .ApplyOptions({});
    };
    const std::string sound = "x = 'zipf'\ny = 'objective'\n";
    EXPECT_NO_THROW(read(sound + "where.radius = '0.05km'"));
    EXPECT_INPUT_ERROR(read("x = 'zipf'"), "f.toml:2: plot: needs");
    EXPECT_INPUT_ERROR(read("x = 'zipf'\ny = 'objectiv'"), "did you mean objective");
    EXPECT_INPUT_ERROR(read("x = 'users'\ny = 'objective'"), "needs a sweep over users");
    EXPECT_INPUT_ERROR(read(sound + "runs = 3"), "f.toml:6: runs: is not a key of [[plot]]");
    EXPECT_INPUT_ERROR(read(sound + "style = 'pie'"), "f.toml:6: style:");
    EXPECT_INPUT_ERROR(read(sound + "title = ['a', 'b']"), "give one value");
    EXPECT_INPUT_ERROR(read(sound + "where.radius = 60"), "the sweep has only 50m");
    EXPECT_INPUT_ERROR(read(sound + "legend.hits = 'h'"), "legend.hits");
    EXPECT_INPUT_ERROR(read(sound + "[[plot]]\nname = 'p'\n" + sound), "a second plot");
    EXPECT_INPUT_ERROR(FigureFile("f.toml", "[[plot]]\nname = '../p'\n" + sound), "file's name");
    EXPECT_INPUT_ERROR(FigureFile("f.toml", "[plot]"), "[[plot]]");
}

TEST(Curves, AverageRowsAndLeaveOutWhatSomeRunsLack)
{
    RunResult run{{OptimizerResult{}}, {}};
    run.optimizers[0].tables["t"] = {{"x", "y"}, {{1, 2}, {1, 4}, {2.5, 7}, {3, NAN}}};
    AddCurves(Settings().Set("curves", "t:y:x"), run);
    EXPECT_EQ(run.optimizers[0].metrics, (Metrics{{"t:y:x=1", 3}, {"t:y:x=2.5", 7}}));
    EXPECT_INPUT_ERROR(AddCurves(Settings().Set("curves", "t:z:x"), run), "it has x, y");
    EXPECT_INPUT_ERROR(AddCurves(Settings().Set("curves", "u:y:x"), run), "it gives t");
    EXPECT_INPUT_ERROR(Settings().Set("curves", "t:y"), "TABLE:Y:X");

    OptimizerSummary summary;
    summary.runs = 2;
    summary.metrics = {{"t:y:x=1", {3, 1, 2}}, {"t:y:x=2.5", {7, std::nullopt, 1}}};
    const auto curve = ReadCurve({"t", "y", "x"}, summary);
    ASSERT_EQ(curve.size(), 1);
    EXPECT_EQ(curve.at(1).mean, 3);
}

} // namespace ns3::fiwi::test
