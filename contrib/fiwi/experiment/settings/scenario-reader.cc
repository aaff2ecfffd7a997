// SPDX-License-Identifier: GPL-2.0-only
#include "../../model/io/text-file.h"
#include "../../model/io/unicode.h"
#include "../../model/problem/input-limits.h"
#include "../../model/problem/message.h"
#include "scenario-file.h"
#include "setting.h"
#include "sweep.h"

#include "ns3/fiwi-error.h"

#include <algorithm>
#include <filesystem>
#include <set>

#define TOML_ENABLE_FORMATTERS 0
#define TOML_MAX_NESTED_VALUES ns3::fiwi::limits::NESTING
#include <toml++/toml.h>

namespace ns3::fiwi
{

namespace
{

using TomlEntry = std::pair<std::string, const toml::node*>;

/// Leaves out most of those in numbers, of which a large network has many.
size_t
CountDotsInKeys(const std::string& text)
{
    size_t dots = 0;
    std::istringstream lines(text);
    for (std::string line; std::getline(lines, line);)
    {
        // A key's dots stand before an `=`, or in a table's header.
        const size_t end = HasPrefix(Trimmed(line), "[") ? line.size() : line.rfind('=') + 1;
        dots += std::count(line.begin(), line.begin() + end, '.');
    }
    return dots;
}

toml::table
ParseToml(const std::string& path, const std::string& text)
{
    // toml++ limits nested brackets but not dotted keys, which can overflow its stack.
    const size_t mostDots = 10'000;
    FIWI_REFUSE_IF(CountDotsInKeys(text) > mostDots,
                   path + ": too long or nested too deeply for a scenario file");
    try
    {
        return toml::parse(text);
    }
    catch (const toml::parse_error& error)
    {
        throw InputError(Message(path,
                                 ":",
                                 error.source().begin.line,
                                 ": not valid TOML: ",
                                 error.description(),
                                 "; write lines such as radius = \"50m\""));
    }
}

std::vector<TomlEntry>
InWrittenOrder(const toml::table& table)
{
    std::vector<TomlEntry> entries;
    for (const auto& [key, node] : table)
    {
        entries.emplace_back(key.str(), &node);
    }
    std::sort(entries.begin(), entries.end(), [](const TomlEntry& a, const TomlEntry& b) {
        return a.second->source().begin < b.second->source().begin;
    });
    return entries;
}

std::string
TomlScalar(const std::string& key, const toml::node& node)
{
    if (const auto* text = node.as_string())
    {
        return text->get();
    }
    if (const auto* flag = node.as_boolean())
    {
        return flag->get() ? "true" : "false";
    }
    if (const auto* whole = node.as_integer())
    {
        return std::to_string(whole->get());
    }
    if (const auto* number = node.as_floating_point())
    {
        return FormatNumber(number->get());
    }
    throw InputError(key + ": give one number, true, false or a quoted text");
}

std::vector<std::string>
TomlList(const std::string& key, const toml::node& node)
{
    const toml::array* array = node.as_array();
    if (array == nullptr)
    {
        return {TomlScalar(key, node)};
    }
    std::vector<std::string> items;
    for (const toml::node& item : *array)
    {
        items.push_back(TomlScalar(key, item));
    }
    FIWI_REFUSE_IF(items.empty(), key + ": is an empty list; give a value");
    return items;
}

} // namespace

class ScenarioReader
{
  public:
    ScenarioReader(const std::string& path, const std::string& text)
        : m_path(path),
          m_folder(std::filesystem::path(path).parent_path()),
          m_table(ParseToml(path, text))
    {
    }

    Scenario Read()
    {
        return BlamingTheLine([this] {
            std::vector<WrittenTable> plots = TakeTables("plot");
            return Scenario{ReadEntries(), std::move(plots)};
        });
    }

    NetworkTables ReadNetwork()
    {
        return BlamingTheLine([this] {
            TakeFormat();
            NetworkTables tables = TakeNetwork();
            for (const auto& [key, node] : InWrittenOrder(m_table))
            {
                m_line = node->source().begin.line;
                FIWI_REFUSE_IF(m_taken.count(key) == 0,
                               key << ": a network file has only [[node]] and [[link]] tables"
                                   << (FindSetting(key) != nullptr || key == "preset"
                                           ? "; give a file with settings as --scenario"
                                           : SuggestNearest(key, {"node", "link"})));
            }
            return tables;
        });
    }

  private:
    template <typename Reading>
    auto BlamingTheLine(const Reading& read) -> decltype(read())
    {
        try
        {
            return read();
        }
        catch (const InputError& error)
        {
            throw InputError(Message(m_path, ":", m_line, ": ", error.what()));
        }
    }

    Settings ReadEntries()
    {
        TakeFormat();
        NetworkTables tables = TakeNetwork();
        Settings settings(TakePreset());
        // The problem goes first because it decides which other settings apply.
        if (const toml::node* problem = Take("problem"))
        {
            SetEntry(settings, "problem", *problem);
        }
        for (const auto& [key, node] : InWrittenOrder(m_table))
        {
            if (m_taken.count(key) == 0)
            {
                SetEntry(settings, key, *node);
            }
        }
        if (!tables.nodes.empty() || !tables.links.empty())
        {
            Take(settings.Has("network") ? "network" : "problem");
            FIWI_REFUSE_IF(settings.Has("network") || settings.Has("problem"),
                           "that file describes the network, and so do [[node]] and [[link]] "
                           "here; leave out one of the two");
            settings.m_tables = std::make_shared<NetworkTables>(std::move(tables));
        }
        return settings;
    }

