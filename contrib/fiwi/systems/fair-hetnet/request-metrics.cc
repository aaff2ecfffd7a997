// SPDX-License-Identifier: GPL-2.0-only
#include "../../experiment/results/metric-catalog.h"
#include "metrics.h"

#include <algorithm>
#include <cmath>
#include <set>

namespace ns3::fiwi::fairhetnet
{
namespace
{

const MetricDeclaration REQUEST_METRICS(MetricGroup::PLANNED,
                                        {
                                            {"requested_files",
                                             "Different files wanted",
                                             Unit::NONE,
                                             "Different files among a period's requests",
                                             false},
                                            {"requested_files_largest_cache",
                                             "Of them, in largest cache",
                                             Unit::NONE,
                                             "Those among the most popular x% of the files, if the "
                                             "largest storage is x% of the catalog",
                                             false},
                                            {"requested_files_smallest_cache",
                                             "Of them, in smallest cache",
                                             Unit::NONE,
                                             "The same for the smallest storage",
                                             false},
                                        },
                                        MetricTrait::SAME_FOR_EVERY_PLAN);

} // namespace

void
AddRequestMetrics(const Snapshot& snapshot, Metrics& metrics)
{
    std::set<uint32_t> wanted;
    for (const UserState& user : snapshot.users)
    {
        wanted.insert(user.requests.begin(), user.requests.end());
    }
    if (wanted.empty())
    {
        return;
    }
    const Catalog& catalog = snapshot.catalog;
    const auto countWithin = [&](const CellState& cell) {
        const double share = std::min(1.0, cell.storageBits / catalog.GetTotalBits());
        const auto first = catalog.GetRanking().begin();
        return static_cast<double>(
            std::count_if(first,
                          first + std::lround(share * catalog.GetCount()),
                          [&](uint32_t file) { return wanted.count(file) > 0; }));
    };
    const auto [smallest, largest] = std::minmax_element(
        snapshot.cells.begin(),
        snapshot.cells.end(),
        [](const CellState& a, const CellState& b) { return a.storageBits < b.storageBits; });
    metrics["requested_files"] = static_cast<double>(wanted.size());
    metrics["requested_files_largest_cache"] = countWithin(*largest);
    metrics["requested_files_smallest_cache"] = countWithin(*smallest);
}

} // namespace ns3::fiwi::fairhetnet
