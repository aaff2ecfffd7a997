// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "ns3/fiwi-plan.h"

namespace ns3::fiwi
{

/// The files, taken in this order, that still fit when their turn comes; sorted by index.
std::vector<uint32_t> FillInOrder(const Catalog& catalog,
                                  const std::vector<uint32_t>& order,
                                  double roomBits);

/// The same from the most popular file on, as a cache's content.
std::vector<CachedFile> CacheMostPopular(const Catalog& catalog, double roomBits);

} // namespace ns3::fiwi
