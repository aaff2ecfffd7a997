// SPDX-License-Identifier: GPL-2.0-only
#include "cell-demand.h"

#include <algorithm>
#include <map>

namespace ns3::fiwi::jointofdma
{

namespace
{

/// Files that fill a storage exactly still fit when their sum is rounded up.
constexpr double STORAGE_ROUNDING = 1 + 1e-12;

void
ListWantedFiles(const Problem& problem, CellDemand& demand)
{
    const std::vector<double>& sizeBits = problem.catalog.GetSizeBits();
    std::map<uint32_t, uint32_t> places;
    for (uint32_t user : demand.users)
    {
        for (uint32_t file : problem.users[user].requests)
        {
            if (places.emplace(file, 0).second)
            {
                demand.files.push_back(file);
            }
        }
    }
    std::stable_sort(demand.files.begin(), demand.files.end(), [&](uint32_t a, uint32_t b) {
        return sizeBits[a] > sizeBits[b];
    });
    for (uint32_t place = 0; place < demand.files.size(); ++place)
    {
        places[demand.files[place]] = place;
        demand.sizeBits.push_back(sizeBits[demand.files[place]]);
        demand.bundles.push_back({place});
    }
    for (uint32_t user : demand.users)
    {
        std::vector<uint32_t>& wanted = demand.wanted.emplace_back();
        for (uint32_t file : problem.users[user].GetWantedFiles())
        {
            wanted.push_back(places[file]);
        }
        if (wanted.size() > 1)
        {
            demand.bundles.push_back(wanted);
        }
    }
}

double
SumBitsWhere(const std::vector<double>& sizeBits, const Selection& selection, bool selected)
{
    double bits = 0;
    for (size_t place = 0; place < sizeBits.size(); ++place)
    {
        bits += selection[place] == selected ? sizeBits[place] : 0;
    }
    return bits;
}

} // namespace

UserBits
CellDemand::GetUserBits(const Selection& selection, size_t member) const
{
    UserBits bits;
    for (uint32_t place : wanted[member])
    {
        (selection[place] ? bits.cached : bits.fetched) += sizeBits[place];
    }
    return bits;
}

double
CellDemand::GetBackhaulBits(const Selection& selection) const
{
    return SumBitsWhere(sizeBits, selection, false);
}

bool
CellDemand::Fits(const Selection& selection) const
{
    return SumBitsWhere(sizeBits, selection, true) <= storageBits;
}

Selection
CellDemand::FillGreedily() const
{
    Selection selection;
    double storedBits = 0;
    for (double bits : sizeBits)
    {
        selection.push_back(storedBits + bits <= storageBits);
        storedBits += selection.back() ? bits : 0;
    }
    return selection;
}

size_t
CellDemand::CountSteps() const
{
    return (bundles.size() + 1) * (bundles.size() + 1);
}

std::optional<Selection>
CellDemand::Step(const Selection& selection, size_t step) const
{
    const std::vector<uint32_t> none;
    const auto bundle = [&](size_t i) -> const auto&
    {
        return i == 0 ? none : bundles[i - 1];
    };
    const std::vector<uint32_t>& dropped = bundle(step / (bundles.size() + 1));
    const auto isCached = [&](uint32_t place) { return selection[place]; };
    if (!dropped.empty() && std::none_of(dropped.begin(), dropped.end(), isCached))
    {
        return std::nullopt;
    }
    Selection next = selection;
    for (uint32_t place : dropped)
    {
        next[place] = false;
    }
    for (uint32_t place : bundle(step % (bundles.size() + 1)))
    {
        next[place] = true;
    }
    return Fits(next) && next != selection ? std::optional(next) : std::nullopt;
}

std::vector<CellDemand>
GetCellDemands(const Problem& problem)
{
    std::vector<CellDemand> demands(problem.cells.size());
    for (uint32_t user = 0; user < problem.users.size(); ++user)
    {
        demands[problem.users[user].cell].users.push_back(user);
    }
    for (size_t cell = 0; cell < demands.size(); ++cell)
    {
        demands[cell].storageBits = problem.cells[cell].storageBits * STORAGE_ROUNDING;
        ListWantedFiles(problem, demands[cell]);
    }
    return demands;
}

} // namespace ns3::fiwi::jointofdma
