// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <cstdint>
#include <list>
#include <unordered_map>

namespace ns3::fiwi
{

/// Distinct files from the oldest to the newest, any of which is found in constant time.
class FileQueue
{
  public:
    struct Entry
    {
        uint32_t file{0};
        uint64_t bytes{0};
        uint32_t hits{0}; ///< for the policy to count as it likes
    };

    bool IsEmpty() const
    {
        return m_order.empty();
    }

    uint64_t GetBytes() const
    {
        return m_bytes;
    }

    /// Null if the file is not here.
    Entry* Find(uint32_t file)
    {
        const auto place = m_places.find(file);
        return place == m_places.end() ? nullptr : &*place->second;
    }

    void Push(const Entry& entry)
    {
        m_places[entry.file] = m_order.insert(m_order.end(), entry);
        m_bytes += entry.bytes;
    }

    /// Makes a file the newest.
    void Renew(uint32_t file)
    {
        m_order.splice(m_order.end(), m_order, m_places.at(file));
    }

    Entry Remove(uint32_t file)
    {
        const auto place = m_places.at(file);
        const Entry entry = *place;
        m_order.erase(place);
        m_places.erase(file);
        m_bytes -= entry.bytes;
        return entry;
    }

    Entry PopOldest()
    {
        return Remove(m_order.front().file);
    }

  private:
    std::list<Entry> m_order;
    std::unordered_map<uint32_t, std::list<Entry>::iterator> m_places;
    uint64_t m_bytes{0};
};

} // namespace ns3::fiwi
