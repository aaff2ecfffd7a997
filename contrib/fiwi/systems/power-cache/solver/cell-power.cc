// SPDX-License-Identifier: GPL-2.0-only
#include "cell-power.h"

#include "../../../model/solver/radio-sharing.h"

#include "ns3/fiwi-water-filling.h"

#include <algorithm>
#include <cmath>
#include <map>

namespace ns3::fiwi::powercache
{

namespace
{

/// The sum of log2(1 + SNR) at one power each. Multiplying first saves most of the logarithms.
double
SumEfficiency(const std::vector<double>& snrPerW, double powerW)
{
    double nats = 0;
    double productLessOne = 0;
    for (double perW : snrPerW)
    {
        productLessOne += perW * powerW * (1 + productLessOne);
        if (productLessOne > 1e80)
        {
            nats += std::log(productLessOne);
            productLessOne = 0;
        }
    }
    return (nats + std::log1p(productLessOne)) / M_LN2;
}

std::vector<double>
SplitPower(const Problem& problem, const Cell& cell, double radiatedW, PowerSplit split)
{
    if (split == PowerSplit::WATER_FILLING)
    {
        return WaterFilling(cell.snrPerW, problem.subchannels).GetPowersW(radiatedW);
    }
    std::vector<double> powersW(cell.snrPerW.size(), 0.0);
    const std::vector<uint32_t> served = StrongestChannels(cell.snrPerW, problem.subchannels);
    for (uint32_t user : served)
    {
        powersW[user] = radiatedW / served.size();
    }
    return powersW;
}

/// Per cell, the share of its rate that it may keep.
std::vector<double>
ShareFeeder(const std::vector<double>& ratesBps,
            const std::vector<Holding>& holdings,
            double capacityBps,
            Throttling throttling)
{
    // Cells are admitted in groups, each of which shares one factor.
    std::map<double, std::vector<size_t>> groups;
    for (size_t cell = 0; cell < holdings.size(); ++cell)
    {
        groups[throttling == Throttling::BEST ? holdings[cell].miss : 0].push_back(cell);
    }
    std::vector<double> factors(holdings.size());
    for (const auto& [miss, cells] : groups)
    {
        double loadBps = 0;
        for (size_t cell : cells)
        {
            loadBps += ratesBps[cell] * holdings[cell].miss;
        }
        for (size_t cell : cells)
        {
            factors[cell] = loadBps > capacityBps ? capacityBps / loadBps : 1;
        }
        capacityBps = std::max(0.0, capacityBps - loadBps);
    }
    return factors;
}

} // namespace

RateCurve
MakeRateCurve(const Problem& problem, const Cell& cell, PowerSplit split)
{
    if (split == PowerSplit::WATER_FILLING)
    {
        return [&problem, &cell, water = WaterFilling(cell.snrPerW, problem.subchannels)](
                   double bits) {
            return problem.subchannelHz * water.GetEfficiency(problem.GetRadiatedW(cell, bits));
        };
    }
    std::vector<double> served;
    for (uint32_t user : StrongestChannels(cell.snrPerW, problem.subchannels))
    {
        served.push_back(cell.snrPerW[user]);
    }
    return [&problem, &cell, served](double bits) {
        const double eachW = problem.GetRadiatedW(cell, bits) / std::max<size_t>(1, served.size());
        return problem.subchannelHz * SumEfficiency(served, eachW);
    };
}

Solution
AllocatePower(const Problem& problem,
              const std::vector<Holding>& holdings,
              PowerSplit split,
              Throttling throttling)
{
    Solution solution;
    std::vector<double> ratesBps;
    for (size_t index = 0; index < holdings.size(); ++index)
    {
        const Cell& cell = problem.cells[index];
        const double radiatedW = problem.GetRadiatedW(cell, holdings[index].bits);
        std::vector<double> powersW = SplitPower(problem, cell, radiatedW, split);
        double nats = 0;
        for (size_t user = 0; user < powersW.size(); ++user)
        {
            nats += std::log1p(powersW[user] * cell.snrPerW[user]);
        }
        ratesBps.push_back(problem.subchannelHz * nats / M_LN2);
        solution.cells.push_back({{}, std::move(powersW)});
    }
    const std::vector<double> factors =
        ShareFeeder(ratesBps, holdings, problem.backhaulBps, throttling);
    for (size_t index = 0; index < holdings.size(); ++index)
    {
        solution.throughputBps += factors[index] * ratesBps[index];
        std::vector<double>& powersW = solution.cells[index].powerW;
        for (size_t user = 0; user < powersW.size() && factors[index] < 1; ++user)
        {
            const double perW = problem.cells[index].snrPerW[user];
            if (powersW[user] > 0)
            {
                powersW[user] =
                    std::expm1(factors[index] * std::log1p(powersW[user] * perW)) / perW;
            }
        }
    }
    return solution;
}

Plan
RefillPower(const Snapshot& snapshot, Throttling throttling, PowerSplit split)
{
    const Scales scales(snapshot.catalog);
    Plan plan;
    plan.cells.resize(snapshot.cells.size());
    double throughputBps = 0;
    for (const Tree& tree : SplitByFeeder(snapshot))
    {
        std::vector<Holding> holdings;
        holdings.reserve(tree.cells.size());
        for (uint32_t cell : tree.cells)
        {
            holdings.push_back(scales.Weigh(snapshot.cells[cell].cached));
        }
        const Solution solution = AllocatePower(tree.problem, holdings, split, throttling);
        tree.WriteInto(plan, solution);
        throughputBps += solution.throughputBps;
    }
    for (size_t cell = 0; cell < plan.cells.size(); ++cell)
    {
        plan.cells[cell].cached = snapshot.cells[cell].cached;
    }
    plan.objective = throughputBps;
    return plan;
}

} // namespace ns3::fiwi::powercache
