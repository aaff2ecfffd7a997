// SPDX-License-Identifier: GPL-2.0-only
#include "tables.h"

#include <set>

namespace ns3::fiwi::powercache
{

namespace
{

/// Whole numbers from `first` to `last`, both included, at the multiples of last / steps.
std::set<uint32_t>
SpreadEvenly(uint32_t first, uint32_t last, uint64_t steps)
{
    std::set<uint32_t> numbers;
    for (uint64_t step = 0; step <= steps; ++step)
    {
        numbers.insert(std::max(first, static_cast<uint32_t>(last * step / steps)));
    }
    return numbers;
}

} // namespace

ResultTable
TabulateCaching(const Catalog& catalog, const Plan& plan)
{
    std::vector<double> copies(catalog.GetCount(), 0);
    for (const CellPlan& cell : plan.cells)
    {
        for (const CachedFile& held : cell.cached)
        {
            copies.at(held.file) += held.fraction;
        }
    }
    ResultTable table{{"rank", "cached_ratio"}, {}};
    std::set<uint32_t> ranks = SpreadEvenly(1, catalog.GetCount(), 100);
    ranks.merge(SpreadEvenly(1, std::min(catalog.GetCount(), 10U), 10));
    for (const uint32_t rank : ranks)
    {
        const uint32_t file = catalog.GetRanking().at(rank - 1);
        table.rows.push_back({1.0 * rank, copies[file] / static_cast<double>(plan.cells.size())});
    }
    return table;
}

ResultTable
TabulateBounds(const Problem& problem, double meanUsersPerCell, const DiscChannel& channel)
{
    const double fileShare =
        problem.catalog.GetSizeBits().front() / problem.cells.front().storageBits;
    ResultTable table{{"cache_utilization", "published_bound_bps", "bound_throughput_bps"}, {}};
    for (const uint32_t files : SpreadEvenly(0, CountFilesThatFit(problem), 40))
    {
        const MeanBounds bounds = BoundMeanThroughputAt(files, problem, meanUsersPerCell, channel);
        table.rows.push_back(
            {files * fileShare, bounds.published.throughputBps, bounds.tight.throughputBps});
    }
    return table;
}

} // namespace ns3::fiwi::powercache
