// SPDX-License-Identifier: GPL-2.0-only
#include "experiment/report/html-page.h"
#include "experiment/results/output-folder.h"
#include "model/io/text-file.h"
#include "support/run-program.h"
#include "support/test-files.h"

#include <cmath>
#include <gmock/gmock.h>

namespace ns3::fiwi::test
{

using testing::HasSubstr;
using testing::Not;

namespace
{

Drawings
DrawIn(const TempFolder& temp, const std::vector<Plot>& plots)
{
    OutputFolder folder(temp.Path());
    return DrawPlots(plots, folder, "plots");
}

TEST(Plot, KeepsBareUnitsInTheDataAndNamesThePrefixOnTheAxis)
{
    const TempFolder temp;
    const Plot plot{"rate",
                    "Rate",
                    {"Radius", Unit::METRES},
                    {"Throughput", Unit::BITS_PER_SECOND},
                    {{"exact", {{50, 2.5e9, 1e8}, {100, 1.25e9, 0}}}},
                    {{"bound", 3e9, false}}};
    const std::string svg = DrawIn(temp, {plot}).svgs.at("rate");
    for (const char* text : {">Radius (m)<", ">Throughput (Gbit/s)<", ">exact<", ">bound<", ">3<"})
    {
        EXPECT_THAT(svg, HasSubstr(text));
    }
    EXPECT_THAT(ReadTextFile(temp.Path("plots/rate.dat")), HasSubstr("50 2500000000 100000000"));
    EXPECT_EQ(RunProgram({"/usr/bin/env", "gnuplot", "-e", "pdf=1", "rate.gp"}, temp.Path("plots"))
                  .status,
              0);
    EXPECT_GT(std::filesystem::file_size(temp.Path("plots/rate.pdf")), 1000U);
}

TEST(Plot, DrawsEveryStyleWhateverTheValues)
{
    const std::vector<std::vector<PlotPoint>> cases{{},
                                                    {{0, 0}},
                                                    {{1, 1, 5}},
                                                    {{NAN, 1}, {1, INFINITY}},
                                                    {{1, 1}, {2, NAN}, {3, NAN}, {4, -1}},
                                                    {{1e-30, 1e30}, {1, 1e-30}},
                                                    {{1, 1}, {1 + 1e-13, 1 + 1e-13}}};
    std::vector<Plot> plots;
    for (const auto& points : cases)
    {
        for (const bool log : {false, true})
        {
            Plot plot{"p" + std::to_string(plots.size()),
                      "",
                      {"x", Unit::SECONDS, log},
                      {"y", Unit::BYTES, log}};
            plot.shade.label = "shade";
            for (int style = 0; style <= static_cast<int>(PlotSeries::Style::SIZED); ++style)
            {
                plot.series.push_back({"s", points, static_cast<PlotSeries::Style>(style)});
            }
            plots.push_back(plot);
        }
    }
    const Drawings drawings = DrawIn(TempFolder(), plots);
    EXPECT_EQ(drawings.failure, "");
    EXPECT_EQ(drawings.svgs.size(), plots.size());
}

TEST(Plot, StacksBarsOnThoseBefore)
{
    constexpr auto stacked = PlotSeries::Style::STACKED_BARS;
    const PlotSource source = FormatPlot(
        {"bars", "", {}, {}, {{"a", {{0, 2}, {1, 3}}, stacked}, {"b", {{1, 7}}, stacked}}});
    EXPECT_THAT(source.data, HasSubstr("# b\n1 7 0 3\n"));
    EXPECT_THAT(source.script, HasSubstr("yrange [0:10.4]"));
}

TEST(Plot, ShowsNamesAsText)
{
    const std::vector<std::pair<std::string, std::string>> names{
        {"`echo ran`", "`echo ran`"},
        {"a\"1'b\\", "a\"1'b\\"},
        {"x_1^{2}@pi~\\n", "x_1^{2}@pi~\\n"},
        {"two\nlines", "two lines"},
        {"</script>&", "&lt;/script>&amp;"},
        {"&#x0;", "&amp;\xE2\x81\xA0#x0;"},
        {"50%s %n#", "50%s %n#"},
        {"caf\xC3\xA9 \xFF", "caf\xC3\xA9 \xEF\xBF\xBD"}};
    for (const auto& [name, shown] : names)
    {
        Plot plot{"names", "T" + name, {"X" + name}, {}, {{"S" + name, {{0, 1}}}}};
        plot.x.categories = {"C" + name};
        const Drawings drawings = DrawIn(TempFolder(), {plot});
        ASSERT_EQ(drawings.failure, "") << name;
        for (const char* place : {">T", ">X", ">S", ">C"})
        {
            EXPECT_TRUE(drawings.svgs.at("names").find(place + shown + "<") != std::string::npos)
                << place << name;
        }
    }
    EXPECT_THROW(FormatPlot({"../up"}), std::invalid_argument);
}

TEST(HtmlPage, ShowsNamesAsText)
{
    const std::string name = "</script><b x=\"";
    HtmlPage page(name);
    page.AddHeading(name);
    page.AddParagraph(name);
    page.AddList({name});
    page.AddListing(name);
    page.AddTable({{name}, {{name, {}}, {name, {name}}, {"", {name}}}});
    Plot plot{"drawn", name};
    plot.caption = name;
    page.AddPlots({plot, {"missing", name}}, {{{"drawn", name}}, ""});
    EXPECT_THAT(page.Format(),
                Not(testing::AnyOf(HasSubstr("</script"), HasSubstr("<b "), HasSubstr("x=\""))));
    EXPECT_THAT(page.Format(), HasSubstr("<h1>&lt;/script&gt;&lt;b x=&quot;</h1>"));
}

} // namespace

} // namespace ns3::fiwi::test
