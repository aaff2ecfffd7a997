// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "../problem.h"

namespace ns3::fiwi::cachebuffer
{

/**
 * A pico's storage divided into a buffer and a cache of the most popular bits (Theorems 1 and 4).
 * Its fronthaul demand is the x of Eq. F.3: the best bandwidths are in proportion to it.
 */
struct StorageSplit
{
    double cachedBits{0};
    double demand{0};       ///< sqrt(fronthaul cost x missed bits of the mean request)
    double bufferDelayS{0}; ///< of the mean request
};

/// What a pico's fronthaul demand x adds to the objective: quadratic x^2 + 2 linear x.
struct FronthaulCharge
{
    double quadratic{0};
    double linear{0};
};

/**
 * Solves the one-dimensional problem on which all methods rest: charge(x) + buffer delay.
 *
 * While file f is being cached, K = popularity x buffer - missed bits is constant, and it falls
 * from file to file. Where K >= 0, caching more lowers both terms. Where K < 0, the buffer delay
 * is D q x^2 / (x^2 + b K), which is convex in x, also across files. So there is one minimum, and
 * a binary search finds the candidate that Theorems 2 and 5 find by comparing all.
 */
class StorageSplitter
{
  public:
    /// @throws InfeasibleError if a pico has no storage for the buffer that it needs.
    explicit StorageSplitter(const Problem& problem);

    /// The split with the least charge plus buffer delay.
    StorageSplit FindBest(const Pico& pico, const FronthaulCharge& charge) const;
    /// The split that caches nothing.
    StorageSplit GetEmpty(const Pico& pico) const;
    /// The fraction of each file when so many of the most popular bits are cached.
    std::vector<double> Fill(const Pico& pico, double cachedBits) const;

  private:
    bool HoldsAll(double bits) const;
    StorageSplit MakeSplit(const Pico& pico, double bufferBits, double missedBits) const;

    Catalog m_catalog;
    double m_turnoverS;
    /// By rank, for the files that are ever requested; the sums have one more entry.
    std::vector<double> m_popularity;
    std::vector<double> m_bitsBefore;
    std::vector<double> m_missedBitsFrom;
};

} // namespace ns3::fiwi::cachebuffer
