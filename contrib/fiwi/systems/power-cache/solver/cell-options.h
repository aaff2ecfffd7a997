// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "cache-menu.h"

#include <functional>

namespace ns3::fiwi::powercache
{

/// A cell's greatest sum rate beside a cache of so many bits: concave, and never rising.
using RateCurve = std::function<double(double cachedBits)>;

/// A cell's sum rate, and the part of it that crosses the feeder.
struct Flow
{
    double rateBps{0};
    double loadBps{0};

    /// The rate less the cost of the load, at a price per bit on the feeder.
    double GetProfit(double price) const
    {
        return rateBps - price * loadBps;
    }
};

/**
 * One cell's choices: each menu entry that fits, with all remaining power radiated, and last of
 * all staying off. Rate and load fall from each to the next. They are computed on demand, so a
 * long menu costs neither time nor memory per cell.
 */
class CellOptions
{
  public:
    /// The menu must outlive this object, unchanged.
    CellOptions(const CacheMenu& menu, double capacityBits, RateCurve rate);

    /// The option of staying off, which is also the number of the others.
    uint32_t GetOff() const;
    Flow GetFlow(uint32_t option) const;
    /// The most profitable option from `first` to `last`, both included.
    uint32_t FindBest(double price, uint32_t first, uint32_t last) const;
    /// The options whose profit is above a floor, in rising order.
    std::vector<uint32_t> FindAbove(double price, double floorBps) const;
    /// The option of the greatest rate within a load, and that rate.
    std::pair<uint32_t, double> FindWithin(double loadBps, bool mayThrottle) const;

  private:
    /// Visits the options of [first, end) that beat the floor, which the visitor may raise.
    template <typename Visitor>
    void Search(uint32_t first,
                uint32_t end,
                double firstRateBps,
                double price,
                const double& floorBps,
                const Visitor& visit) const;
    /// FindBest() by bisection, for a concave menu.
    uint32_t FindPeakOption(double price, uint32_t first, uint32_t last) const;
    double GetRateBps(uint32_t option) const;

    const Holding* m_holdings;
    bool m_concave;
    RateCurve m_rate;
    uint32_t m_off;
};

/**
 * The least price, to 13 digits, at which the load fits.
 * @param fits false below some price and true above it
 */
double FindPrice(const std::function<bool(double)>& fits);

} // namespace ns3::fiwi::powercache
