// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <algorithm>

namespace ns3::fiwi::fairhetnet
{

/// A constraint "excess <= 0" as a term of an augmented Lagrangian.
struct SoftLimit
{
    double multiplier{0};
    double stiffness{1};

    double GetSlope(double excess) const
    {
        return std::max(0.0, multiplier + stiffness * excess);
    }

    double GetCost(double excess) const
    {
        const double slope = GetSlope(excess);
        return slope > 0 ? slope * slope / (2 * stiffness) : 0;
    }

    /// Moves the multiplier this part of the way to the slope, but never past the ceiling.
    void Learn(double excess, double pace, double ceiling)
    {
        multiplier = std::min(GetSlope(pace * excess), ceiling);
    }
};

} // namespace ns3::fiwi::fairhetnet
