// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "../../../../model/solver/random-source.h"
#include "placement.h"

namespace ns3::fiwi::powercache
{

/**
 * Puts a price on each link, lets each cache in turn take the items that save the most, and raises
 * the prices of links that overflow. It suits caches of many items, where each matters little.
 */
void SearchByPrices(const CacheNetwork& network, Placement start, Shortlist& shortlist);

/**
 * Simulated annealing from the list's best, with the true sum rate of every trial. It suits caches
 * of few items, where prices mislead.
 */
void SearchByTrials(const CacheNetwork& network, const RandomSource& random, Shortlist& shortlist);

/// No plan that the judge accepts has a greater objective; docs/cooperation.md has the proof.
double BoundSumRateBps(const CacheNetwork& network);

} // namespace ns3::fiwi::powercache
