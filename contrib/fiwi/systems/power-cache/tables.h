// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "../../experiment/results/run-result.h"
#include "bounds.h"

#include "ns3/fiwi-plan.h"

namespace ns3::fiwi::powercache
{

/// The share of the cells that hold a file, for the ten most popular and 100 evenly spaced ranks.
ResultTable TabulateCaching(const Catalog& catalog, const Plan& plan);

/// The bounds of BoundMeanThroughput() at about 40 sizes of the cache. The cells need storage.
ResultTable TabulateBounds(const Problem& problem,
                           double meanUsersPerCell,
                           const DiscChannel& channel);

} // namespace ns3::fiwi::powercache
