// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "ns3/nstime.h"

namespace ns3::fiwi
{

/// The simulator's ticks in a second. Time's own conversions are too slow for every packet.
inline double
TicksPerSecond()
{
    static const auto ticks = static_cast<double>(Seconds(1).GetTimeStep());
    return ticks;
}

inline double
ToSeconds(const Time& time)
{
    return static_cast<double>(time.GetTimeStep()) / TicksPerSecond();
}

/// Later than any simulation's end, yet safe to add to the present.
constexpr double NEVER_TICKS = 4e18;

} // namespace ns3::fiwi
