// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "ns3/fiwi-settings.h"

#include <string>
#include <vector>

namespace ns3::fiwi
{

/// One key of a [[plot]] table. A key of an inner table is named as in "where.radius".
struct PlotEntry
{
    std::string key;
    std::vector<std::string> values;
    uint32_t line{0};
};

/// A [[plot]] table as it was written; report/figures/ gives it its meaning.
struct PlotTable
{
    uint32_t line{0};
    std::vector<PlotEntry> entries{};
};

struct Scenario
{
    Settings settings;
    std::vector<PlotTable> plots{};
};

/// What the TOML text of the file `path` says. @throws InputError naming the file and line
Scenario ParseScenario(const std::string& path, const std::string& text);

/// The settings of a TOML file. @throws InputError naming the file and line
Settings ReadScenarioFile(const std::string& path);

/// A TOML file with every setting that bears on the results.
std::string FormatScenario(const Settings& settings);

} // namespace ns3::fiwi
