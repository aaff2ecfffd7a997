#include "power-cache-bounds.h"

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

} // namespace

MeanBounds
BoundMeanThroughput(const Problem& problem, double meanUsersPerCell, const DiscChannel& channel)
{
    MeanBounds bounds;
    if (meanUsersPerCell <= 0)
    {
        return bounds;
    }
    const ErgodicCapacity& capacity = RememberCapacity(channel);
    const Cell& cell = problem.cells.front();
    const Catalog& catalog = problem.catalog;
    const double fileBits = catalog.GetSizeBits().front();
    const auto mostFiles = static_cast<uint32_t>(
        std::min<double>(catalog.GetCount(), problem.GetCapacityBits(cell) / fileBits));
    double miss = 1;
    for (uint32_t files = 0; files <= mostFiles; ++files)
    {
        const double bits = files * fileBits;
        const double userW = problem.GetRadiatedW(cell, bits) / meanUsersPerCell;
        const double userBps = problem.subchannelHz * capacity.GetEfficiency(userW);
        const double radioBps = userBps * meanUsersPerCell * problem.cells.size();
        const auto offer = [&](MeanBound& bound, double feederLimitBps) {
            const double throughputBps = std::min(radioBps, feederLimitBps);
            if (files == 0 || throughputBps > bound.throughputBps)
            {
                bound = {throughputBps, files, bits, userBps};
            }
        };
        offer(bounds.published, problem.backhaulBps + (1 - miss) * radioBps);
        offer(bounds.tight, miss > 0 ? problem.backhaulBps / miss : UNLIMITED);
        if (radioBps * miss <= problem.backhaulBps)
        {
            // The feeder no longer binds, so a larger cache could only cost power.
            break;
        }
        const bool last = files + 1 >= catalog.GetCount();
        miss = last ? 0 : miss - catalog.GetPopularity()[catalog.GetRanking()[files]];
    }
    return bounds;
}

} // namespace ns3::fiwi::powercache
