// SPDX-License-Identifier: GPL-2.0-only
#include "cell-options.h"

#include <algorithm>
#include <cmath>

namespace ns3::fiwi::powercache
{

CellOptions::CellOptions(const CacheMenu& menu, double capacityBits, RateCurve rate)
    : m_holdings(menu.GetHoldings().data()),
      m_concave(menu.IsConcave()),
      m_rate(std::move(rate))
{
    const auto transmits = [&](const Holding& holding) { return m_rate(holding.bits) > 0; };
    const Holding* end = m_holdings + menu.CountWithin(capacityBits);
    m_off = std::partition_point(m_holdings, end, transmits) - m_holdings;
}

uint32_t
CellOptions::GetOff() const
{
    return m_off;
}

double
CellOptions::GetRateBps(uint32_t option) const
{
    return m_rate(m_holdings[option].bits);
}

Flow
CellOptions::GetFlow(uint32_t option) const
{
    if (option == m_off)
    {
        return {};
    }
    const double rateBps = GetRateBps(option);
    return {rateBps, rateBps * m_holdings[option].miss};
}

template <typename Visitor>
void
CellOptions::Search(uint32_t first,
                    uint32_t end,
                    double firstRateBps,
                    double price,
                    const double& floorBps,
                    const Visitor& visit) const
{
    // In a range the first option has the greatest rate, and the last keeps most of each bit.
    const auto kept = [&](uint32_t option) { return 1 - price * m_holdings[option].miss; };
    const bool loses = kept(end - 1) < 0 && floorBps < 0;
    const double ceilingBps = kept(end - 1) * (loses ? GetRateBps(end - 1) : firstRateBps);
    if (ceilingBps <= floorBps)
    {
        return;
    }
    if (end - first == 1)
    {
        visit(first, ceilingBps);
        return;
    }
    const uint32_t middle = first + (end - first) / 2;
    const double middleRateBps = GetRateBps(middle);
    const bool upperFirst = middleRateBps * kept(end - 1) > firstRateBps * kept(middle - 1);
    for (bool upper : {upperFirst, !upperFirst})
    {
        Search(upper ? middle : first,
               upper ? end : middle,
               upper ? middleRateBps : firstRateBps,
               price,
               floorBps,
               visit);
    }
}

uint32_t
CellOptions::FindPeakOption(double price, uint32_t first, uint32_t last) const
{
    // Profit is a product of two concave factors, so it has one peak; while negative it rises.
    const auto profit = [&](uint32_t option) { return GetFlow(option).GetProfit(price); };
    uint32_t peak = std::min(last, m_off - 1);
    while (first < peak)
    {
        const uint32_t middle = first + (peak - first) / 2;
        const double hereBps = profit(middle);
        if (hereBps <= 0 || hereBps < profit(middle + 1))
        {
            first = middle + 1;
        }
        else
        {
            peak = middle;
        }
    }
    return last < m_off || profit(peak) > 0 ? peak : m_off;
}

uint32_t
CellOptions::FindBest(double price, uint32_t first, uint32_t last) const
{
    if (first == last)
    {
        return last;
    }
    if (m_concave)
    {
        return FindPeakOption(price, first, last);
    }
    uint32_t best = last;
    double bestBps = GetFlow(last).GetProfit(price);
    Search(first, last, GetRateBps(first), price, bestBps, [&](uint32_t option, double profitBps) {
        best = option;
        bestBps = profitBps;
    });
    return best;
}

std::vector<uint32_t>
CellOptions::FindAbove(double price, double floorBps) const
{
    std::vector<uint32_t> options;
    if (m_off > 0)
    {
        Search(0, m_off, GetRateBps(0), price, floorBps, [&](uint32_t option, double) {
            options.push_back(option);
        });
    }
    if (floorBps < 0)
    {
        options.push_back(m_off);
    }
    std::sort(options.begin(), options.end());
    return options;
}

std::pair<uint32_t, double>
CellOptions::FindWithin(double loadBps, bool mayThrottle) const
{
    const auto overloads = [&](const Holding& holding) {
        return m_rate(holding.bits) * holding.miss > loadBps;
    };
    const uint32_t fitting =
        std::partition_point(m_holdings, m_holdings + m_off, overloads) - m_holdings;
    const double rateBps = GetFlow(fitting).rateBps;
    if (mayThrottle && fitting > 0 && loadBps > rateBps * m_holdings[fitting - 1].miss)
    {
        return {fitting - 1, loadBps / m_holdings[fitting - 1].miss};
    }
    return {fitting, rateBps};
}

double
FindPrice(const std::function<bool(double)>& fits)
{
    // A lower price changes no profit; a higher one than the reciprocal of every miss share
    // switches every cell off.
    double low = 1e-18;
    double high = 1;
    while (!fits(high) && high < 1e210)
    {
        low = high;
        high *= 1e3;
    }
    while (high > low * (1 + 1e-13))
    {
        const double middle = std::sqrt(low) * std::sqrt(high);
        (fits(middle) ? high : low) = middle;
    }
    return high;
}

} // namespace ns3::fiwi::powercache
