// SPDX-License-Identifier: GPL-2.0-only
#include "name-index.h"

namespace ns3::fiwi
{

uint32_t
NameIndex::GetCount() const
{
    return m_starts.size() - 1;
}

std::string_view
NameIndex::GetName(uint32_t index) const
{
    return {m_letters.data() + m_starts[index], m_starts[index + 1] - m_starts[index]};
}

size_t
NameIndex::FindSlot(std::string_view name) const
{
    const size_t mask = m_slots.size() - 1;
    size_t slot = std::hash<std::string_view>()(name) & mask;
    while (m_slots[slot] != FREE && GetName(m_slots[slot]) != name)
    {
        slot = (slot + 1) & mask;
    }
    return slot;
}

std::optional<uint32_t>
NameIndex::Find(std::string_view name) const
{
    const uint32_t index = m_slots[FindSlot(name)];
    return index == FREE ? std::nullopt : std::optional(index);
}

uint32_t
NameIndex::Add(std::string_view name)
{
    const size_t slot = FindSlot(name);
    if (m_slots[slot] != FREE)
    {
        return m_slots[slot];
    }
    const uint32_t added = m_slots[slot] = GetCount();
    m_letters += name;
    m_starts.push_back(m_letters.size());
    if (GetCount() > m_slots.size() / 2)
    {
        m_slots.assign(2 * m_slots.size(), FREE);
        for (uint32_t index = 0; index < GetCount(); ++index)
        {
            m_slots[FindSlot(GetName(index))] = index;
        }
    }
    return added;
}

} // namespace ns3::fiwi
