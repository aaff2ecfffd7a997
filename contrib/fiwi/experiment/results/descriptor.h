// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <cerrno>
#include <string_view>
#include <unistd.h>
#include <utility>

namespace ns3::fiwi
{

/// Owns a POSIX file descriptor, for what streams cannot do: locks, pipes and syncing.
class Descriptor
{
  public:
    explicit Descriptor(int number = -1)
        : m_number(number)
    {
    }

    Descriptor(Descriptor&& other) noexcept
        : m_number(std::exchange(other.m_number, -1))
    {
    }

    Descriptor& operator=(Descriptor&& other) noexcept
    {
        std::swap(m_number, other.m_number);
        return *this;
    }

    ~Descriptor()
    {
        if (m_number >= 0)
        {
            close(m_number);
        }
    }

    int Get() const
    {
        return m_number;
    }

    /// Whether all the bytes were written; if not, errno says why.
    bool Write(std::string_view bytes) const
    {
        while (!bytes.empty())
        {
            const ssize_t written = write(m_number, bytes.data(), bytes.size());
            if (written < 0 && errno != EINTR)
            {
                return false;
            }
            bytes.remove_prefix(written < 0 ? 0 : written);
        }
        return true;
    }

  private:
    int m_number;
};

} // namespace ns3::fiwi
