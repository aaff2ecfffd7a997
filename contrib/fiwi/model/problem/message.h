// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <sstream>
#include <string>

namespace ns3::fiwi
{

/// The parts written one after another, for error messages and notes.
template <typename... Parts>
std::string
Message(const Parts&... parts)
{
    std::ostringstream text;
    (text << ... << parts);
    return text.str();
}

/// The items of a range with a separator between them.
template <typename Range>
std::string
Join(const Range& items, const std::string& separator = ", ")
{
    std::ostringstream text;
    bool first = true;
    for (const auto& item : items)
    {
        text << (first ? "" : separator) << item;
        first = false;
    }
    return text.str();
}

} // namespace ns3::fiwi
