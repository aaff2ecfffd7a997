// SPDX-License-Identifier: GPL-2.0-only
#include "split-file-bound.h"

#include <algorithm>
#include <cmath>

namespace ns3::fiwi::powercache
{

namespace
{

/**
 * Where a function that rises and then falls is greatest on [0, end], by golden sections. The peak
 * is usually a kink, at which Brent's method stops with only half the digits.
 */
template <typename Function>
double
FindPeak(const Function& function, double end)
{
    const double golden = (std::sqrt(5.0) - 1) / 2;
    double low = 0;
    double high = end;
    double left = high - golden * end;
    double right = golden * end;
    double atLeft = function(left);
    double atRight = function(right);
    while (high - low > 1e-14 * high && high > 1e-30 * end)
    {
        if (atLeft < atRight)
        {
            low = left;
            left = right;
            atLeft = atRight;
            right = low + golden * (high - low);
            atRight = function(right);
        }
        else
        {
            high = right;
            right = left;
            atRight = atLeft;
            left = high - golden * (high - low);
            atLeft = function(left);
        }
    }
    return function(high) >= function(low) ? high : low;
}

} // namespace

SplitFileOptimum
SolveWithSplitFiles(const Problem& problem,
                    const CacheMenu& menu,
                    const std::vector<RateCurve>& rates)
{
    SplitFileOptimum optimum{UNLIMITED, std::vector<double>(rates.size())};
    const auto fits = [&](double price) {
        double loadBps = 0;
        double boundBps = price * problem.backhaulBps;
        for (size_t cell = 0; cell < rates.size(); ++cell)
        {
            // Both factors are concave, so the product has one peak; while it is negative it rises.
            const auto profit = [&](double bits) {
                return rates[cell](bits) * (1 - price * menu.GetSplitMiss(bits));
            };
            const double mostBits = std::min(problem.GetCapacityBits(problem.cells[cell]),
                                             problem.catalog.GetTotalBits() * (1 + 1e-9));
            const double bits = optimum.cachedBits[cell] = FindPeak(profit, mostBits);
            if (profit(bits) > 0)
            {
                boundBps += profit(bits);
                loadBps += rates[cell](bits) * menu.GetSplitMiss(bits);
            }
        }
        optimum.boundBps = std::min(optimum.boundBps, boundBps);
        return loadBps <= problem.backhaulBps;
    };
    if (!fits(0))
    {
        FindPrice(fits);
    }
    return optimum;
}

} // namespace ns3::fiwi::powercache
