// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "ns3/fiwi-settings.h"

#include <string>
#include <vector>

namespace ns3::fiwi
{

/// One key of a table. A key of an inner table is named as in "where.radius".
struct WrittenEntry
{
    std::string key;
    std::vector<std::string> values;
    uint32_t line{0};
};

/// A [[plot]], [[node]] or [[link]] table as it was written. Other layers give it its meaning.
struct WrittenTable
{
    uint32_t line{0};
    std::vector<WrittenEntry> entries{};
};

struct NetworkTables
{
    std::string path; ///< of the file that holds them
    std::vector<WrittenTable> nodes{};
    std::vector<WrittenTable> links{};
};

/// The nodes and links of the scenario file; null if it has none, or `network` replaces them.
const NetworkTables* TablesOf(const Settings& settings);
/// Whether there are such tables, or a `network` file.
bool HasOwnNetwork(const Settings& settings);
/// Those tables as TOML; empty if there are none.
std::string FormatTables(const Settings& settings);
/// The TOML text of a `network` file. @throws InputError naming the file and line
NetworkTables ParseNetworkTables(const std::string& path, const std::string& text);

struct Scenario
{
    Settings settings;
    std::vector<WrittenTable> plots{};
};

/// What the TOML text of the file `path` says. @throws InputError naming the file and line
Scenario ParseScenario(const std::string& path, const std::string& text);

/// The settings of a TOML file. @throws InputError naming the file and line
Settings ReadScenarioFile(const std::string& path);

/// A TOML file with every setting that bears on the results.
std::string FormatScenario(const Settings& settings);

} // namespace ns3::fiwi
