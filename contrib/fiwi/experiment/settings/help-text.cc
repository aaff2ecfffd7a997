#include "help-text.h"

#include "../../model/problem/message.h"
#include "../output/figure-catalog.h"
#include "setting.h"

#include <algorithm>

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

/// Such as "`16` in fiwi-mmwave; `32` in fiwi-ofdma, quickstart".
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
        text += HelpLine(name, preset.description);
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
    --PrintSettings:             Print the settings' ranges and presets' values, and all figures.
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
    std::string text = R"(# Settings and figures

<!-- Generated from the declarations: ./fiwi --PrintSettings > docs/settings.md -->

Each setting is an option, `--name=value`, and a key of a [scenario file](scenarios.md). It applies
to the presets in which it has a default below, and is refused with the others. Those marked (N)
describe the network, and are refused with a `problem` file.
)";
    text += MarkdownHead("## Presets", {"Preset", "Kind of problem", "What it is"});
    for (const auto& [name, preset] : AllPresets())
    {
        text += MarkdownRow({'`' + name + '`', '`' + preset.kind + '`', preset.description});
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
    for (const FigureInfo& figure : AllFigures())
    {
        text += MarkdownRow({'`' + figure.key + '`', GroupTitle(figure.group), figure.help});
    }
    return text;
}

} // namespace ns3::fiwi
