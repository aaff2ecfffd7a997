// SPDX-License-Identifier: GPL-2.0-only
#include "campaign-store.h"

#include "../../model/problem/message.h"

#include <fstream>
#include <iostream>

namespace ns3::fiwi
{

namespace
{

constexpr const char* IDENTITY_FILE = "campaign";
constexpr const char* JOURNAL_FILE = "journal";
constexpr const char* STAGING_FOLDER = "staging";

std::set<std::string>
IdentityLines(std::istream&& text)
{
    std::set<std::string> lines;
    for (std::string line; std::getline(text, line);)
    {
        if (line.find(" = ") != std::string::npos)
        {
            lines.insert(line);
        }
    }
    return lines;
}

/// What differs between two identities, such as "radius".
std::set<std::string>
IdentityChanges(const std::set<std::string>& a, const std::set<std::string>& b)
{
    std::set<std::string> changes;
    for (const auto* lines : {&a, &b})
    {
        for (const std::string& line : *lines)
        {
            if (a.count(line) != b.count(line))
            {
                changes.insert(line.substr(0, line.rfind(" = ")));
            }
        }
    }
    return changes.count("preset") > 0 ? std::set<std::string>{"scenario"} : changes;
}

void
MakeWayForCampaign(const Settings& settings,
                   const std::set<std::string>& changes,
                   OutputFolder& folder,
                   bool outIsDefault)
{
    if (settings.GetFlag("overwrite"))
    {
        return;
    }
    const std::string holds =
        Message(settings.GetText("out"), " holds a campaign that differs in ", Join(changes));
    FIWI_REFUSE_IF(settings.WasGiven("out") && !outIsDefault,
                   "--out: " + holds + "; choose another folder, or add --overwrite to discard it");
    const std::string place = folder.SetAside({JOURNAL_FILE, IDENTITY_FILE, STAGING_FOLDER});
    std::cerr << holds << "; it is now in " << place << "\n";
}

} // namespace

RunJournal
OpenJournal(const CampaignPlan& plan, OutputFolder& folder, bool outIsDefault)
{
    const auto stored = IdentityLines(std::ifstream(folder.StatePath(IDENTITY_FILE)));
    const std::string identity = plan.IsSingle() && stored.empty() ? "" : plan.Identity();
    if (!stored.empty())
    {
        RunJournal journal(folder.StatePath(JOURNAL_FILE));
        auto changes = IdentityChanges(stored, IdentityLines(std::istringstream(identity)));
        if (journal.End() > plan.TaskCount() || (plan.IsSingle() && changes.empty()))
        {
            changes.insert("runs");
        }
        if (changes.empty())
        {
            return journal;
        }
        if (journal.Count() > 0)
        {
            MakeWayForCampaign(plan.settings, changes, folder, outIsDefault);
        }
    }
    DiscardJournal(folder);
    if (!plan.IsSingle())
    {
        folder.RemoveEarlierOutput();
        folder.WriteState(IDENTITY_FILE, identity);
    }
    return RunJournal(folder.StatePath(JOURNAL_FILE));
}

void
DiscardJournal(const OutputFolder& folder)
{
    for (const char* name : {IDENTITY_FILE, JOURNAL_FILE, STAGING_FOLDER})
    {
        std::filesystem::remove_all(folder.StatePath(name));
    }
}

std::string
StagingFolder(const CampaignPlan& plan, uint64_t task)
{
    return OutputFolder::StateFolder(plan.settings.GetText("out")) / STAGING_FOLDER /
           std::to_string(task);
}

void
PublishRunFiles(const CampaignPlan& plan, const RunJournal& journal, OutputFolder& folder)
{
    namespace fs = std::filesystem;
    std::error_code absent;
    std::vector<std::pair<fs::path, fs::path>> moves;
    for (const auto& staged : fs::directory_iterator(folder.StatePath(STAGING_FOLDER), absent))
    {
        const uint64_t task = std::strtoull(staged.path().filename().c_str(), nullptr, 10);
        const fs::path place =
            plan.IsSingle()
                ? ""
                : Message("runs/point-", plan.PointOf(task), "-run-", plan.RngRunOf(task));
        for (const auto& file : fs::recursive_directory_iterator(staged, absent))
        {
            if (journal.Has(task) && file.is_regular_file())
            {
                moves.emplace_back(file, place / file.path().lexically_relative(staged));
            }
        }
    }
    for (const auto& [from, name] : moves)
    {
        folder.Adopt(from, name);
    }
    fs::remove_all(folder.StatePath(STAGING_FOLDER));
}

} // namespace ns3::fiwi
