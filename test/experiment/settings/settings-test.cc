// SPDX-License-Identifier: GPL-2.0-only
#include "experiment/settings/sweep.h"
#include "sample-presets.h"
#include "support/test-errors.h"
#include "support/test-files.h"

#include "ns3/fiwi-settings.h"

namespace ns3::fiwi
{

TEST(Settings, ValueComesFromOptionThenPresetThenItsBaseThenFallback)
{
    Settings settings("sample-wide");
    settings.Set("power", "30dBm").Set("power", "auto").Set("zipf", "0.80");
    EXPECT_EQ(settings.GetNumber("power"), 1);
    EXPECT_EQ(settings.GetNumber("radius"), 1000);
    EXPECT_EQ(settings.GetInteger("cells"), 4);
    EXPECT_EQ(settings.GetText("colour"), "red");
    EXPECT_TRUE(settings.WasGiven("power"));
    EXPECT_FALSE(settings.WasGiven("zipf"));
    EXPECT_FALSE(settings.Has("buffer"));
    EXPECT_TRUE(settings.Set("buffer", "1MB").Has("buffer"));
    EXPECT_EQ(settings.Set("cells", "16.0").GetInteger("cells"), 16);
    EXPECT_TRUE(settings.Set("shiny", "True").GetFlag("shiny"));
}

TEST(Settings, BadValuesAreNamed)
{
    Settings settings("sample");
    EXPECT_INPUT_ERROR(settings.Set("radius", "-5"),
                       "radius: -5 is out of range; give 1m to 100km");
    EXPECT_INPUT_ERROR(settings.Set("cells", "2.5"), "cells: 2.5 is not a whole number");
    EXPECT_INPUT_ERROR(settings.Set("colour", "green"), "not one of red, blue");
    EXPECT_INPUT_ERROR(settings.Set("shiny", "maybe"), "neither true nor false");
    EXPECT_INPUT_ERROR(settings.Set("power", ""), "power: is empty");
    EXPECT_INPUT_ERROR(settings.Set("palette", "/no/such.csv"), "/no/such.csv: cannot be read");
    EXPECT_INPUT_ERROR(settings.Set("raduis", "5"), "did you mean radius?");
    EXPECT_INPUT_ERROR(Settings("nonsense"), "neither a file nor one of");
}

TEST(Settings, NothingIsSilentlyIgnored)
{
    EXPECT_INPUT_ERROR(Settings("sample").Set("zipf", "1"), "zipf: does not apply");
    Settings shaded("sample");
    shaded.Set("shade", "1");
    EXPECT_INPUT_ERROR(ExpandSweep(shaded), "shade: has an effect only with colour=blue");
    EXPECT_EQ(ExpandSweep(shaded.Set("sweep", "colour=red,blue")).size(), 2);
    EXPECT_INPUT_ERROR(ExpandSweep(Settings("sample").Set("sweep", "shade=0.5,1")), "only with");
}

TEST(Settings, ProblemFileReplacesTheDeployment)
{
    const test::TempFolder folder;
    const std::string problem = folder.Write("p.json", R"({"kind": "sample-kind"})");
    Settings settings("sample-wide");
    settings.Set("problem", problem);
    EXPECT_EQ(settings.GetPreset(), "sample-wide");
    EXPECT_FALSE(settings.Has("radius"));
    EXPECT_INPUT_ERROR(settings.Set("cells", "4"), "cells: does not apply with a problem");
    EXPECT_INPUT_ERROR(Settings("sample").Set("cells", "5").Set("problem", problem), "cells: ");
    EXPECT_INPUT_ERROR(Settings("sample-other").Set("problem", problem), "poses other-kind");
    EXPECT_INPUT_ERROR(
        Settings("sample").Set("problem", folder.Write("q.json", R"({"kind": "x"})")),
        "q.json: kind");
}

TEST(Settings, AttributesAreCheckedWithoutAborting)
{
    Settings settings("sample");
    const std::string type = "ns3::UniformRandomVariable::";
    EXPECT_INPUT_ERROR(settings.Set(type + "Max", "much"), "\"much\" is not a valid value");
    EXPECT_INPUT_ERROR(settings.Set(type + "Top", "1"), "the class has Min, Max");
    EXPECT_INPUT_ERROR(settings.Set(type + "Stream", "1"), "set ns3::RandomVariableStream::Stream");
    EXPECT_INPUT_ERROR(settings.Set("ns3::Nothing::Max", "1"), "no class ns3::Nothing");
    EXPECT_INPUT_ERROR(settings.Set("RngSeed", "0"), "RngSeed: 0 is out of range");
    EXPECT_INPUT_ERROR(settings.Set("RngRun", "-1"), "RngRun: -1 is out of range");
    EXPECT_INPUT_ERROR(settings.Set("SchedulerType", "ns3::Nothing"), "SchedulerType: ");
    EXPECT_EQ(settings.Set("ns3::ZipfRandomVariable::N", "16.0").GetOverrides().begin()->second,
              "16");
}

TEST(Sweep, GivesEveryCombination)
{
    const auto points =
        ExpandSweep(Settings("sample").Set("sweep", " radius = 50, 0.2km ; names=a\\,b,c,auto;"));
    ASSERT_EQ(points.size(), 6);
    EXPECT_EQ(points[3].settings.GetNumber("radius"), 200);
    EXPECT_EQ(points[3].settings.GetText("names"), "a,b");
    EXPECT_THAT(points[1].values, testing::ElementsAre("50m", "c"));
    EXPECT_FALSE(points[2].settings.Has("names"));
}

TEST(Sweep, RefusesWhatCannotBeSwept)
{
    EXPECT_INPUT_ERROR(ParseSweep("radius"), "sweep: \"radius\" is not name=values");
    EXPECT_INPUT_ERROR(ParseSweep("radius=50,,60"), "sweep: radius: is empty");
    EXPECT_INPUT_ERROR(ParseSweep("radius=50,50m"), "twice");
    EXPECT_INPUT_ERROR(ParseSweep("radius=50;radius=60"), "twice");
    EXPECT_INPUT_ERROR(ParseSweep("runs=1,2"), "runs cannot be swept");
    std::string huge;
    for (const char* name : {"radius", "cells", "power", "users", "files"})
    {
        huge.append(name).append("=1,2,3,4,5,6,7;");
    }
    EXPECT_INPUT_ERROR(ParseSweep(huge), "too many combinations");
    EXPECT_INPUT_ERROR(ExpandSweep(Settings("sample").Set("sweep", "zipf=1,2")), "does not apply");
}

TEST(Declarations, EveryPresetValueAndFallbackIsValid)
{
    for (const auto& [name, preset] : AllPresets())
    {
        SCOPED_TRACE(name);
        for (const auto& entry : preset.values)
        {
            EXPECT_NO_THROW(Settings(name).Set(entry.first, entry.second));
        }
        EXPECT_TRUE(!preset.basedOn.empty() || FindBasePreset(preset.kind) == &preset);
    }
    for (const Setting* setting : AllSettings())
    {
        SCOPED_TRACE(setting->name);
        EXPECT_EQ(FindSetting(setting->name), setting);
        if (!setting->fallback.empty() && setting->fallback != "auto")
        {
            EXPECT_NO_THROW(setting->Parse(setting->fallback));
        }
        for (const auto& condition : setting->onlyWith)
        {
            EXPECT_NE(FindSetting(condition.first), nullptr);
        }
    }
}

} // namespace ns3::fiwi
