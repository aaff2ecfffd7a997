// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <sstream>
#include <string>
#include <vector>

namespace ns3::fiwi
{

/// The items of a setting's comma list. Empty ones are kept, for the caller to refuse.
inline std::vector<std::string>
SplitCommaList(const std::string& list)
{
    std::vector<std::string> items;
    std::istringstream text(list + ",");
    for (std::string item; std::getline(text, item, ',');)
    {
        items.push_back(item);
    }
    return items;
}

} // namespace ns3::fiwi
