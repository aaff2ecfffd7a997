// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "../../model/io/quantity.h"

#include <cstdint>
#include <functional>
#include <map>
#include <string>
#include <vector>

namespace ns3::fiwi
{

class Settings;

/**
 * One setting's declaration, which yields its option, its key in a scenario file, its help line and
 * its check. Any source file declares its own, and its presets, at file scope:
 *
 *     const SettingGroup BEAM_SETTINGS("Beams", {
 *         Setting::Number("beamWidth", "Width of a beam in degrees", 1, 360).OfDeployment(),
 *         Setting::Flag("tracking", "Follow the users with beams").Fallback("true"),
 *     });
 *     const PresetDeclaration TOWN_PRESET({"town", "steering", "A town with steered beams",
 *                                          {{"cells", "16"}, {"beamWidth", "10"}},
 *                                          "village"});
 *
 * A setting applies where it has a fallback, is optional, or is set by the preset (to "auto" if it
 * has no value there). Giving it anywhere else is an InputError.
 */
struct Setting
{
    enum class Kind
    {
        QUANTITY,
        INTEGER,
        FLAG,
        CHOICE,
        TEXT,
        PATH,
    };

    /// Throws an InputError if the text will not do; the caller adds the setting's name.
    using Checker = std::function<void(const std::string&)>;

    /// Says why the other settings leave this one without effect; empty if they do not.
    using Idleness = std::function<std::string(const Settings&)>;

    static Setting Quantity(std::string name,
                            std::string help,
                            Unit unit,
                            double least,
                            double most);
    static Setting Number(std::string name, std::string help, double least, double most);
    static Setting Integer(std::string name, std::string help, uint32_t least, uint32_t most);
    static Setting Flag(std::string name, std::string help);
    static Setting Choice(std::string name, std::string help, std::vector<std::string> choices);
    static Setting Text(std::string name, std::string help);
    /// An input file, which must exist. Its value is an absolute path.
    static Setting Path(std::string name, std::string help);

    /// The value under every preset that does not set one.
    Setting& Fallback(std::string value);
    /// It applies under every preset and may stay `auto`, in which case Settings::Has() is false.
    Setting& Optional();
    /// It describes the network, so it does not apply when a problem file does that.
    Setting& OfDeployment();
    /// Changing it is refused unless another setting has one of these values, or any if none is
    /// named.
    Setting& OnlyWith(std::string other, std::vector<std::string> values = {});
    /// Changing it is refused if it is idle at every point of a sweep.
    Setting& IdleIf(Idleness why);
    /// Giving or sweeping it gives another setting this value, unless that is given too.
    Setting& Implies(std::string other, std::string value);
    /// A further check of the value.
    Setting& Check(Checker checker);

    /// The value in its one standard spelling. @throws InputError naming the setting
    std::string Parse(const std::string& text) const;
    /// What may be given, such as "1m to 100km"; empty for free text.
    std::string DescribeValues() const;

    std::string name;
    std::string help; ///< one line, no full stop
    Kind kind{Kind::TEXT};
    Unit unit{Unit::NONE};
    double least{0};
    double most{0};
    std::vector<std::string> choices{};
    std::string fallback{};
    bool optional{false};
    bool ofDeployment{false};
    std::map<std::string, std::vector<std::string>> onlyWith{};
    std::map<std::string, std::string> implies{};
    Checker check{};
    std::string group{};
    Idleness whyIdle{};
};

/// Declares settings under a heading of the help. Several files may use one heading.
struct SettingGroup
{
    SettingGroup(const std::string& title, std::vector<Setting> settings);
};

/// A named set of values, written as options would be.
struct Preset
{
    std::string name;
    std::string kind; ///< of the problem that it poses
    std::string description;
    std::map<std::string, std::string> values;
    /// The preset that gives the other values. The one of each kind that has none also serves that
    /// kind's problem files.
    std::string basedOn{};
    bool isDefault{false}; ///< it serves when no scenario is named
};

/// Declares a preset.
struct PresetDeclaration
{
    explicit PresetDeclaration(Preset preset);
};

/// All declared settings, group by group.
std::vector<const Setting*> AllSettings();
/// Null if there is none of that name.
const Setting* FindSetting(const std::string& name);
/// @throws InputError, suggesting a name, if there is none.
const Setting& RequireSetting(const std::string& name);

/// The names of the presets that give a setting a value, or of all.
std::vector<std::string> PresetNames(const Setting* setting = nullptr);
/// All declared presets, by name.
const std::map<std::string, Preset>& AllPresets();
/// The one declared as the default, or else the first. @throws InputError if there is no preset
std::string DefaultPresetName();
/// The preset for problem files of a kind; null if there is none.
const Preset* FindBasePreset(const std::string& kind);
/// A setting's text in a preset, or in those that it is based on, or its fallback; else null.
const std::string* FindPresetValue(const std::string& preset, const Setting& setting);

/// "; did you mean NAME?" if one of the names is near the word, else nothing.
std::string SuggestNearest(const std::string& word, const std::vector<std::string>& names);

} // namespace ns3::fiwi
