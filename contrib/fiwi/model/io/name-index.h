// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ns3::fiwi
{

/**
 * Numbers names from 0 in the order in which they are first seen. A trace looks up every request
 * among millions of names, so they are packed, with no allocation for each.
 */
class NameIndex
{
  public:
    uint32_t GetCount() const;
    std::string_view GetName(uint32_t index) const;
    std::optional<uint32_t> Find(std::string_view name) const;
    /// The name's number, which is new if the name is.
    uint32_t Add(std::string_view name);

  private:
    static constexpr uint32_t FREE = UINT32_MAX;

    size_t FindSlot(std::string_view name) const;

    std::string m_letters;
    std::vector<size_t> m_starts{0};
    std::vector<uint32_t> m_slots{FREE, FREE};
};

} // namespace ns3::fiwi
