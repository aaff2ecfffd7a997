// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "../../model/problem/conversions.h"

#include "ns3/fiwi-snapshot.h"

namespace ns3::fiwi::jointofdma
{

constexpr const char* KIND = "joint-ofdma";

struct Cell
{
    double powerW{0}; ///< radiated
    double storageBits{0};
    std::vector<double> backhaulSnrPerW; ///< one per backhaul subcarrier
};

struct User
{
    uint32_t cell{0};
    std::vector<uint32_t> requests; ///< a file that is named twice is sent once
    std::vector<double> snrPerW;    ///< one per access subcarrier

    /// The requests in rising order, each once.
    std::vector<uint32_t> GetWantedFiles() const;
};

/**
 * Problem 20 of Rezvani and Mokari, "Joint Caching and Radio Resource Allocation for the Downlink
 * of Multi-Cell OFDMA Systems". Its solution is a Plan of whole files and whole subcarriers, with
 * a user's cached files on DEFAULT_LANE and its fetched ones on FETCHED_LANE.
 */
struct Problem
{
    Catalog catalog;
    std::vector<Cell> cells;
    std::vector<User> users;
    uint32_t accessSubcarriers{0}; ///< each serves one link in the whole network
    uint32_t backhaulSubcarriers{0};
    double subcarrierHz{1}; ///< on both hops
    double originPowerW{0};
    double deadlineS{UNLIMITED}; ///< of each link on its own
};

/// Why a network does not pose this problem; empty if it does.
std::string WhyNoProblem(const Snapshot& snapshot);

/// The problem that a network poses. @throws InputError with WhyNoProblem()'s reason.
Problem MakeProblem(const Snapshot& snapshot);

} // namespace ns3::fiwi::jointofdma
