// SPDX-License-Identifier: GPL-2.0-only
#include "user-input.h"

#include "../../../model/content/trace-workload.h"
#include "../../../model/io/unicode.h"
#include "../../../model/problem/message.h"
#include "../../settings/setting.h"
#include "own-network.h"

#include <algorithm>
#include <cmath>
#include <filesystem>

namespace ns3::fiwi
{

namespace
{

std::vector<Setting>
InputFileSettings()
{
    const auto columns = [](const char* name, const char* file, const char* example) {
        return Setting::Text(name,
                             Message("Other names for the columns of ", file, ", as in ", example))
            .OnlyWith(file);
    };
    std::vector<Setting> settings{
        Setting::Path("sites", "CSV file of the cells: x and y, or latitude and longitude"),
        Setting::Path("network", "The nodes and links: TOML tables, or a GraphML backbone"),
        Setting::Text("originAt",
                      "GraphML nodes at which origins attach; auto is the best connected")
            .OnlyWith("network"),
        Setting::Text("ponAt", "GraphML nodes at which PONs attach; auto is the least connected")
            .OnlyWith("network"),
        Setting::Path("userFile", "CSV file of the users: x and y, or latitude and longitude"),
        Setting::Path("catalog", "CSV file of the contents: name, size and popularity"),
        Setting::Path("trace",
                      "Requests to replay: CSV, one id a line, or libCacheSim's binary records")
            .Implies("workload", "trace"),
        Setting::Quantity(
            "training",
            "First share of the trace, which gives the popularity and is not replayed",
            Unit::RATIO,
            0,
            1)
            .OnlyWith("trace"),
        columns("siteColumns", "sites", "x=east,y=north"),
        columns("userColumns", "userFile", "cell=mast"),
        columns("catalogColumns", "catalog", "popularity=plays"),
        columns("traceColumns", "trace", "content=video,time=none"),
        Setting::Choice("decimalMark",
                        "Settles numbers such as 1.234 where the file does not",
                        {"point", "comma"}),
    };
    for (Setting& setting : settings)
    {
        setting.Optional().OfDeployment();
    }
    return settings;
}

const SettingGroup INPUT_FILE_SETTINGS("Your own files", InputFileSettings());

TableSource
DescribeSource(const Settings& settings, const char* file, const char* columns)
{
    TableSource source{settings.GetText(file),
                       settings.Has(columns) ? settings.GetText(columns) : ""};
    if (settings.Has("decimalMark"))
    {
        source.mark =
            settings.GetText("decimalMark") == "point" ? DecimalMark::POINT : DecimalMark::COMMA;
    }
    return source;
}

/// All on which the result of reading depends.
std::string
DescribeInput(const Settings& settings)
{
    std::string key = Message(settings.WasGiven("users"), FormatTables(settings));
    for (const char* name : {"cells", "users"})
    {
        key += '\n' + (settings.Has(name) ? settings.GetText(name) : "");
    }
    for (const Setting& setting : InputFileSettings())
    {
        const std::string value = settings.Has(setting.name) ? settings.GetText(setting.name) : "";
        key += '\n' + value;
        if (setting.kind == Setting::Kind::PATH)
        {
            std::error_code unreadable;
            const auto changed =
                std::filesystem::last_write_time(value, unreadable).time_since_epoch();
            key += Message(' ',
                           std::filesystem::file_size(value, unreadable),
                           ' ',
                           static_cast<int64_t>(changed.count()));
        }
    }
    return key;
}

/// Finds the network's user for each of the trace's, and how many users that takes.
void
AssignTraceUsers(const Settings& settings, Replay& replay, UserInput& input)
{
    const NameIndex& named = replay.trace.users;
    const bool fromFile = !input.users.rows.empty();
    const bool byTrace = named.GetCount() > 0 && !settings.WasGiven("users");
    const uint32_t count =
        fromFile ? input.users.rows.size()
                 : (byTrace ? named.GetCount() : std::lround(settings.GetNumber("users")));
    FIWI_REFUSE_IF(count == 0, "users: a trace needs at least 1");
    input.traceUsers = count;
    for (uint32_t user = 0; user < named.GetCount(); ++user)
    {
        const bool byRow = fromFile && input.users.names.GetCount() == 0;
        const auto index = byRow ? ParseIndex(named.GetName(user), count) : user % count;
        FIWI_REFUSE_IF(!index,
                       replay.trace.source.path << ": user " << Cite(named.GetName(user))
                                                << " is no row number from 0 to " << count - 1
                                                << "; give " << settings.GetText("userFile")
                                                << " a column name");
        replay.userOf.push_back(*index);
    }
    if (!fromFile && named.GetCount() > count)
    {
        input.notes.push_back(Message("The trace's ",
                                      named.GetCount(),
                                      " users are dealt out in turn to the network's ",
                                      count,
                                      "."));
    }
}

/// Fills in what the catalog file, if any, leaves open.
void
CompleteCatalog(const Replay& replay, UserInput& input)
{
    const Trace& trace = replay.trace;
    CatalogFile& catalog = input.catalog;
    catalog.count = trace.contents.GetCount();
    if (!catalog.sizeBits.empty() && !trace.sizeBits.empty())
    {
        input.notes.emplace_back("The catalog's sizes are used, not the trace's.");
    }
    else if (!trace.sizeBits.empty())
    {
        catalog.sizeBits = trace.sizeBits;
        // Files that the trace never asks for have no size there.
        const auto sizeless = std::find(catalog.sizeBits.begin(), catalog.sizeBits.end(), 0);
        FIWI_REFUSE_IF(sizeless != catalog.sizeBits.end(),
                       "catalog: nothing gives the size of " +
                           Cite(trace.contents.GetName(sizeless - catalog.sizeBits.begin())) +
                           "; add a column size");
    }
    if (replay.skipped > 0)
    {
        catalog.popularity = CountFirstRequests(trace, replay.skipped);
        input.notes.push_back(Message("Popularity is counted in the trace's first ",
                                      replay.skipped,
                                      " requests, and the other ",
                                      trace.requests - replay.skipped,
                                      " are replayed."));
    }
    else if (catalog.popularity.empty())
    {
        catalog.popularity = trace.counts;
        input.notes.emplace_back("Popularity is counted in the very requests that are replayed, "
                                 "which flatters a planned cache; see the setting training.");
    }
}

void
ReadTraceInput(const Settings& settings, UserInput& input)
{
    FIWI_REFUSE_IF(input.catalog.count > input.catalog.names.GetCount(),
                   settings.GetText("catalog") +
                       ": needs a column name, by which the trace can refer to its files");
    const auto replay = std::make_shared<Replay>();
    replay->trace = ScanTrace(DescribeSource(settings, "trace", "traceColumns"),
                              std::move(input.catalog.names),
                              input.users.names);
    input.catalog.names = {};
    const uint64_t requests = replay->trace.requests;
    const double share = settings.Has("training") ? settings.GetNumber("training") : 0;
    replay->skipped = std::llround(share * static_cast<double>(requests));
    FIWI_REFUSE_IF(share > 0 && (replay->skipped == 0 || replay->skipped == requests),
                   "training: takes " << replay->skipped << " of the trace's " << requests
                                      << " requests; leave some on either side");
    input.notes.insert(input.notes.end(), replay->trace.notes.begin(), replay->trace.notes.end());
    AssignTraceUsers(settings, *replay, input);
    CompleteCatalog(*replay, input);
    input.replay = replay;
}

/// As far as a users file refers to them.
SiteFile
ListOwnCells(const Settings& settings)
{
    const OwnNetwork network = ReadOwnNetwork(settings);
    SiteFile sites;
    sites.centre = network.centre;
    for (const CellSite& cell : network.cells)
    {
        sites.names.Add(cell.name);
    }
    return sites;
}

UserInput
ReadInputFiles(const Settings& settings)
{
    UserInput input;
    if (settings.Has("sites"))
    {
        input.sites = ReadSiteFile(DescribeSource(settings, "sites", "siteColumns"));
    }
    if (settings.Has("userFile"))
    {
        const uint32_t cells =
            settings.Has("sites") ? input.sites.rows.size() : settings.GetInteger("cells");
        input.users = ReadUserFile(DescribeSource(settings, "userFile", "userColumns"),
                                   HasOwnNetwork(settings) ? ListOwnCells(settings) : input.sites,
                                   cells);
    }
    if (settings.Has("catalog"))
    {
        input.catalog = ReadCatalogFile(DescribeSource(settings, "catalog", "catalogColumns"));
    }
    for (const auto* notes : {&input.sites.notes, &input.users.notes, &input.catalog.notes})
    {
        input.notes.insert(input.notes.end(), notes->begin(), notes->end());
    }
    if (settings.Has("trace"))
    {
        ReadTraceInput(settings, input);
    }
    return input;
}

} // namespace

std::shared_ptr<const UserInput>
ReadUserInput(const Settings& settings)
{
    // A run asks many times, and a campaign's runs mostly share their files.
    static std::pair<std::string, std::shared_ptr<const UserInput>> last;
    std::string key = DescribeInput(settings);
    if (key != last.first)
    {
        last = {std::move(key), std::make_shared<UserInput>(ReadInputFiles(settings))};
    }
    return last.second;
}

Ptr<Workload>
MakeTraceWorkload(const Settings& settings)
{
    FIWI_REFUSE_IF(!settings.Has("trace"), "workload: trace needs a file; give --trace=FILE");
    FIWI_REFUSE_IF(Lowered(settings.GetText("workload")) != "trace",
                   "workload: a trace makes its own requests; leave out one of the two");
    for (const char* name : {"requestRate", "requestsPerUser", "periods"})
    {
        RefuseBeside(settings, name, "trace");
    }
    const auto workload = CreateObject<TraceWorkload>();
    workload->SetReplay(ReadUserInput(settings)->replay);
    return workload;
}

void
RefuseBeside(const Settings& settings, const std::string& name, const std::string& decider)
{
    FIWI_REFUSE_IF(settings.WasGiven(name),
                   name + ": has no effect, since " + decider +
                       " decides that; leave out one of the two");
}

} // namespace ns3::fiwi
