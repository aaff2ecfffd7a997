// SPDX-License-Identifier: GPL-2.0-only
#include "solvers.h"

#include "storage-splitter.h"

#include <cmath>

namespace ns3::fiwi::cachebuffer
{

namespace
{

/// The bound is lowered by this part of itself, so that rounding cannot lift it above the optimum.
constexpr double BOUND_MARGIN = 1e-10;
/// Each round at least thirds the error of ln(price), so these reach a double's precision.
constexpr int PRICE_ROUNDS = 40;

/// Every pico's split.
struct Splits
{
    std::vector<StorageSplit> picos;

    double GetDemand() const
    {
        return Sum(&StorageSplit::demand);
    }

    double GetBufferDelayS() const
    {
        return Sum(&StorageSplit::bufferDelayS);
    }

    /// Eq. 20a: the fronthaul and buffer delays under the best bandwidths.
    double GetDelayS(double bandwidthHz) const
    {
        return std::pow(GetDemand(), 2) / bandwidthHz + GetBufferDelayS();
    }

    double Sum(double StorageSplit::*member) const
    {
        double sum = 0;
        for (const StorageSplit& split : picos)
        {
            sum += split.*member;
        }
        return sum;
    }
};

Splits
GetEmptySplits(const Problem& problem, const StorageSplitter& splitter)
{
    Splits splits;
    for (const Pico& pico : problem.picos)
    {
        splits.picos.push_back(splitter.GetEmpty(pico));
    }
    return splits;
}

Splits
FindBestSplits(const Problem& problem, const StorageSplitter& splitter, FronthaulCharge charge)
{
    Splits splits;
    for (const Pico& pico : problem.picos)
    {
        splits.picos.push_back(splitter.FindBest(pico, charge));
    }
    return splits;
}

std::vector<PicoChoice>
Place(const Problem& problem, const StorageSplitter& splitter, const Splits& splits)
{
    std::vector<PicoChoice> choices;
    for (size_t index = 0; index < problem.picos.size(); ++index)
    {
        choices.push_back({splitter.Fill(problem.picos[index], splits.picos[index].cachedBits), 0});
    }
    return choices;
}

Solution
MakeSolution(const Problem& problem, std::vector<PicoChoice> choices)
{
    Solution solution;
    solution.objective = Judge(problem, choices).objective;
    solution.picos = std::move(choices);
    return solution;
}

} // namespace

Solution
ShareBand(const Problem& problem, std::vector<PicoChoice> placements)
{
    std::vector<double> demand;
    double total = 0;
    for (size_t index = 0; index < placements.size(); ++index)
    {
        const double missedBits = GetLoad(problem.catalog, placements[index].fraction).missedBits;
        demand.push_back(std::sqrt(problem.picos[index].fronthaulCost * missedBits));
        total += demand.back();
    }
    for (size_t index = 0; index < placements.size(); ++index)
    {
        const double share = total > 0 ? demand[index] / total : 1.0 / placements.size();
        placements[index].fronthaulHz = share * problem.bandwidthHz;
    }
    return MakeSolution(problem, std::move(placements));
}

Solution
SolveIcp(const Problem& problem, const IcpOptions& options)
{
    const StorageSplitter splitter(problem);
    const double bandHz = problem.bandwidthHz;
    Splits splits = GetEmptySplits(problem, splitter);
    std::vector<double> history;
    double delayS = splits.GetDelayS(bandHz);
    bool converged = false;
    while (!converged && history.size() < options.mostIterations)
    {
        double demand = splits.GetDemand();
        for (size_t index = 0; index < problem.picos.size(); ++index)
        {
            StorageSplit& split = splits.picos[index];
            const double others = std::max(0.0, demand - split.demand);
            split = splitter.FindBest(problem.picos[index], {1 / bandHz, others / bandHz});
            demand = others + split.demand;
        }
        const double beforeS = delayS;
        delayS = splits.GetDelayS(bandHz);
        converged = beforeS - delayS <= options.tolerance * delayS;
        history.push_back(GetFixedDelayS(problem) + delayS);
    }
    Solution solution = ShareBand(problem, Place(problem, splitter, splits));
    solution.history = std::move(history);
    return solution;
}

Solution
SolveOceb(const Problem& problem)
{
    const StorageSplitter splitter(problem);
    const double eachHz = problem.bandwidthHz / problem.picos.size();
    auto choices = Place(problem, splitter, FindBestSplits(problem, splitter, {1 / eachHz, 0}));
    for (PicoChoice& choice : choices)
    {
        choice.fronthaulHz = eachHz;
    }
    return MakeSolution(problem, std::move(choices));
}

Solution
SolveOcfbob(const Problem& problem)
{
    const StorageSplitter splitter(problem);
    std::vector<PicoChoice> choices;
    for (const Pico& pico : problem.picos)
    {
        choices.push_back({splitter.Fill(pico, pico.storageBits / 2), 0});
    }
    return ShareBand(problem, std::move(choices));
}

// The fronthaul delay X^2 / W of a total demand X is at least 2 p X - p^2 W for every price p.
// That sum separates, so the picos' own minima at any price give a lower bound, which is met when
// p = X / W. Such a price exists since each minimum is unique and moves continuously with p; a
// demand changes by at most a third of the price's relative change, so iteration finds it.
Solution
SolveExact(const Problem& problem)
{
    const StorageSplitter splitter(problem);
    const double bandHz = problem.bandwidthHz;
    Splits splits = GetEmptySplits(problem, splitter);
    double price = 0;
    for (int round = 0; round < PRICE_ROUNDS; ++round)
    {
        price = splits.GetDemand() / bandHz;
        splits = FindBestSplits(problem, splitter, {0, price});
    }
    const double pricedS =
        price * (2 * splits.GetDemand() - price * bandHz) + splits.GetBufferDelayS();
    Solution solution = ShareBand(problem, Place(problem, splitter, splits));
    solution.bound = (GetFixedDelayS(problem) + pricedS) * (1 - BOUND_MARGIN);
    return solution;
}

} // namespace ns3::fiwi::cachebuffer
