// SPDX-License-Identifier: GPL-2.0-only
#include "demand.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

namespace ns3::fiwi::fairhetnet
{
namespace
{

void
AddMeanFetch(const Problem& problem, const Placement& placement, uint32_t cell, Demand& demand)
{
    const std::vector<double> roots = MissRoots(problem.catalog, placement[cell]);
    const double root = std::accumulate(roots.begin(), roots.end(), 0.0);
    if (root > 0)
    {
        for (size_t user = 0; user < problem.users.size(); ++user)
        {
            demand.fetchByUserAndCell[user * demand.cells + cell] = demand.fetches.size();
        }
        demand.fetches.push_back({cell, NONE, root * root * demand.loadPerBit});
    }
}

void
AddFileFetches(const Problem& problem, const Placement& placement, uint32_t cell, Demand& demand)
{
    std::map<uint32_t, uint32_t> fetchByFile;
    for (uint32_t file : placement[cell])
    {
        fetchByFile[file] = NONE;
    }
    for (size_t user = 0; user < problem.users.size(); ++user)
    {
        const uint32_t file = problem.users[user].request;
        const auto [entry, isNew] = fetchByFile.emplace(file, demand.fetches.size());
        if (isNew)
        {
            demand.fetches.push_back({cell, file, demand.userLoad[user]});
        }
        demand.fetchByUserAndCell[user * demand.cells + cell] = entry->second;
    }
}

} // namespace

Demand::Demand(const Problem& problem, const Placement& placement)
    : cells(problem.cells.size()),
      loadPerBit(M_LN2 / problem.subcarrierHz),
      fetchByUserAndCell(problem.users.size() * cells, NONE)
{
    const bool caching = problem.phase == Phase::CACHING;
    for (const User& user : problem.users)
    {
        userLoad.push_back(loadPerBit * (caching ? problem.catalog.GetMeanRequestBits()
                                                 : problem.catalog.GetSizeBits()[user.request]));
    }
    for (uint32_t cell = 0; cell < cells; ++cell)
    {
        (caching ? AddMeanFetch : AddFileFetches)(problem, placement, cell, *this);
    }
}

std::vector<double>
MissRoots(const Catalog& catalog, const std::vector<uint32_t>& cached)
{
    std::vector<double> roots(catalog.GetCount());
    for (uint32_t file = 0; file < catalog.GetCount(); ++file)
    {
        roots[file] = std::sqrt(catalog.GetPopularity()[file] * catalog.GetSizeBits()[file]);
    }
    for (uint32_t file : cached)
    {
        roots[file] = 0;
    }
    return roots;
}

} // namespace ns3::fiwi::fairhetnet
