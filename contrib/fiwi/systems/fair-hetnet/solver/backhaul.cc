// SPDX-License-Identifier: GPL-2.0-only
#include "backhaul.h"

#include "../../../model/analysis/numerics.h"
#include "../latency.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace ns3::fiwi::fairhetnet
{
namespace
{

/// The water level at which subcarriers of these falling log gains carry a rate.
double
FindWaterLevel(const std::vector<double>& logGains, double rate)
{
    double sum = 0;
    double logLevel = HUGE_VAL;
    for (size_t used = 0; used < logGains.size() && logLevel + logGains[used] > 0; ++used)
    {
        sum += logGains[used];
        logLevel = (rate - sum) / static_cast<double>(used + 1);
    }
    return std::exp(logLevel);
}

/// The earliest finish at which a test holds, which it must for a late enough one.
template <typename Test>
double
FindFinishS(const std::vector<CellFetches>& cells, const Test& holds)
{
    double slowestS = 0;
    double load = 0;
    for (const CellFetches& cell : cells)
    {
        slowestS = std::max(slowestS, cell.GetSlowestAccessS());
        load += cell.GetLoad();
    }
    const double logExtra = FindLeast(-40, 100, 48, [&](double tried) {
        return holds(slowestS + load * std::exp(tried));
    });
    return slowestS + load * std::exp(logExtra);
}

} // namespace

Backhaul::Backhaul(const Problem& problem)
    : m_problem(problem)
{
    m_ofdma.subcarriers = problem.CountBackhaulSubcarriers();
    m_ofdma.subcarrierHz = M_LN2;
    m_ofdma.budgetW = {problem.originPowerW};
    for (uint32_t cell = 0; cell < problem.cells.size(); ++cell)
    {
        m_ofdma.links.push_back({0, 0, 0, problem.cells[cell].backhaulSnrPerW});
        MatchErgodicRate(cell, problem.originPowerW / m_ofdma.subcarriers);
    }
}

void
Backhaul::MatchErgodicRate(uint32_t cell, double powerW)
{
    if (m_problem.phase != Phase::CACHING || powerW <= 0)
    {
        return;
    }
    const std::vector<double>& means = m_problem.cells[cell].backhaulSnrPerW;
    std::vector<double>& gains = m_ofdma.links[cell].snrPerW;
    for (size_t n = 0; n < means.size(); ++n)
    {
        gains[n] = n > 0 && means[n] == means[n - 1]
                       ? gains[n - 1]
                       : std::expm1(M_LN2 * Efficiency(Phase::CACHING, powerW * means[n])) / powerW;
    }
}

void
Backhaul::MatchErgodicRates(const OfdmaAllocation& allocation)
{
    for (uint32_t cell = 0; cell < m_ofdma.links.size(); ++cell)
    {
        double powerW = 0;
        double held = 0;
        for (uint32_t n = 0; n < m_ofdma.subcarriers; ++n)
        {
            powerW += allocation.owner[n] == cell ? allocation.powerW[n] : 0;
            held += allocation.owner[n] == cell ? 1 : 0;
        }
        MatchErgodicRate(cell, powerW / std::max(held, 1.0));
    }
}

std::vector<double>
Backhaul::FitCapacities(const std::vector<double>& parts, const std::vector<double>& guesses)
{
    // An idle cell is priced as if it had a small part: its very first bit would come too cheap.
    const double leastPart = 0.2 / static_cast<double>(parts.size());
    for (size_t cell = 0; cell < parts.size(); ++cell)
    {
        m_ofdma.links[cell].loadBits = guesses[cell] * std::pow(parts[cell] + leastPart, 2);
        m_ofdma.links[cell].leastRateBps = 0;
    }
    const OfdmaPrices prices = PriceOfdma(m_ofdma);
    std::vector<double> capacities;
    for (double price : prices.perBps)
    {
        capacities.push_back(price > 0 ? prices.rent / price : 0);
    }
    const double largest = *std::max_element(capacities.begin(), capacities.end());
    for (double& capacity : capacities)
    {
        capacity = std::max(capacity, largest > 0 ? 1e-6 * largest : 1e-6);
    }
    return capacities;
}

Backhaul::Split
Backhaul::ToSplit(const OfdmaAllocation& allocation) const
{
    Split split;
    for (uint32_t n = 0; n < m_ofdma.subcarriers; ++n)
    {
        if (allocation.owner[n] != NO_LINK && allocation.powerW[n] > 0)
        {
            split.grants.push_back({allocation.owner[n], n, allocation.powerW[n]});
        }
    }
    split.rates = ComputeBackhaulRates(m_problem, split.grants);
    for (double& rate : split.rates)
    {
        rate *= M_LN2 / m_problem.subcarrierHz;
    }
    return split;
}

Backhaul::Split
Backhaul::SplitForSum(const std::vector<CellFetches>& cells, double deadlineS)
{
    const bool ergodic = m_problem.phase == Phase::CACHING;
    for (size_t cell = 0; cell < cells.size(); ++cell)
    {
        const double needed = cells[cell].GetNeededRate(deadlineS) * (ergodic ? 1.001 : 1);
        m_ofdma.links[cell].loadBits = cells[cell].GetWeightedLoad();
        m_ofdma.links[cell].leastRateBps = std::isfinite(needed) ? needed : 0;
    }
    if (ergodic)
    {
        MatchErgodicRates(AllocateOfdma(m_ofdma));
    }
    return ToSplit(AllocateOfdma(m_ofdma));
}

double
Backhaul::Equalise(const std::vector<CellFetches>& cells,
                   OfdmaAllocation& allocation,
                   std::vector<double>& levelsW) const
{
    std::vector<std::vector<double>> logGains(cells.size());
    for (uint32_t n = 0; n < m_ofdma.subcarriers; ++n)
    {
        if (const uint32_t owner = allocation.owner[n]; owner != NO_LINK)
        {
            logGains[owner].push_back(std::log(m_ofdma.links[owner].snrPerW[n]));
        }
    }
    for (std::vector<double>& gains : logGains)
    {
        std::sort(gains.rbegin(), gains.rend());
    }
    const auto fill = [&](double finishS) {
        for (size_t cell = 0; cell < cells.size(); ++cell)
        {
            levelsW[cell] = FindWaterLevel(logGains[cell], cells[cell].GetNeededRate(finishS));
        }
        for (uint32_t n = 0; n < m_ofdma.subcarriers; ++n)
        {
            if (const uint32_t owner = allocation.owner[n]; owner != NO_LINK)
            {
                const double floorW = 1 / m_ofdma.links[owner].snrPerW[n];
                allocation.powerW[n] = std::max(levelsW[owner] - floorW, 0.0);
            }
        }
        return std::accumulate(allocation.powerW.begin(), allocation.powerW.end(), 0.0) <=
               m_problem.originPowerW;
    };
    const double finishS = FindFinishS(cells, fill);
    fill(finishS);
    return finishS;
}

Backhaul::Split
Backhaul::SplitForMax(const std::vector<CellFetches>& cells,
                      const std::vector<double>& capacities,
                      int tries)
{
    double aimS = FindFinishS(cells, [&](double finishS) {
        double parts = 0;
        for (size_t cell = 0; cell < cells.size(); ++cell)
        {
            parts += cells[cell].GetNeededRate(finishS) / capacities[cell];
        }
        return parts <= 1;
    });
    OfdmaAllocation best;
    double bestS = HUGE_VAL;
    std::vector<double> levelsW(cells.size());
    for (int attempt = 0; attempt < tries; ++attempt)
    {
        // Least rates that are just out of reach make the allocator balance the cells.
        for (size_t cell = 0; cell < cells.size(); ++cell)
        {
            const double needed = std::min(cells[cell].GetNeededRate(aimS), 2 * capacities[cell]);
            m_ofdma.links[cell].leastRateBps = needed;
            m_ofdma.links[cell].loadBits = needed * needed / capacities[cell];
        }
        OfdmaAllocation allocation = AllocateOfdma(m_ofdma);
        const double finishS = Equalise(cells, allocation, levelsW);
        if (attempt > 0 && finishS >= bestS)
        {
            break;
        }
        best = std::move(allocation);
        bestS = finishS;
        aimS = 0.998 * finishS;
    }
    for (int pass = 0; pass < (m_problem.phase == Phase::CACHING ? 3 : 1); ++pass)
    {
        MatchErgodicRates(best);
        Equalise(cells, best, levelsW);
    }
    // A cell's water level is the power that its last unit of rate takes.
    Split split = ToSplit(best);
    double whole = 0;
    for (size_t cell = 0; cell < cells.size(); ++cell)
    {
        whole += split.rates[cell] > 0 ? split.rates[cell] * levelsW[cell] : 0;
    }
    for (size_t cell = 0; cell < cells.size(); ++cell)
    {
        split.capacities.push_back(split.rates[cell] > 0 ? whole / levelsW[cell]
                                                         : capacities[cell]);
    }
    return split;
}

} // namespace ns3::fiwi::fairhetnet
