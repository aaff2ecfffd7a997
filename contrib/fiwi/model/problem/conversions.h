// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "ns3/fiwi-snapshot.h"

#include <algorithm>
#include <numeric>

/// Between the values of snapshots and plans, and the plain lists in which problems hold them.
namespace ns3::fiwi
{

/// The files, each whole.
inline std::vector<CachedFile>
WholeFiles(const std::vector<uint32_t>& files)
{
    std::vector<CachedFile> cached(files.size());
    std::transform(files.begin(), files.end(), cached.begin(), [](uint32_t file) {
        return CachedFile{file, 1};
    });
    return cached;
}

/// The files, taken in this order, that still fit when their turn comes; sorted by index.
inline std::vector<uint32_t>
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

inline std::vector<double>
SnrOfEachSubcarrier(const PathState& path, uint32_t subcarriers)
{
    std::vector<double> snrPerW(subcarriers);
    for (uint32_t n = 0; n < subcarriers; ++n)
    {
        snrPerW[n] = path.GetSnrPerW(n);
    }
    return snrPerW;
}

/// The path with these SNRs, one for each subcarrier.
inline PathState
MakeTablePath(uint32_t transmitter, const std::vector<double>& snrPerW)
{
    return {transmitter,
            snrPerW,
            std::accumulate(snrPerW.begin(), snrPerW.end(), 0.0) /
                static_cast<double>(snrPerW.size())};
}

} // namespace ns3::fiwi
