// SPDX-License-Identifier: GPL-2.0-only
#include "help-text.h"

#include "../model/problem/message.h"
#include "results/metric-catalog.h"
#include "settings/command-line.h"
#include "settings/setting.h"

#include "ns3/command-line.h"
#include "ns3/type-id.h"

#include <algorithm>
#include <iostream>

namespace ns3::fiwi
{

namespace
{

std::string
ReplaceEach(std::string text, const std::string& from, const std::string& to)
{
    for (size_t at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size()))
    {
        text.replace(at, from.size(), to);
    }
    return text;
}

std::string
HelpLine(const std::string& name, const std::string& help)
{
    const size_t width = std::max<size_t>(27, name.size() + 2);
    return "    " + name + std::string(width - name.size(), ' ') + help + "\n";
}

std::string
DescribePreset(const Preset& preset)
{
    return preset.description + (preset.name == DefaultPresetName() ? " (the default)" : "");
}

std::string
OptionHelpLine(const Setting& setting)
{
    std::vector<std::string> remarks{
        setting.kind == Setting::Kind::CHOICE ? setting.DescribeValues() : UnitName(setting.unit),
        setting.fallback.empty() ? "" : "usually " + setting.fallback};
    remarks.erase(std::remove(remarks.begin(), remarks.end(), ""), remarks.end());
    const std::string help =
        setting.help + (remarks.empty() ? "" : " (" + Join(remarks, "; ") + ")");
    // sem takes a line's last "--" for its option, and its last brackets for the default.
    return HelpLine("--" + setting.name + ":", ReplaceEach(help, "--", "") + " [auto]");
}

std::string
MarkdownRow(const std::vector<std::string>& cells)
{
    std::string row = "|";
    for (const std::string& cell : cells)
    {
        row += " " + ReplaceEach(cell, "|", "\\|") + " |";
    }
    return row + "\n";
}

std::string
MarkdownHead(const std::string& title, const std::vector<std::string>& columns)
{
    return "\n" + title + "\n\n" + MarkdownRow(columns) +
           MarkdownRow(std::vector<std::string>(columns.size(), "---"));
}

/// Such as "`16` in village; `32` in city, town".
std::string
DescribeDefaults(const Setting& setting)
{
    std::map<std::string, std::vector<std::string>> presetsByValue;
    for (const std::string& preset : PresetNames(&setting))
    {
        presetsByValue[*FindPresetValue(preset, setting)].push_back(preset);
    }
    const std::string usual =
        setting.fallback.empty() && setting.optional ? "auto" : setting.fallback;
    presetsByValue.erase(usual);
    std::vector<std::string> parts;
    parts.reserve(presetsByValue.size() + 1);
    for (const auto& [value, presets] : presetsByValue)
    {
        parts.push_back(Message('`', value, "` in ", Join(presets)));
    }
    if (!usual.empty())
    {
        parts.push_back(Message(parts.empty() ? "" : "else ", '`', usual, '`'));
    }
    return Join(parts, "; ");
}

std::string
SettingRow(const Setting& setting)
{
    std::string meaning = setting.help;
    for (const auto& [other, values] : setting.onlyWith)
    {
        meaning +=
            Message(". Only with `", other, values.empty() ? "" : "=", Join(values, "` or `"), '`');
    }
    return MarkdownRow({Message('`', setting.name, '`', setting.ofDeployment ? " (N)" : ""),
                        meaning,
                        setting.DescribeValues(),
                        DescribeDefaults(setting)});
}

/// ns-3 prints the answer and exits.
void
AskNs3(const std::string& program, const std::string& argument)
{
    const Option option = SplitOption(argument);
    TypeId type;
    FIWI_REFUSE_IF(option.name == "PrintAttributes" &&
                       !TypeId::LookupByNameFailSafe(option.value.value_or(""), &type),
                   argument + ": no such class; --PrintTypeIds lists them");
    CommandLine().Parse({program, argument});
}

} // namespace

