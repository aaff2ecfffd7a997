// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <cstdint>
#include <limits>
#include <vector>

namespace ns3::fiwi
{

/// A receiver that competes for subcarriers. One with neither load nor least rate gets none.
struct OfdmaLink
{
    double loadBits{0};          ///< weighted bits: the link costs loadBits / rate
    double leastRateBps{0};      ///< 0 for none
    uint32_t budget{0};          ///< index of the power budget that it draws on
    std::vector<double> snrPerW; ///< one per subcarrier
};

/// Each subcarrier serves one link at Shannon's rate. All numbers are finite and not negative.
struct OfdmaProblem
{
    uint32_t subcarriers{0};
    double subcarrierHz{1};
    std::vector<double> budgetW;
    std::vector<OfdmaLink> links;
};

/// The owner of a subcarrier that carries no power.
constexpr uint32_t NO_LINK = std::numeric_limits<uint32_t>::max();

/// How good an allocation is. The earlier members matter more.
struct OfdmaScore
{
    uint32_t starved{0}; ///< links that need a rate and have none
    double lateness{0};  ///< sum of leastRate / rate - 1 over the served links that are too slow
    double cost{0};      ///< sum of load / rate over the served links

    bool IsFeasible() const;
    bool operator<(const OfdmaScore& other) const;
    OfdmaScore operator+(const OfdmaScore& other) const;
};

/// It always keeps the power budgets; the score tells whether it serves every link in time.
struct OfdmaAllocation
{
    std::vector<uint32_t> owner; ///< per subcarrier: a link or NO_LINK
    std::vector<double> powerW;  ///< per subcarrier
    std::vector<double> rateBps; ///< per link
    OfdmaScore score;
    double bound{0}; ///< proven: no feasible allocation costs less
};

/**
 * Prices at the optimum of the relaxation in which links may share a subcarrier in time.
 * Every allocation has sum(perBps x rate) <= rent, whatever the links' loads and least rates.
 */
struct OfdmaPrices
{
    std::vector<double> perBps; ///< per link
    double rent{0};
};

/**
 * Minimises the sum of load / rate: dual decomposition, rounding and local search, or enumeration
 * where that is quick. Powers are optimal for the owners chosen. The result is deterministic.
 */
OfdmaAllocation AllocateOfdma(const OfdmaProblem& problem);

/// The optimum, by trying up to links ^ subcarriers assignments: check that number first.
OfdmaAllocation AllocateOfdmaExactly(const OfdmaProblem& problem);

/// The first step of AllocateOfdma() alone.
OfdmaPrices PriceOfdma(const OfdmaProblem& problem);

/// The least of load / rate + perBps x rate. Summed over links, less the rent, it is a lower bound.
double PricedLinkCost(double loadBits, double leastRateBps, double perBps);

} // namespace ns3::fiwi
