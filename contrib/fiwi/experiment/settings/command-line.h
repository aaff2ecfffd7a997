// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "ns3/fiwi-settings.h"

#include <optional>
#include <string>
#include <vector>

namespace ns3::fiwi
{

/// An argument of the form --name or --name=value.
struct Option
{
    std::string name; ///< empty if the argument is no option
    std::optional<std::string> value;
};

Option SplitOption(const std::string& argument);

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
