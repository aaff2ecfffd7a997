#pragma once

#include "ns3/fiwi-settings.h"

#include <optional>
#include <string>
#include <vector>

namespace ns3::fiwi
{

/**
 * Answers --PrintHelp and its like on standard output.
 * @param arguments without the program's name
 * @return whether there was such a question. @throws InputError
 */
bool AnswerQuestion(const std::string& program, const std::vector<std::string>& arguments);

/**
 * The scenario's settings, overridden by the options. ns-3's CommandLine is not used for these: it
 * cuts a value at a space and aborts on bad input.
 * @param scenario stands in for the one that the option `scenario` names
 * @throws InputError
 */
Settings ParseOptions(const std::vector<std::string>& arguments,
                      const std::optional<Settings>& scenario = std::nullopt);

/// An option's value as it was written; nothing if it is absent or `auto`.
std::optional<std::string> FindOption(const std::vector<std::string>& arguments,
                                      const std::string& name);

} // namespace ns3::fiwi
