// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <cmath>
#include <numeric>
#include <vector>

namespace ns3::fiwi
{

/// The least value in (low, high] at which a rising test holds, or high if it holds at none.
/// Boost's bisect() needs a change of sign between the ends, which these tests need not have.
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

/// Jain's index of the values: 1 if all are equal, 1 / n if one has everything.
inline double
JainIndex(const std::vector<double>& values)
{
    const double sum = std::accumulate(values.begin(), values.end(), 0.0);
    const double squares = std::inner_product(values.begin(), values.end(), values.begin(), 0.0);
    return squares > 0 ? sum * sum / (static_cast<double>(values.size()) * squares) : 1;
}

/// The time that an amount takes at a rate: none for nothing, for ever without a rate.
inline double
TimeToPass(double amount, double rate)
{
    return amount == 0 ? 0 : rate > 0 ? amount / rate : HUGE_VAL;
}

} // namespace ns3::fiwi
