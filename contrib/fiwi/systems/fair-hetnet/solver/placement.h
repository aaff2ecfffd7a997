// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "ftacps.h"

namespace ns3::fiwi::fairhetnet
{

/// The files, in rising order, of the greatest total value that fit. Worthless ones stay out.
std::vector<uint32_t> PackKnapsack(const std::vector<double>& values,
                                   const std::vector<double>& sizes,
                                   double capacity);

/// `ftacps`: the optimum of the caching phase, whatever the radio and the fairness.
Placement PlaceForCachingPhase(const Problem& problem);
/// `cmp`: the most popular first. Here and below, a file that no longer fits is passed over.
Placement PlaceMostPopular(const Problem& problem);
/// Each cell draws files with chances in proportion to popularity^exponent: `urc` 0, `prc` 0.5.
Placement PlaceAtRandom(const Problem& problem, double exponent, const RandomSource& random);

/// A delivery period of a caching-phase problem: Rayleigh gains and one request per user.
Problem SamplePeriod(const Problem& caching,
                     const Placement& placement,
                     const RandomSource& random);
/// `delivery-aware`: for the least mean objective of delivery periods.
Placement PlaceForDelivery(const Problem& caching,
                           const SearchOptions& options,
                           const RandomSource& random);

} // namespace ns3::fiwi::fairhetnet
