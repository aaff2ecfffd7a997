// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "../../model/analysis/numerics.h"
#include "../../model/problem/verdict.h"

#include "ns3/fiwi-catalog.h"

#include <optional>
#include <vector>

/// Yang et al., "Cache Placement in Two-Tier HetNets with Limited Storage Capacity: Cache or
/// Buffer?". A cost is the inverse of a spectral efficiency, in hertz x seconds per bit.
namespace ns3::fiwi::cachebuffer
{

constexpr const char* KIND = "cache-buffer";
/// A solution holds a fraction per pico and file, so their product is limited.
constexpr double MOST_FRACTIONS = 5e7;

struct Pico
{
    double storageBits{0};   ///< cache and relay buffer together
    double accessCost{0};    ///< a user receives at band / accessCost
    double fronthaulCost{0}; ///< the pico receives at its part of the band / fronthaulCost
};

struct Problem
{
    Catalog catalog;
    double bandwidthHz{0};
    double turnoverS{0}; ///< a buffer passes its own size in this time
    double macroAccessCost{0};
    std::vector<Pico> picos;
};

struct PicoChoice
{
    std::vector<double> fraction; ///< the cached part of each file
    double fronthaulHz{0};
};

struct Solution
{
    std::vector<PicoChoice> picos;
    double objective{0};         ///< Eq. 9a, in seconds
    std::optional<double> bound; ///< proven: no solution has a lower objective
    std::vector<double> history; ///< the objective after each iteration
};

/// What a pico's placement takes and what it leaves to the fronthaul.
struct CacheLoad
{
    double storedBits{0};
    double missedBits{0}; ///< of the mean request
};

/// The terms of Eq. 6 for a pico's mean request.
struct StageDelays
{
    double accessS{0};
    double fronthaulS{0};
    double bufferS{0};

    double GetTotalS() const;
};

CacheLoad GetLoad(const Catalog& catalog, const std::vector<double>& fraction);
StageDelays GetDelays(const Problem& problem, const Pico& pico, const PicoChoice& choice);
/// The time that the mean request takes on an access link of this cost.
double GetAccessDelayS(const Problem& problem, double accessCost);
/// The part of Eq. 9a that no decision changes: every cell's access delay.
double GetFixedDelayS(const Problem& problem);

/// @throws InputError if a solution for so many picos and files would not fit in memory.
void RequireTractable(size_t picos, size_t files);

/// Eq. 9a and the constraints. The choices must be one per pico, with a fraction per file.
Verdict Judge(const Problem& problem, const std::vector<PicoChoice>& choices);

} // namespace ns3::fiwi::cachebuffer
