// SPDX-License-Identifier: GPL-2.0-only
#include "bounds.h"

#include <algorithm>

namespace ns3::fiwi::powercache
{

namespace
{

/// Every optimizer of a run asks for the same channel.
const ErgodicCapacity&
RememberCapacity(const DiscChannel& channel)
{
    thread_local std::optional<std::pair<DiscChannel, ErgodicCapacity>> last;
    if (!last || !(last->first == channel))
    {
        last.emplace(channel, ErgodicCapacity(channel));
    }
    return last->second;
}

MeanBounds
BoundWithCache(uint32_t files,
               double miss,
               const Problem& problem,
               double meanUsersPerCell,
               const ErgodicCapacity& capacity)
{
    const double bits = files * problem.catalog.GetSizeBits().front();
    const double userW = problem.GetRadiatedW(problem.cells.front(), bits) / meanUsersPerCell;
    const double userBps = problem.subchannelHz * capacity.GetEfficiency(userW);
    const double radioBps = userBps * meanUsersPerCell * problem.cells.size();
    const auto under = [&](double feederLimitBps) {
        return MeanBound{std::min(radioBps, feederLimitBps), files, bits, userBps};
    };
    return {under(problem.backhaulBps + (1 - miss) * radioBps),
            under(miss > 0 ? problem.backhaulBps / miss : UNLIMITED)};
}

/// The miss share once the file of this rank, from 0, joins all that are more popular.
double
MissAfter(uint32_t rank, double miss, const Catalog& catalog)
{
    const bool last = rank + 1 >= catalog.GetCount();
    return last ? 0 : miss - catalog.GetPopularity()[catalog.GetRanking()[rank]];
}

} // namespace

uint32_t
CountFilesThatFit(const Problem& problem)
{
    const Catalog& catalog = problem.catalog;
    const double files =
        problem.GetCapacityBits(problem.cells.front()) / catalog.GetSizeBits().front();
    return static_cast<uint32_t>(std::min<double>(catalog.GetCount(), files));
}

MeanBounds
BoundMeanThroughputAt(uint32_t files,
                      const Problem& problem,
                      double meanUsersPerCell,
                      const DiscChannel& channel)
{
    if (meanUsersPerCell <= 0)
    {
        return {};
    }
    double miss = 1;
    for (uint32_t rank = 0; rank < files; ++rank)
    {
        miss = MissAfter(rank, miss, problem.catalog);
    }
    return BoundWithCache(files, miss, problem, meanUsersPerCell, RememberCapacity(channel));
}

MeanBounds
BoundMeanThroughput(const Problem& problem, double meanUsersPerCell, const DiscChannel& channel)
{
    MeanBounds bounds;
    if (meanUsersPerCell <= 0)
    {
        return bounds;
    }
    const ErgodicCapacity& capacity = RememberCapacity(channel);
    const uint32_t mostFiles = CountFilesThatFit(problem);
    const auto keepGreater = [](MeanBound& best, const MeanBound& other) {
        best = other.files == 0 || other.throughputBps > best.throughputBps ? other : best;
    };
    double miss = 1;
    for (uint32_t files = 0; files <= mostFiles; ++files)
    {
        const MeanBounds here = BoundWithCache(files, miss, problem, meanUsersPerCell, capacity);
        keepGreater(bounds.published, here.published);
        keepGreater(bounds.tight, here.tight);
        const double radioBps = here.tight.userRateBps * meanUsersPerCell * problem.cells.size();
        if (radioBps * miss <= problem.backhaulBps)
        {
            // The feeder no longer binds, so a larger cache could only cost power.
            break;
        }
        miss = MissAfter(files, miss, problem.catalog);
    }
    return bounds;
}

} // namespace ns3::fiwi::powercache
