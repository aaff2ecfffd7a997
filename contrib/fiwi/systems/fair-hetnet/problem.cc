// SPDX-License-Identifier: GPL-2.0-only
#include "problem.h"

#include <algorithm>
#include <numeric>

namespace ns3::fiwi::fairhetnet
{

std::vector<std::string>
GetPhaseWords()
{
    return {"caching", "delivery"};
}

std::vector<std::string>
GetFairnessWords()
{
    return {"proportional", "min-max"};
}

std::vector<uint32_t>
GetFiles(const std::vector<CachedFile>& cached)
{
    std::vector<uint32_t> files;
    for (const CachedFile& entry : cached)
    {
        if (entry.fraction >= 1)
        {
            files.push_back(entry.file);
        }
    }
    return files;
}

Placement
GetPlacement(const Problem& problem)
{
    Placement placement;
    for (const Cell& cell : problem.cells)
    {
        placement.push_back(cell.cached);
    }
    return placement;
}

std::vector<uint32_t>
FindLoudestCells(const Problem& problem)
{
    std::vector<uint32_t> loudest;
    std::vector<double> heard(problem.cells.size());
    for (const User& user : problem.users)
    {
        for (size_t cell = 0; cell < heard.size(); ++cell)
        {
            heard[cell] =
                problem.cells[cell].powerW *
                std::accumulate(user.snrPerW[cell].begin(), user.snrPerW[cell].end(), 0.0);
        }
        loudest.push_back(std::max_element(heard.begin(), heard.end()) - heard.begin());
    }
    return loudest;
}

} // namespace ns3::fiwi::fairhetnet
