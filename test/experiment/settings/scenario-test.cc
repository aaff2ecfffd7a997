// SPDX-License-Identifier: GPL-2.0-only
#include "experiment/help-text.h"
#include "experiment/settings/command-line.h"
#include "experiment/settings/scenario-file.h"
#include "sample-presets.h"
#include "support/test-errors.h"
#include "support/test-files.h"

namespace ns3::fiwi
{

TEST(ScenarioFile, IsOverriddenByOptionsAndFindsFilesBesideItself)
{
    const test::TempFolder folder;
    const std::string palette = folder.Write("my, palette.csv", "x\n");
    const std::string file = folder.Write("s.toml", R"(scenario = "sample"
radius = 50
cells = 8.0
palette = "my, palette.csv"
names = ["a", "b"]
RngRun = 7
[sweep]
power = [3, "4 W"]
colour = "blue"
[attributes]
"ns3::UniformRandomVariable::Max" = 2.5
)");
    const Settings settings =
        ParseOptions({"--radius=auto", "--scenario=" + file, "--cells=9", "--shiny", "--out=a b"});
    EXPECT_EQ(settings.GetNumber("radius"), 50);
    EXPECT_EQ(settings.GetInteger("cells"), 9);
    EXPECT_EQ(settings.GetText("palette"), palette);
    EXPECT_EQ(settings.GetText("names"), "a,b");
    EXPECT_EQ(settings.GetText("sweep"), "power=3W,4W;colour=blue");
    EXPECT_EQ(settings.GetText("out"), "a b");
    EXPECT_TRUE(settings.GetFlag("shiny"));
    EXPECT_EQ(settings.GetOverrides().at("RngRun"), "7");
    EXPECT_EQ(settings.GetOverrides().at("ns3::UniformRandomVariable::Max"), "2.5");
}

TEST(ScenarioFile, ReadsBackWhatWasWritten)
{
    const test::TempFolder folder;
    Settings settings("sample-wide");
    settings.Set("power", "38dBm")
        .Set("names", "a \"b\"\n\\")
        .Set("RngSeed", "5")
        .Set("ns3::UniformRandomVariable::Max", "3");
    settings.Set("sweep", "palette=" + folder.Write("p.csv", ""));
    const Settings again(folder.Write("s.toml", FormatScenario(settings)));
    EXPECT_EQ(again.GetNumber("power"), settings.GetNumber("power"));
    EXPECT_EQ(again.GetText("names"), settings.GetText("names"));
    EXPECT_EQ(again.GetOverrides(), settings.GetOverrides());
    EXPECT_FALSE(again.WasGiven("radius"));
    EXPECT_EQ(FormatScenario(again), FormatScenario(settings));
}

TEST(ScenarioFile, ErrorsNameTheLine)
{
    const test::TempFolder folder;
    const auto read = [&](const std::string& text) {
        return Settings(folder.Write("s.toml", "preset = 'sample'\n\n" + text));
    };
    EXPECT_INPUT_ERROR(read("radios = 5"),
                       "s.toml:3: radios: no such setting; did you mean radius?");
    EXPECT_INPUT_ERROR(read("radius = nan"), "s.toml:3: radius: \"nan\" is not a number");
    EXPECT_INPUT_ERROR(read("radius = 50m"), "s.toml:3: not valid TOML");
    EXPECT_INPUT_ERROR(read("radius = [1, 2]"), "s.toml:3: radius: give one number");
    EXPECT_INPUT_ERROR(read("format = 2"), "s.toml:3: format");
    EXPECT_INPUT_ERROR(read("scenario = 'sample'"), "keep one");
    EXPECT_INPUT_ERROR(read("[network]\nradius = 5"), "s.toml:3: network: the only tables");
    EXPECT_INPUT_ERROR(read("[sweep]\nradius = [0]"), "s.toml:4: sweep: radius");
    EXPECT_INPUT_ERROR(read("names = " + std::string(100'000, '[')), "s.toml:3: not valid TOML");
    std::string deep;
    for (int level = 0; level < 100'000; ++level)
    {
        deep += "a.";
    }
    EXPECT_INPUT_ERROR(read(deep + "a = 1"), "nested too deeply");
}

TEST(Options, ErrorsNameTheOption)
{
    const auto parse = [](std::vector<std::string> options) {
        options.emplace_back("--scenario=sample");
        return ParseOptions(options);
    };
    EXPECT_INPUT_ERROR(parse({"--cels=3"}), "--cels: no such setting; did you mean cells?");
    EXPECT_INPUT_ERROR(parse({"--cells", "3"}), "--cells: needs a value");
    EXPECT_INPUT_ERROR(parse({"--cells=3", "--cells=4"}), "--cells: is given twice");
    EXPECT_INPUT_ERROR(parse({"--out="}), "--out: is empty");
    EXPECT_INPUT_ERROR(parse({"cells=3"}), "\"cells=3\" is not an option");
    EXPECT_INPUT_ERROR(parse({"--cells=3", "--sweep=cells=1,2"}), "--cells: is also swept");
    EXPECT_INPUT_ERROR(AnswerQuestion("x", {"--PrintAttributes=Nothing"}), "no such class");
}

// sem reads each line's last "--" and last brackets, and passes all those defaults back.
TEST(Options, HelpGivesDefaultsThatChangeNothing)
{
    const std::string help = FormatHelp("x");
    const size_t start = help.find("Program Options:");
    std::istringstream lines(help.substr(start, help.rfind("General Arguments") - start));
    const test::TempFolder folder;
    const std::string file = folder.Write("s.toml", "preset = 'sample'\nruns = 3\nradius = 5");
    std::vector<std::string> options;
    for (std::string line; std::getline(lines, line);)
    {
        if (const size_t dashes = line.rfind("--"); dashes != std::string::npos)
        {
            const std::string name = line.substr(dashes, line.find(':', dashes) - dashes);
            const size_t bracket = line.rfind('[') + 1;
            options.push_back(
                name + "=" +
                (name == "--scenario" ? file : line.substr(bracket, line.size() - bracket - 1)));
        }
    }
    EXPECT_EQ(options.size(), AllSettings().size());
    EXPECT_EQ(FormatScenario(ParseOptions(options)), FormatScenario(Settings(file)));
}

} // namespace ns3::fiwi