std::string
FormatHelp(const std::string& program)
{
    std::string text = program + R"( [Program Options] [General Arguments]

Plans a cache-enabled access network with each optimizer, and runs it packet by packet.
Options override the scenario file, which overrides its preset; auto is the scenario's value.
Quantities take units: 1.25Gbps, 40GB, 128MiB, 100m, 7W, 38dBm, 500kHz, 10ms.

Presets:
)";
    for (const auto& [name, preset] : AllPresets())
    {
        text += HelpLine(name, DescribePreset(preset));
    }
    text += "\nProgram Options:\n";
    std::string group;
    for (const Setting* setting : AllSettings())
    {
        text += setting->group == group ? "" : "  " + setting->group + "\n";
        group = setting->group;
        text += OptionHelpLine(*setting);
    }
    return text + R"(
General Arguments:
    --RngRun=[n]:                The first run's number, which picks its random draws.
    --RngSeed=[n]:               The seed of all runs.
    --ns3::[class]::[name]=[v]:  Set an attribute's default.
    --PrintSettings:             Print the settings' ranges and presets' values, and all metrics.
    --PrintGlobals:              Print the list of globals.
    --PrintGroups:               Print the list of groups.
    --PrintGroup=[group]:        Print all TypeIds of group.
    --PrintTypeIds:              Print all TypeIds.
    --PrintAttributes=[typeid]:  Print all attributes of typeid.
    --PrintVersion:              Print the versions of fiwi and ns-3.
    --PrintHelp:                 Print this help message.
)";
}

std::string
FormatSettingsPage()
{
    std::string text = R"(# Settings and metrics

<!-- Generated from the declarations: ./fiwi --PrintSettings > docs/settings.md -->

Each setting is an option, `--name=value`, and a key of a [scenario file](scenarios.md). It applies
to the presets in which it has a default below, and is refused with the others. Those marked (N)
describe the network, and are refused with a `problem` file.
)";
    text += MarkdownHead("## Presets", {"Preset", "Kind of problem", "What it is"});
    for (const auto& [name, preset] : AllPresets())
    {
        text += MarkdownRow({'`' + name + '`', '`' + preset.kind + '`', DescribePreset(preset)});
    }
    std::string group;
    for (const Setting* setting : AllSettings())
    {
        if (setting->group != group)
        {
            group = setting->group;
            text += MarkdownHead("## " + group, {"Setting", "Meaning", "Values", "Default"});
        }
        text += SettingRow(*setting);
    }
    text +=
        MarkdownHead("## Figures", {"Key in the [output files](outputs.md)", "Group", "Meaning"});
    for (const MetricInfo& metric : AllMetrics())
    {
        text += MarkdownRow({'`' + metric.key + '`', GroupTitle(metric.group), metric.help});
    }
    return text;
}

bool
AnswerQuestion(const std::string& program, const std::vector<std::string>& arguments)
{
    const std::vector<std::string> ofNs3{"PrintGlobals",
                                         "PrintGroups",
                                         "PrintGroup",
                                         "PrintTypeIds",
                                         "PrintAttributes"};
    for (const std::string& argument : arguments)
    {
        const std::string name = SplitOption(argument).name;
        if (name == "PrintHelp" || name == "help" || name == "h")
        {
            std::cout << FormatHelp(program);
        }
        else if (name == "PrintSettings")
        {
            std::cout << FormatSettingsPage();
        }
        else if (name == "PrintVersion" || name == "version")
        {
            std::cout << "fiwi " FIWI_VERSION ", ns-" FIWI_NS3_RELEASE "\n";
        }
        else if (std::count(ofNs3.begin(), ofNs3.end(), name) > 0)
        {
            AskNs3(program, argument);
        }
        else
        {
            continue;
        }
        return true;
    }
    return false;
}

} // namespace ns3::fiwi
