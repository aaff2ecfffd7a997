// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "../../model/problem/conversions.h"

#include "ns3/fiwi-snapshot.h"

#include <optional>
#include <string>
#include <vector>

/**
 * Problem P1 of Gu, Lu and Zhu: each cell splits a power budget between its radio and its cache,
 * all misses share one feeder, and the sum of the users' rates is to be greatest.
 */
namespace ns3::fiwi::powercache
{

constexpr const char* KIND = "power-cache";

struct Cell
{
    double powerW{0}; ///< for radio and cache together
    double storageBits{0};
    std::vector<double> snrPerW; ///< per user
};

/// The cells on one feeder.
struct Problem
{
    Catalog catalog;
    double backhaulBps{0};
    double subchannelHz{0};
    uint32_t subchannels{0}; ///< per cell; a user holds at most one
    double amplifierFactor{1};
    double cacheWPerBit{0};
    std::vector<Cell> cells;

    /// The most that a cell can cache, for room and for power.
    double GetCapacityBits(const Cell& cell) const;
    /// What a cell can radiate beside a cache of this size.
    double GetRadiatedW(const Cell& cell, double cachedBits) const;
};

struct CellSolution
{
    std::vector<uint32_t> cached;
    std::vector<double> powerW; ///< per user
};

struct Solution
{
    std::vector<CellSolution> cells;
    double throughputBps{0};
    std::optional<double> boundBps; ///< proven: no solution has a greater throughput
};

/// One feeder's problem, and where its cells and users are in the snapshot.
struct Tree
{
    Problem problem;
    std::vector<uint32_t> cells;
    std::vector<std::vector<uint32_t>> users; ///< per cell of the problem

    /// Writes these cells' part of a plan, a subcarrier to each user that has power.
    void WriteInto(Plan& plan, const Solution& solution) const;
    /// These cells' part of a plan. @throws InputError if a solution cannot express it.
    Solution ReadFrom(const Plan& plan) const;
};

/// Why a network does not pose this problem for each feeder; empty if it does.
std::string WhyUnfit(const Snapshot& snapshot);
/// Why it does not pose the problem on its graph, where every cache and link counts.
std::string WhyNoGraphProblem(const Snapshot& snapshot);
/// @throws InputError if one of those two gave a reason.
void RequireFit(const std::string& reason);
/// Whether the feeders' problems are the whole of the network's: no other cache or link matters.
bool SplitsByFeeder(const Snapshot& snapshot);

/// A problem per feeder. A failed cell has no power and no storage. @throws InputError if unfit.
std::vector<Tree> SplitByFeeder(const Snapshot& snapshot);

/// What a cache's content costs and saves.
struct Holding
{
    double bits{0};
    double miss{1}; ///< the share of the requested bytes that cross the feeder
};

/// Weighs cache contents against one catalog.
class Scales
{
  public:
    explicit Scales(const Catalog& catalog);
    Holding Weigh(const std::vector<CachedFile>& cached) const;

  private:
    Catalog m_catalog;
    long double m_demand;
};

} // namespace ns3::fiwi::powercache
