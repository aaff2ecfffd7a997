// SPDX-License-Identifier: GPL-2.0-only
#include "../../model/problem/message.h"
#include "setting.h"

#include "ns3/fiwi-error.h"

#include <algorithm>
#include <numeric>

namespace ns3::fiwi
{

namespace
{

struct SettingRegistry
{
    /// By title, "Experiment" first, then by first name: an order that no linker changes.
    std::multimap<std::pair<std::string, std::string>, std::vector<Setting>> groups;
    std::multimap<std::string, const Setting*> settings;
    std::map<std::string, Preset> presets;
};

SettingRegistry&
Declared()
{
    static SettingRegistry registry;
    return registry;
}

/// Levenshtein's, with no regard to case.
size_t
EditDistance(const std::string& a, const std::string& b)
{
    std::vector<size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const unsigned char letter : a)
    {
        size_t diagonal = row[0]++;
        for (size_t j = 0; j < b.size(); ++j)
        {
            const bool same = std::tolower(letter) == std::tolower(static_cast<uint8_t>(b[j]));
            const size_t best = std::min({row[j] + 1, row[j + 1] + 1, diagonal + (same ? 0 : 1)});
            diagonal = row[j + 1];
            row[j + 1] = best;
        }
    }
    return row.back();
}

} // namespace

SettingGroup::SettingGroup(const std::string& title, std::vector<Setting> settings)
{
    const std::pair key(title == "Experiment" ? "" : title,
                        settings.empty() ? "" : settings.front().name);
    for (Setting& setting : Declared().groups.emplace(key, std::move(settings))->second)
    {
        setting.group = title;
        Declared().settings.emplace(setting.name, &setting);
    }
}

PresetDeclaration::PresetDeclaration(Preset preset)
{
    const std::string name = preset.name;
    Declared().presets[name] = std::move(preset);
}

std::vector<const Setting*>
AllSettings()
{
    std::vector<const Setting*> all;
    for (const auto& [key, settings] : Declared().groups)
    {
        for (const Setting& setting : settings)
        {
            all.push_back(&setting);
        }
    }
    return all;
}

const Setting*
FindSetting(const std::string& name)
{
    const auto [first, last] = Declared().settings.equal_range(name);
    FIWI_REFUSE_IF(std::distance(first, last) > 1,
                   "the program declares the setting " + name + " twice");
    return first == last ? nullptr : first->second;
}

const Setting&
RequireSetting(const std::string& name)
{
    if (const Setting* setting = FindSetting(name))
    {
        return *setting;
    }
    std::vector<std::string> names{"RngRun", "RngSeed", "PrintHelp"};
    for (const Setting* setting : AllSettings())
    {
        names.push_back(setting->name);
    }
    const std::string suggestion = SuggestNearest(name, names);
    throw InputError(name + ": no such setting" +
                     (suggestion.empty() ? "; --PrintHelp lists them" : suggestion));
}

std::vector<std::string>
PresetNames(const Setting* setting)
{
    std::vector<std::string> names;
    for (const auto& [name, preset] : AllPresets())
    {
        if (setting == nullptr || FindPresetValue(name, *setting) != nullptr)
        {
            names.push_back(name);
        }
    }
    return names;
}

const std::map<std::string, Preset>&
AllPresets()
{
    return Declared().presets;
}

std::string
DefaultPresetName()
{
    FIWI_REFUSE_IF(AllPresets().empty(), "scenario: this build has no system, and so no preset");
    for (const auto& [name, preset] : AllPresets())
    {
        if (preset.isDefault)
        {
            return name;
        }
    }
    return AllPresets().begin()->first;
}

const Preset*
FindBasePreset(const std::string& kind)
{
    for (const auto& [name, preset] : AllPresets())
    {
        if (preset.kind == kind && preset.basedOn.empty())
        {
            return &preset;
        }
    }
    return nullptr;
}

const std::string*
FindPresetValue(const std::string& preset, const Setting& setting)
{
    for (std::string name = preset; !name.empty();)
    {
        const Preset& layer = AllPresets().at(name);
        if (const auto found = layer.values.find(setting.name); found != layer.values.end())
        {
            return &found->second;
        }
        name = layer.basedOn;
    }
    return setting.fallback.empty() ? nullptr : &setting.fallback;
}

std::string
SuggestNearest(const std::string& word, const std::vector<std::string>& names)
{
    size_t least = std::min<size_t>(word.size() / 2, 3) + 1;
    std::string nearest;
    for (const std::string& name : names)
    {
        const size_t distance = EditDistance(word, name);
        if (distance < least)
        {
            least = distance;
            nearest = name;
        }
    }
    return nearest.empty() ? "" : "; did you mean " + nearest + "?";
}

} // namespace ns3::fiwi
