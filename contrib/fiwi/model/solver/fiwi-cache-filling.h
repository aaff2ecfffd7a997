// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "ns3/fiwi-plan.h"

namespace ns3::fiwi
{

/**
 * A cache's content, sorted by file: whole files from the most popular on. A file that no longer
 * fits is passed over, and a smaller one may take the room.
 */
std::vector<CachedFile> CacheMostPopular(const Catalog& catalog, double roomBits);

} // namespace ns3::fiwi
