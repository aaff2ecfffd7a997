// SPDX-License-Identifier: GPL-2.0-only
#include "placements.h"

#include "ns3/fiwi-cache-filling.h"

#include <algorithm>
#include <map>

namespace ns3::fiwi::jointofdma
{

namespace
{

/// The subsets of more files than this are too many to sift.
constexpr size_t MOST_SIFTED_FILES = 14;

std::vector<Selection>
SiftSelections(const CellDemand& demand)
{
    // The access cares only for how each user's bits divide, not for which part is cached.
    std::map<std::vector<double>, Selection> byDivision;
    Selection selection(demand.files.size());
    for (uint32_t subset = 0; subset < 1U << selection.size(); ++subset)
    {
        for (size_t place = 0; place < selection.size(); ++place)
        {
            selection[place] = (subset >> place & 1) != 0;
        }
        if (!demand.Fits(selection))
        {
            continue;
        }
        std::vector<double> division;
        for (size_t member = 0; member < demand.users.size(); ++member)
        {
            const UserBits bits = demand.GetUserBits(selection, member);
            division.push_back(std::min(bits.cached, bits.fetched));
        }
        Selection& kept = byDivision.try_emplace(division, selection).first->second;
        if (demand.GetBackhaulBits(selection) < demand.GetBackhaulBits(kept))
        {
            kept = selection;
        }
    }
    std::vector<Selection> selections;
    selections.reserve(byDivision.size());
    for (const auto& entry : byDivision)
    {
        selections.push_back(entry.second);
    }
    return selections;
}

} // namespace

Placement
PlaceNothing(const std::vector<CellDemand>& demands)
{
    Placement placement;
    for (const CellDemand& demand : demands)
    {
        placement.emplace_back(demand.files.size(), false);
    }
    return placement;
}

Placement
PlaceMostPopular(const Catalog& catalog, const std::vector<CellDemand>& demands)
{
    Placement placement;
    for (const CellDemand& demand : demands)
    {
        std::vector<bool> isCached(catalog.GetCount());
        for (const CachedFile& entry : CacheMostPopular(catalog, demand.storageBits))
        {
            isCached[entry.file] = true;
        }
        Selection& selection = placement.emplace_back();
        for (uint32_t file : demand.files)
        {
            selection.push_back(isCached[file]);
        }
    }
    return placement;
}

std::optional<Choices>
ListChoices(const std::vector<CellDemand>& demands, double most)
{
    Choices choices;
    double placements = 1;
    for (const CellDemand& demand : demands)
    {
        if (demand.files.size() > MOST_SIFTED_FILES)
        {
            return std::nullopt;
        }
        placements *= choices.emplace_back(SiftSelections(demand)).size();
        if (placements > most)
        {
            return std::nullopt;
        }
    }
    return choices;
}

void
ForEachPlacement(const Choices& choices, const std::function<void(const Placement&)>& visit)
{
    std::vector<size_t> digits(choices.size());
    for (bool more = true; more;)
    {
        Placement placement;
        for (size_t cell = 0; cell < choices.size(); ++cell)
        {
            placement.push_back(choices[cell][digits[cell]]);
        }
        visit(placement);
        more = false;
        for (size_t cell = 0; cell < choices.size() && !more; ++cell)
        {
            digits[cell] = (digits[cell] + 1) % choices[cell].size();
            more = digits[cell] != 0;
        }
    }
}

} // namespace ns3::fiwi::jointofdma
