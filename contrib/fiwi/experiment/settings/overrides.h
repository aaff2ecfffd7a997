// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <optional>
#include <string>

namespace ns3::fiwi
{

/// Whether the name is for ns-3: an attribute's, as ns3::Class::Name, or a global value's.
bool IsOverrideName(const std::string& name);

/**
 * The value as ns-3 will take it, or nothing if it is `auto` and that is no value of its own here.
 * Nothing is changed yet. @throws InputError naming the attribute
 */
std::optional<std::string> ParseOverride(const std::string& name, const std::string& value);

/// Whether the value of a parsed override is an object, such as a loss model.
bool OverrideTakesObject(const std::string& name);

/// Makes a parsed value the default of this process.
void ApplyOverride(const std::string& name, const std::string& value);

} // namespace ns3::fiwi
