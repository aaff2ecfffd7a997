// SPDX-License-Identifier: GPL-2.0-only
#include "cache-filling.h"

#include <algorithm>

namespace ns3::fiwi
{

std::vector<uint32_t>
FillInOrder(const Catalog& catalog, const std::vector<uint32_t>& order, double roomBits)
{
    std::vector<uint32_t> files;
    for (uint32_t file : order)
    {
        if (catalog.GetSizeBits()[file] <= roomBits)
        {
            roomBits -= catalog.GetSizeBits()[file];
            files.push_back(file);
        }
    }
    std::sort(files.begin(), files.end());
    return files;
}

std::vector<CachedFile>
CacheMostPopular(const Catalog& catalog, double roomBits)
{
    std::vector<CachedFile> cached;
    for (uint32_t file : FillInOrder(catalog, catalog.GetRanking(), roomBits))
    {
        cached.push_back({file});
    }
    return cached;
}

} // namespace ns3::fiwi
