// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <string>
#include <vector>

namespace ns3::fiwi
{

/// The answer to --PrintHelp, in the layout of ns-3's own, which the sem campaign manager parses.
std::string FormatHelp(const std::string& program);

/// The manual's page of all settings, presets and metrics, in Markdown.
std::string FormatSettingsPage();

/**
 * Answers --PrintHelp and its like on standard output.
 * @param arguments without the program's name
 * @return whether there was such a question. @throws InputError
 */
bool AnswerQuestion(const std::string& program, const std::vector<std::string>& arguments);

} // namespace ns3::fiwi
