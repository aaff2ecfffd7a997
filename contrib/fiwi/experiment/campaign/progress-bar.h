// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <chrono>
#include <cstdint>
#include <string>

namespace ns3::fiwi
{

/// One line on standard error, if that is a terminal. It is wiped when the object goes.
class ProgressBar
{
  public:
    /// @param stored runs that were done before, which say nothing of the speed
    ProgressBar(uint64_t stored, uint64_t total);
    ~ProgressBar();

    /// @param done runs, counting those under way in part
    void Show(double done);
    /// The line after so many seconds.
    std::string Line(double done, double seconds) const;

  private:
    uint64_t m_stored;
    uint64_t m_total;
    bool m_onTerminal;
    std::chrono::steady_clock::time_point m_start{std::chrono::steady_clock::now()};
    double m_shownAtS{0};
};

} // namespace ns3::fiwi
