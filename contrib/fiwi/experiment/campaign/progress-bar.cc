// SPDX-License-Identifier: GPL-2.0-only
#include "progress-bar.h"

#include "../../model/problem/message.h"

#include <algorithm>
#include <cmath>
#include <iostream>
#include <unistd.h>

namespace ns3::fiwi
{

namespace
{

constexpr const char* WIPE_LINE = "\r\033[K";

std::string
DescribeTimeLeft(double seconds)
{
    if (seconds < 100)
    {
        return Message(std::ceil(seconds), " s");
    }
    return seconds < 6000 ? Message(std::round(seconds / 60), " min")
                          : Message(std::round(seconds / 360) / 10, " h");
}

} // namespace

ProgressBar::ProgressBar(uint64_t stored, uint64_t total)
    : m_stored(stored),
      m_total(total),
      m_onTerminal(isatty(STDERR_FILENO) != 0)
{
}

ProgressBar::~ProgressBar()
{
    if (m_shownAtS > 0)
    {
        std::cerr << WIPE_LINE;
    }
}

std::string
ProgressBar::Line(double done, double seconds) const
{
    const size_t width = 24;
    const double share = std::min(done / m_total, 1.0);
    const auto filled = static_cast<size_t>(share * width);
    std::string line = Message('[',
                               std::string(filled, '#'),
                               std::string(width - filled, '.'),
                               "] ",
                               std::floor(100 * share),
                               '%');
    if (m_total > 1)
    {
        line += Message(" of ", m_total, " runs");
    }
    if (done > m_stored)
    {
        line += ", " + DescribeTimeLeft(seconds * (m_total - done) / (done - m_stored)) + " left";
    }
    return line;
}

void
ProgressBar::Show(double done)
{
    const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - m_start;
    if (m_onTerminal && elapsed.count() > m_shownAtS + 0.2)
    {
        m_shownAtS = elapsed.count();
        std::cerr << WIPE_LINE + Line(done, m_shownAtS);
    }
}

} // namespace ns3::fiwi
