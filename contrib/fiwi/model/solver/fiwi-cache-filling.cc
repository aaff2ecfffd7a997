// SPDX-License-Identifier: GPL-2.0-only
#include "fiwi-cache-filling.h"

#include "../problem/conversions.h"

namespace ns3::fiwi
{

std::vector<CachedFile>
CacheMostPopular(const Catalog& catalog, double roomBits)
{
    return WholeFiles(FillInOrder(catalog, catalog.GetRanking(), roomBits));
}

} // namespace ns3::fiwi
