// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <string>

namespace ns3::fiwi
{

struct NetworkTables;

/// The values of all settings for one run. Each is checked when it is set. @ingroup fiwi
class Settings
{
  public:
    /// Starts from a preset's name or a TOML file's path. `auto` takes the default preset or, once
    /// `problem` is set, the preset for that file's kind of problem. @throws InputError
    explicit Settings(const std::string& scenario = "auto");

    /**
     * Sets one as an option would, such as Set("radius", "50m"). The name may also be that of an
     * ns-3 attribute or global value, such as RngRun. @throws InputError
     */
    Settings& Set(const std::string& name, const std::string& value);

    /// Whether a setting has a value: false if it is `auto`, or does not apply to this preset.
    bool Has(const std::string& name) const;
    /// Whether the user changed it from the preset's value, by an option or a scenario file.
    bool WasGiven(const std::string& name) const;
    /// A quantity in bit/s, bytes, metres, watts, hertz or seconds.
    double GetNumber(const std::string& name) const;
    /// A whole number.
    uint32_t GetInteger(const std::string& name) const;
    /// A switch.
    bool GetFlag(const std::string& name) const;
    /// A name, a choice or a path. Other values come back as written on a command line.
    std::string GetText(const std::string& name) const;
    /// The name of the preset that these settings started from.
    const std::string& GetPreset() const;
    /// The kind of problem that the preset poses, such as "power-cache".
    const std::string& GetKind() const;

    /// The ns-3 attributes and global values that were set, by name.
    const std::map<std::string, std::string>& GetOverrides() const;
    /// Makes GetOverrides() ns-3's defaults in this process. RunExperiment() does so for each run.
    void ApplyOverrides() const;

  private:
    friend class ScenarioReader;
    friend const NetworkTables* TablesOf(const Settings& settings);

    void UseProblem(const std::string& path);
    void RequireApplies(const std::string& name) const;

    std::string m_preset;
    bool m_presetWasNamed{false};
    std::map<std::string, std::string> m_given;
    std::map<std::string, std::string> m_implied;
    std::map<std::string, std::string> m_overrides;
    std::shared_ptr<const NetworkTables> m_tables;
};

} // namespace ns3::fiwi
