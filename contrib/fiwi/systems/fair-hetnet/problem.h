// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "../../model/problem/conversions.h"

#include "ns3/fiwi-catalog.h"
#include "ns3/fiwi-plan.h"

#include <cstdint>
#include <limits>
#include <vector>

/// Rezvani, Mokari, Javan, Jorswieck: fair caching and delivery in an interfering HetNet.
namespace ns3::fiwi::fairhetnet
{

constexpr const char* KIND = "fair-hetnet";
/// Every cell interferes with every user, so the search slows with the square of the cells.
constexpr uint32_t MOST_CELLS = 100;
constexpr uint32_t MOST_USERS = 2000;

enum class Phase
{
    CACHING,  ///< SNRs are means, latency is averaged over popularity, placement is free
    DELIVERY, ///< one request per user, this period's SNRs, placement is given
};

enum class Fairness
{
    PROPORTIONAL, ///< the weighted sum of the users' latencies
    MIN_MAX,      ///< the largest of them
};

/// In the order of the enumerations.
std::vector<std::string> GetPhaseWords();
std::vector<std::string> GetFairnessWords();

/// The files in each cell's cache.
using Placement = std::vector<std::vector<uint32_t>>;

struct Cell
{
    double powerW{0};
    double storageBits{0};
    std::vector<double> backhaulSnrPerW; ///< per backhaul subcarrier
    std::vector<uint32_t> cached;        ///< in delivery
};

struct User
{
    double weight{1};
    double minRateBps{0};
    std::vector<std::vector<double>> snrPerW; ///< per cell and access subcarrier
    uint32_t request{0};                      ///< in delivery
};

/// It has at least one cell, one user and one subcarrier on each hop.
struct Problem
{
    Catalog catalog;
    Phase phase{Phase::DELIVERY};
    Fairness fairness{Fairness::PROPORTIONAL};
    double subcarrierHz{0};
    double originPowerW{0};
    double deadlineS{std::numeric_limits<double>::infinity()};
    std::vector<Cell> cells;
    std::vector<User> users;

    size_t CountAccessSubcarriers() const
    {
        return users.front().snrPerW.front().size();
    }

    size_t CountBackhaulSubcarriers() const
    {
        return cells.front().backhaulSnrPerW.size();
    }
};

/// One transmitter's grants: at most one per subcarrier, each for all of its time.
using Grants = std::vector<RadioGrant>;

struct CellSolution
{
    std::vector<uint32_t> cached;
    Grants access;
    std::vector<double> backhaulShare; ///< each file's part of the cell's backhaul rate
};

struct Solution
{
    std::vector<uint32_t> servingCell;
    std::vector<CellSolution> cells;
    Grants backhaul;
};

/// The files that are cached whole.
std::vector<uint32_t> GetFiles(const std::vector<CachedFile>& cached);
/// What the cells hold in delivery.
Placement GetPlacement(const Problem& problem);
/// For each user, the cell that it hears loudest at full power.
std::vector<uint32_t> FindLoudestCells(const Problem& problem);

} // namespace ns3::fiwi::fairhetnet
