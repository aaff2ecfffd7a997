#pragma once

#include "ns3/fiwi-settings.h"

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
 * cuts a value at a space and aborts on bad input. @throws InputError
 */
Settings ParseOptions(const std::vector<std::string>& arguments);

} // namespace ns3::fiwi
