// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "systems/power-cache/judge.h"
#include "systems/power-cache/problem.h"

#include <cmath>
#include <random>

namespace ns3::fiwi::powercache
{

/// Adds a problem's cells and users to a snapshot, on a feeder of their own.
inline void
AddTree(Snapshot& snapshot, const Problem& problem)
{
    snapshot.catalog = problem.catalog;
    snapshot.access = {problem.subchannels, problem.subchannelHz};
    for (const Cell& cell : problem.cells)
    {
        const auto index = static_cast<uint32_t>(snapshot.cells.size());
        CellState& state = snapshot.cells.emplace_back();
        state.powerW = cell.powerW;
        state.storageBits = cell.storageBits;
        state.amplifierFactor = problem.amplifierFactor;
        state.cacheWPerBit = problem.cacheWPerBit;
        state.feeder = snapshot.feeders.size();
        for (double snrPerW : cell.snrPerW)
        {
            UserState& user = snapshot.users.emplace_back();
            user.cell = index;
            user.paths = {{index, {snrPerW}, snrPerW}};
        }
    }
    snapshot.feeders.emplace_back().contentRateBps = problem.backhaulBps;
}

inline Snapshot
SnapshotOf(const Problem& problem)
{
    Snapshot snapshot;
    AddTree(snapshot, problem);
    return snapshot;
}

inline Verdict
JudgeSolution(const Problem& problem, const Solution& solution)
{
    const Snapshot snapshot = SnapshotOf(problem);
    Plan plan;
    plan.cells.resize(problem.cells.size());
    SplitByFeeder(snapshot).front().WriteInto(plan, solution);
    return Judge(snapshot, plan);
}

/// The paper's Table I, with so many cells and about so many users in each.
inline Problem
DrawPaperProblem(std::mt19937& random, size_t cells, double usersPerCell, double backhaulBps)
{
    Problem problem{Catalog::Zipf(1000, 8e8, 0.8), backhaulBps, 500e3, 40, 1.2, 6.25e-12, {}};
    const double noiseW = 500e3 * std::pow(10, -20.4);
    problem.cells.assign(cells, {5, 320e9, {}});
    for (Cell& cell : problem.cells)
    {
        for (int left = std::poisson_distribution<>(usersPerCell)(random); left > 0; --left)
        {
            const double squareM2 = std::uniform_real_distribution<>(1, 1e4)(random);
            const double fading = std::exponential_distribution<>()(random);
            cell.snrPerW.push_back(fading / squareM2 / squareM2 / noiseW);
        }
    }
    return problem;
}

/// Zipf popularity and log-normal sizes.
inline Catalog
DrawUnequalCatalog(std::mt19937& random, uint32_t files, double medianBits, double exponent)
{
    std::vector<double> sizeBits(files);
    for (double& bits : sizeBits)
    {
        bits = medianBits * std::lognormal_distribution<>(0, 1.2)(random);
    }
    return {Catalog::Zipf(files, 1, exponent).GetPopularity(), sizeBits};
}

} // namespace ns3::fiwi::powercache
