#pragma once

#include <string>

namespace ns3::fiwi
{

/// The answer to --PrintHelp, in the layout of ns-3's own, which the sem campaign manager parses.
std::string FormatHelp(const std::string& program);

/// The manual's page of all settings, presets and figures, in Markdown.
std::string FormatSettingsPage();

} // namespace ns3::fiwi
