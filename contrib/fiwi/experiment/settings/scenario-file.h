#pragma once

#include "ns3/fiwi-settings.h"

#include <string>

namespace ns3::fiwi
{

/// The settings of a TOML file. @throws InputError naming the file and line
Settings ReadScenarioFile(const std::string& path);

/// A TOML file with every setting that bears on the results.
std::string FormatScenario(const Settings& settings);

} // namespace ns3::fiwi
