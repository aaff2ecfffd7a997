// SPDX-License-Identifier: GPL-2.0-only
#pragma once

namespace ns3::fiwi::fairhetnet
{

/// The least value in (low, high] at which a rising test holds, or high if it holds at none.
template <typename Test>
double
FindLeast(double low, double high, int halvings, const Test& holds)
{
    for (int step = 0; step < halvings; ++step)
    {
        const double middle = (low + high) / 2;
        (holds(middle) ? high : low) = middle;
    }
    return high;
}

} // namespace ns3::fiwi::fairhetnet
