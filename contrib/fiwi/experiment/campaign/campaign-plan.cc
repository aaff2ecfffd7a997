// SPDX-License-Identifier: GPL-2.0-only
#include "campaign-plan.h"

#include "../../model/problem/message.h"
#include "../results/checksum.h"
#include "../settings/scenario-file.h"
#include "../settings/setting.h"

#include "ns3/rng-seed-manager.h"

#include <algorithm>
#include <cstdlib>
#include <dlfcn.h>
#include <filesystem>

namespace ns3::fiwi
{

namespace
{

constexpr uint64_t MOST_CAMPAIGN_RUNS = 10'000'000;

/// Of the executable, which may hold the user's own classes, and of this module's library.
std::string
ProgramChecksum()
{
    Dl_info library{};
    const bool found = dladdr(&MOST_CAMPAIGN_RUNS, &library) != 0;
    return Message(FIWI_VERSION " " FIWI_NS3_RELEASE " ",
                   FileChecksum("/proc/self/exe"),
                   " ",
                   found ? FileChecksum(library.dli_fname) : "");
}

std::string
QuoteForShell(const std::string& word)
{
    const auto isPlain = [](unsigned char letter) {
        return std::isalnum(letter) != 0 ||
               std::string_view("-_=./:,+").find(letter) != std::string_view::npos;
    };
    if (std::all_of(word.begin(), word.end(), isPlain))
    {
        return word;
    }
    std::string quoted = "'";
    for (const char letter : word)
    {
        quoted += letter == '\'' ? "'\\''" : std::string(1, letter);
    }
    return quoted + "'";
}

} // namespace

CampaignPlan::CampaignPlan(const Settings& asked)
    : settings(asked),
      runs(asked.GetInteger("runs"))
{
    if (asked.GetOverrides().count("RngSeed") == 0)
    {
        settings.Set("RngSeed", std::to_string(RngSeedManager::GetSeed()));
    }
    if (asked.GetOverrides().count("RngRun") == 0)
    {
        settings.Set("RngRun", std::to_string(RngSeedManager::GetRun()));
    }
    firstRun = std::stoull(settings.GetOverrides().at("RngRun"));
    for (const SweepAxis& axis : ParseSweep(settings.GetText("sweep")))
    {
        swept.push_back(axis.name);
    }
    points = ExpandSweep(settings);
    FIWI_REFUSE_IF(TaskCount() > MOST_CAMPAIGN_RUNS,
                   "runs: " << runs << " at each of " << points.size()
                            << " points are too many; give at most " << MOST_CAMPAIGN_RUNS
                            << " in all");
}

uint64_t
CampaignPlan::TaskCount() const
{
    return Task(0, runs);
}

uint64_t
CampaignPlan::Task(size_t point, uint32_t run) const
{
    return uint64_t{run} * points.size() + point;
}

size_t
CampaignPlan::PointOf(uint64_t task) const
{
    return task % points.size();
}

uint64_t
CampaignPlan::RngRunOf(uint64_t task) const
{
    return firstRun + task / points.size();
}

bool
CampaignPlan::IsFirstRun(uint64_t task) const
{
    return task < points.size();
}

bool
CampaignPlan::IsSingle() const
{
    return runs == 1 && swept.empty();
}

std::set<std::string>
CampaignPlan::InputFiles() const
{
    std::set<std::string> files;
    for (const Setting* setting : AllSettings())
    {
        for (const SweepPoint& point : points)
        {
            if (setting->kind == Setting::Kind::PATH && point.settings.Has(setting->name))
            {
                files.insert(point.settings.GetText(setting->name));
            }
        }
    }
    return files;
}

std::string
CampaignPlan::Identity() const
{
    std::string text = FormatScenario(Settings(settings).Set("runs", "1"));
    for (const std::string& file : InputFiles())
    {
        text += Message("the content of ", file, " = ", FileChecksum(file), "\n");
    }
    // Identities are compared as sets of lines, which would miss values that changed places.
    if (TablesOf(settings) != nullptr)
    {
        text.erase(text.find(FormatTables(settings)), FormatTables(settings).size());
        text += Message("the nodes and links = ", Checksum(FormatTables(settings)), "\n");
    }
    for (const char* variable : {"NS_ATTRIBUTE_DEFAULT", "NS_GLOBAL_VALUE"})
    {
        const char* value = std::getenv(variable);
        text += Message(variable, " = ", value != nullptr ? value : "", "\n");
    }
    return text + "the program = " + ProgramChecksum() + "\n";
}

std::string
CampaignPlan::RepeatCommand(const std::string& program, uint64_t task) const
{
    const std::filesystem::path out = std::filesystem::absolute(settings.GetText("out"));
    std::vector<std::string> words{program,
                                   "--scenario=" + (out / "scenario.toml").string(),
                                   "--runs=1",
                                   "--sweep=none",
                                   Message("--RngRun=", RngRunOf(task))};
    for (size_t axis = 0; axis < swept.size(); ++axis)
    {
        words.push_back("--" + swept[axis] + "=" + points[PointOf(task)].values[axis]);
    }
    words.push_back("--out=" + (out / "repeat").string());
    std::transform(words.begin(), words.end(), words.begin(), QuoteForShell);
    return Join(words, " ");
}

} // namespace ns3::fiwi
