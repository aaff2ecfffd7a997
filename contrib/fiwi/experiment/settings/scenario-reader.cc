// SPDX-License-Identifier: GPL-2.0-only
#include "../../model/io/text-file.h"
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

toml::table
ParseToml(const std::string& path, const std::string& text)
{
    // toml++ limits nested brackets but not dotted keys, which can overflow its stack.
    const int mostDots = 10'000;
    FIWI_REFUSE_IF(std::count(text.begin(), text.end(), '.') > mostDots,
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
        try
        {
            std::vector<PlotTable> plots = TakePlots();
            return {ReadEntries(), std::move(plots)};
        }
        catch (const InputError& error)
        {
            throw InputError(Message(m_path, ":", m_line, ": ", error.what()));
        }
    }

  private:
    Settings ReadEntries()
    {
        const std::string format = TakeScalar("format", "1");
        FIWI_REFUSE_IF(format != "1", "format: is " + format + ", but this version reads only 1");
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
        return settings;
    }

    std::vector<PlotTable> TakePlots()
    {
        std::vector<PlotTable> plots;
        const toml::node* node = Take("plot");
        if (node == nullptr)
        {
            return plots;
        }
        FIWI_REFUSE_IF(!node->is_array_of_tables(), "plot: begin each plot with the line [[plot]]");
        for (const toml::node& table : *node->as_array())
        {
            plots.push_back({table.source().begin.line});
            AddPlotEntries("", *table.as_table(), plots.back());
        }
        return plots;
    }

    void AddPlotEntries(const std::string& prefix, const toml::table& table, PlotTable& plot)
    {
        for (const auto& [key, node] : InWrittenOrder(table))
        {
            m_line = node->source().begin.line;
            if (node->is_table() && prefix.empty())
            {
                AddPlotEntries(key + ".", *node->as_table(), plot);
                continue;
            }
            plot.entries.push_back({prefix + key, TomlList(prefix + key, *node), m_line});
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
        FIWI_REFUSE_IF(node.is_table(),
                       key + ": the only tables are [sweep], [attributes] and [[plot]]; put "
                             "settings above them");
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

} // namespace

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