    void TakeFormat()
    {
        const std::string format = TakeScalar("format", "1");
        FIWI_REFUSE_IF(format != "1", "format: is " + format + ", but this version reads only 1");
    }

    NetworkTables TakeNetwork()
    {
        return {m_path, TakeTables("node"), TakeTables("link")};
    }

    std::vector<WrittenTable> TakeTables(const std::string& name)
    {
        std::vector<WrittenTable> tables;
        const toml::node* node = Take(name);
        if (node == nullptr)
        {
            return tables;
        }
        FIWI_REFUSE_IF(!node->is_array_of_tables(),
                       name << ": begin each " << name << " with the line [[" << name << "]]");
        for (const toml::node& table : *node->as_array())
        {
            tables.push_back({table.source().begin.line});
            AddEntries("", *table.as_table(), tables.back());
        }
        return tables;
    }

    void AddEntries(const std::string& prefix, const toml::table& table, WrittenTable& written)
    {
        for (const auto& [key, node] : InWrittenOrder(table))
        {
            m_line = node->source().begin.line;
            if (node->is_table() && prefix.empty())
            {
                AddEntries(key + ".", *node->as_table(), written);
                continue;
            }
            written.entries.push_back({prefix + key, TomlList(prefix + key, *node), m_line});
        }
    }

    const toml::node* Take(const std::string& key)
    {
        m_taken.insert(key);
        const toml::node* node = m_table.get(key);
        m_line = node == nullptr ? m_line : node->source().begin.line;
        return node;
    }

    std::string TakeScalar(const std::string& key, const std::string& otherwise)
    {
        const toml::node* node = Take(key);
        return node == nullptr ? otherwise : TomlScalar(key, *node);
    }

    std::string TakePreset()
    {
        std::string preset = TakeScalar("preset", TakeScalar("scenario", "auto"));
        FIWI_REFUSE_IF(m_table.contains("preset") && m_table.contains("scenario"),
                       "preset and scenario both name the preset; keep one");
        FIWI_REFUSE_IF(preset != "auto" && AllPresets().count(preset) == 0,
                       "preset: \"" << preset << "\" is not one of " << Join(PresetNames()));
        return preset;
    }

    void SetEntry(Settings& settings, const std::string& key, const toml::node& node)
    {
        m_line = node.source().begin.line;
        if (key == "attributes" && node.is_table())
        {
            for (const auto& [name, value] : InWrittenOrder(*node.as_table()))
            {
                m_line = value->source().begin.line;
                FIWI_REFUSE_IF(m_table.contains(name) || FindSetting(name) != nullptr,
                               name + ": belongs above [attributes], and only there");
                settings.Set(name, TomlScalar(name, *value));
            }
            return;
        }
        settings.Set(key, key == "sweep" ? SweepText(node) : ValueText(key, node));
    }

    std::string ValueText(const std::string& key, const toml::node& node) const
    {
        FIWI_REFUSE_IF(node.is_table() || node.is_array_of_tables(),
                       key + ": the only tables are [sweep], [attributes], [[node]], [[link]] and "
                             "[[plot]]; put settings above them");
        const Setting* setting = FindSetting(key);
        const bool isPath =
            key == "out" || (setting != nullptr && setting->kind == Setting::Kind::PATH);
        if (!isPath && (setting == nullptr || setting->kind == Setting::Kind::TEXT))
        {
            return Join(TomlList(key, node), ",");
        }
        const std::string text = TomlScalar(key, node);
        return isPath && !text.empty() && text != "auto" ? (m_folder / text).string() : text;
    }

    std::string SweepText(const toml::node& node)
    {
        if (!node.is_table())
        {
            const std::string text = TomlScalar("sweep", node);
            return text == "auto" ? text : FormatSweep(ParseSweep(text, m_folder));
        }
        Sweep sweep;
        for (const auto& [name, values] : InWrittenOrder(*node.as_table()))
        {
            m_line = values->source().begin.line;
            const Sweep axes = ParseSweep(FormatSweep({{name, TomlList(name, *values)}}), m_folder);
            sweep.insert(sweep.end(), axes.begin(), axes.end());
        }
        return FormatSweep(sweep);
    }

    std::string m_path;
    std::filesystem::path m_folder;
    toml::table m_table;
    std::set<std::string> m_taken;
    uint32_t m_line{1};
};

NetworkTables
ParseNetworkTables(const std::string& path, const std::string& text)
{
    return ScenarioReader(path, text).ReadNetwork();
}

Scenario
ParseScenario(const std::string& path, const std::string& text)
{
    return ScenarioReader(path, text).Read();
}

Settings
ReadScenarioFile(const std::string& path)
{
    return ParseScenario(path, ReadTextFile(path)).settings;
}

} // namespace ns3::fiwi
