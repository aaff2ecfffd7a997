// SPDX-License-Identifier: GPL-2.0-only
#include "../../model/io/json.h"
#include "../../model/problem/message.h"
#include "scenario-file.h"
#include "setting.h"
#include "sweep.h"

#include <algorithm>

namespace ns3::fiwi
{

namespace
{

/// A JSON string is also a TOML one.
std::string
TomlString(const std::string& text)
{
    std::string quoted = JsonOutput(text).Dump();
    quoted.pop_back();
    return quoted;
}

/// The value as TOML; empty if the setting has no place in this scenario.
std::string
TomlValue(const Settings& settings, const Setting& setting)
{
    if (setting.name == "scenario" || IsAboutExecution(setting.name))
    {
        return "";
    }
    if (!settings.Has(setting.name))
    {
        const bool applies =
            setting.optional || FindPresetValue(settings.GetPreset(), setting) != nullptr;
        return applies && !(setting.ofDeployment && settings.Has("problem")) ? "\"auto\"" : "";
    }
    const std::string text = settings.GetText(setting.name);
    const bool isNumber =
        setting.kind == Setting::Kind::INTEGER || setting.kind == Setting::Kind::QUANTITY;
    // TOML's integers end at 19 digits.
    const bool bare = setting.kind == Setting::Kind::FLAG ||
                      (isNumber && setting.unit == Unit::NONE && text.size() < 19);
    return bare ? text : TomlString(text);
}

std::string
FormatTable(const std::string& name, const WrittenTable& table)
{
    std::string text = "\n[[" + name + "]]\n";
    for (const WrittenEntry& entry : table.entries)
    {
        std::vector<std::string> values(entry.values.size());
        std::transform(entry.values.begin(), entry.values.end(), values.begin(), TomlString);
        text +=
            entry.key + " = " + (values.size() > 1 ? "[" + Join(values) + "]" : values[0]) + "\n";
    }
    return text;
}

} // namespace

std::string
FormatTables(const Settings& settings)
{
    std::string text;
    if (const NetworkTables* tables = TablesOf(settings))
    {
        for (const auto& [name, list] :
             {std::pair("node", &tables->nodes), {"link", &tables->links}})
        {
            for (const WrittenTable& table : *list)
            {
                text += FormatTable(name, table);
            }
        }
    }
    return text;
}

std::string
FormatScenario(const Settings& settings)
{
    std::string text = "# Give this file as --scenario to repeat the run.\n"
                       "format = 1\npreset = " +
                       TomlString(settings.GetPreset()) + "\n";
    std::string attributes;
    for (const auto& [name, value] : settings.GetOverrides())
    {
        if (name == "RngRun" || name == "RngSeed")
        {
            text.append(name).append(" = ").append(value).append("\n");
        }
        else
        {
            attributes += TomlString(name) + " = " + TomlString(value) + "\n";
        }
    }
    std::string group;
    for (const Setting* setting : AllSettings())
    {
        const std::string value = TomlValue(settings, *setting);
        if (!value.empty())
        {
            text += setting->group == group ? "" : "\n# " + setting->group + "\n";
            group = setting->group;
            text += setting->name + " = " + value + "\n";
        }
    }
    text += FormatTables(settings);
    return attributes.empty() ? text : text + "\n[attributes]\n" + attributes;
}

} // namespace ns3::fiwi
