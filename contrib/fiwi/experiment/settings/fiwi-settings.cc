// SPDX-License-Identifier: GPL-2.0-only
#include "fiwi-settings.h"

#include "../../model/io/json.h"
#include "../../model/problem/message.h"
#include "overrides.h"
#include "scenario-file.h"
#include "setting.h"
#include "sweep.h"

#include "ns3/fiwi-error.h"

#include <filesystem>
#include <optional>
#include <set>

namespace ns3::fiwi
{

namespace
{

std::optional<std::string>
PresetValue(const std::string& preset, const Setting& setting)
{
    const std::string* text = FindPresetValue(preset, setting);
    if (text == nullptr || *text == "auto")
    {
        return std::nullopt;
    }
    return setting.Parse(*text);
}

} // namespace

Settings::Settings(const std::string& scenario)
    : m_preset(scenario == "auto" ? DefaultPresetName() : scenario),
      m_presetWasNamed(scenario != "auto")
{
    if (AllPresets().count(m_preset) > 0)
    {
        return;
    }
    std::error_code error;
    FIWI_REFUSE_IF(!std::filesystem::is_regular_file(scenario, error),
                   "scenario: \"" << m_preset << "\" is neither a file nor one of "
                                  << Join(PresetNames()));
    *this = ReadScenarioFile(scenario);
}

Settings&
Settings::Set(const std::string& name, const std::string& value)
{
    if (IsOverrideName(name))
    {
        if (const auto parsed = ParseOverride(name, value))
        {
            m_overrides[name] = *parsed;
        }
        return *this;
    }
    const Setting& setting = RequireSetting(name);
    if (value == "auto")
    {
        return *this;
    }
    FIWI_REFUSE_IF(name == "scenario", "scenario: is chosen first, by the constructor of Settings");
    RequireApplies(name);
    const std::string parsed = setting.Parse(value);
    if (name == "problem")
    {
        UseProblem(parsed);
    }
    const Sweep sweep = name == "sweep" ? ParseSweep(parsed) : Sweep();
    m_given[name] = name == "sweep" ? FormatSweep(sweep) : parsed;
    m_implied.insert(setting.implies.begin(), setting.implies.end());
    for (const SweepAxis& axis : sweep)
    {
        if (const Setting* swept = FindSetting(axis.name))
        {
            m_implied.insert(swept->implies.begin(), swept->implies.end());
        }
    }
    return *this;
}

void
Settings::UseProblem(const std::string& path)
{
    const JsonInput kindInput = JsonInput::ReadFile(path)["kind"];
    const std::string kind = kindInput.Text();
    const Preset* base = FindBasePreset(kind);
    if (base == nullptr)
    {
        std::set<std::string> kinds;
        for (const auto& [name, preset] : AllPresets())
        {
            if (preset.basedOn.empty())
            {
                kinds.insert(preset.kind);
            }
        }
        kindInput.Fail(Message('"', kind, "\" is not one of ", Join(kinds)));
    }
    FIWI_REFUSE_IF(m_presetWasNamed && kind != GetKind(),
                   "problem: " << path << " is a " << kind << " problem, but the scenario "
                               << m_preset << " poses " << GetKind() << "; leave out the scenario");
    Settings changed = *this;
    changed.m_preset = m_presetWasNamed ? m_preset : base->name;
    changed.m_given["problem"] = path;
    for (const auto& [name, value] : m_given)
    {
        if (WasGiven(name))
        {
            changed.RequireApplies(name);
        }
    }
    *this = changed;
}

void
Settings::RequireApplies(const std::string& name) const
{
    const Setting& setting = RequireSetting(name);
    FIWI_REFUSE_IF(setting.ofDeployment && m_given.count("problem") > 0,
                   name + ": does not apply with a problem file, which describes the network "
                          "itself; leave out one of the two");
    FIWI_REFUSE_IF(!setting.optional && FindPresetValue(m_preset, setting) == nullptr,
                   name << ": does not apply to the scenario " << m_preset << "; it does to "
                        << Join(PresetNames(&setting)));
}

bool
Settings::Has(const std::string& name) const
{
    const Setting* setting = FindSetting(name);
    if (setting == nullptr || (setting->ofDeployment && m_given.count("problem") > 0))
    {
        return false;
    }
    const std::string* text = FindPresetValue(m_preset, *setting);
    if (m_given.count(name) > 0)
    {
        return text != nullptr || setting->optional;
    }
    return text != nullptr && *text != "auto";
}

bool
Settings::WasGiven(const std::string& name) const
{
    const auto given = m_given.find(name);
    return given != m_given.end() && Has(name) &&
           PresetValue(m_preset, RequireSetting(name)) != given->second;
}

double
Settings::GetNumber(const std::string& name) const
{
    return ParseQuantity(GetText(name), RequireSetting(name).unit);
}

uint32_t
Settings::GetInteger(const std::string& name) const
{
    if (RequireSetting(name).kind != Setting::Kind::INTEGER)
    {
        throw std::logic_error(name + " is not declared as a whole number");
    }
    return static_cast<uint32_t>(GetNumber(name));
}

bool
Settings::GetFlag(const std::string& name) const
{
    return GetText(name) == "true";
}

std::string
Settings::GetText(const std::string& name) const
{
    const Setting& setting = RequireSetting(name);
    if (!Has(name))
    {
        RequireApplies(name);
        throw InputError(name + ": needs a value here");
    }
    for (const auto* values : {&m_given, &m_implied})
    {
        if (const auto found = values->find(name); found != values->end())
        {
            return found->second;
        }
    }
    return setting.Parse(*FindPresetValue(m_preset, setting));
}

const NetworkTables*
TablesOf(const Settings& settings)
{
    return settings.Has("network") ? nullptr : settings.m_tables.get();
}

bool
HasOwnNetwork(const Settings& settings)
{
    return settings.Has("network") || TablesOf(settings) != nullptr;
}

const std::string&
Settings::GetPreset() const
{
    return m_preset;
}

const std::string&
Settings::GetKind() const
{
    return AllPresets().at(m_preset).kind;
}

const std::map<std::string, std::string>&
Settings::GetOverrides() const
{
    return m_overrides;
}

void
Settings::ApplyOverrides() const
{
    // ns-3 makes an object at once, with the seed, the run and the defaults that hold by then.
    for (const bool objects : {false, true})
    {
        for (const auto& [name, value] : m_overrides)
        {
            if (OverrideTakesObject(name) == objects)
            {
                ApplyOverride(name, value);
            }
        }
    }
}

} // namespace ns3::fiwi
