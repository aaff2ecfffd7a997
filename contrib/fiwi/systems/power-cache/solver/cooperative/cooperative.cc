// SPDX-License-Identifier: GPL-2.0-only
#include "cooperative.h"

#include "../../../../model/problem/conversions.h"
#include "../../../../model/solver/link-sharing.h"
#include "../../../../model/solver/relay-filling.h"
#include "../solvers.h"
#include "searches.h"

namespace ns3::fiwi::powercache
{

namespace
{

/// @param floorBps see MaximiseRatesEvenly()
Plan
PlanAround(const Snapshot& snapshot, const Supply& supply, Contents contents, double floorBps)
{
    const std::vector<CellFlow> flows = supply.FindFlows(contents);
    const std::vector<CellRadio> radios = ListRadios(snapshot);
    Plan plan;
    for (size_t node = 0; node < contents.size(); ++node)
    {
        (node < radios.size() ? plan.cells : plan.relays).emplace_back().cached =
            std::move(contents[node]);
    }
    std::vector<double> ceilingsBps;
    for (size_t cell = 0; cell < radios.size(); ++cell)
    {
        const double bits = CachedBits(plan.cells[cell].cached, snapshot.catalog);
        ceilingsBps.push_back(radios[cell].GetRateBps(bits));
        plan.cells[cell].access = radios[cell].GetGrants(bits);
    }
    const auto ratesBps =
        MaximiseRatesEvenly(flows, ceilingsBps, supply.GetCapacitiesBps(), floorBps);
    for (uint32_t cell = 0; cell < radios.size(); ++cell)
    {
        if (ratesBps[cell] > 1e-12 * ceilingsBps[cell])
        {
            LowerRates(snapshot, cell, ratesBps[cell] / ceilingsBps[cell], plan.cells[cell].access);
        }
        else
        {
            plan.cells[cell].access.clear();
        }
    }
    plan.objective = SumSuppliedBps(flows, ratesBps);
    return plan;
}

/// The plan of `exact`, which sees only each cell's own cache and its feeder.
Plan
PlanApart(const Snapshot& snapshot)
{
    return SolveEachFeeder(snapshot, [](const Problem& problem) { return SolveExactly(problem); });
}

/// Has each reactive cache hold the most popular files that its routing lets it keep.
void
AssumeReactiveContents(const Snapshot& snapshot, const Supply& supply, Contents& contents)
{
    for (const Supply::Region& region : supply.GetRegions())
    {
        std::vector<Supply::Family> families;
        for (uint32_t node : region.nodes)
        {
            const CellState& state = snapshot.GetStore(node);
            if (state.cachePolicy.empty())
            {
                continue;
            }
            families = families.empty() ? supply.ListFamilies(region) : std::move(families);
            contents[node].clear();
            for (const auto& [home, files] : families)
            {
                if (home.value_or(node) == node)
                {
                    contents[node] =
                        WholeFiles(FillInOrder(snapshot.catalog, files, state.storageBits));
                }
            }
        }
    }
}

/// Adds to each planned relay, while it has room, the files that the cells below it miss most.
Contents
TopUpRelays(const Snapshot& snapshot, const Plan& plan, Contents contents)
{
    Plan filled = plan;
    filled.relays.clear();
    FillRelays(snapshot, filled);
    for (size_t relay = 0; relay < filled.relays.size(); ++relay)
    {
        if (filled.relays[relay].cached.empty())
        {
            continue;
        }
        std::vector<CachedFile>& held = contents[snapshot.cells.size() + relay];
        std::vector<bool> listed(snapshot.catalog.GetCount(), false);
        std::vector<uint32_t> order;
        for (const auto* files : {&held, &filled.relays[relay].cached})
        {
            for (const CachedFile& file : *files)
            {
                if (!listed[file.file])
                {
                    listed[file.file] = true;
                    order.push_back(file.file);
                }
            }
        }
        held = WholeFiles(
            FillInOrder(snapshot.catalog, order, GetCacheRoomBits(snapshot.relays[relay])));
    }
    return contents;
}

} // namespace

std::string
WhyUnfitTogether(const Snapshot& snapshot)
{
    if (SplitsByFeeder(snapshot))
    {
        return WhyUnfit(snapshot);
    }
    const std::string reason = WhyNoGraphProblem(snapshot);
    return reason.empty() ? WhyTooLarge(Supply(snapshot)) : reason;
}

Plan
PlanTogether(const Snapshot& snapshot, const RandomSource& random)
{
    if (SplitsByFeeder(snapshot))
    {
        return PlanApart(snapshot);
    }
    const Supply supply(snapshot);
    const CacheNetwork network(snapshot, supply);
    Plan apart;
    if (WhyUnfit(snapshot).empty())
    {
        apart = PlanApart(snapshot);
    }
    apart.cells.resize(snapshot.cells.size());
    FillRelays(snapshot, apart);

    Contents empty(network.stores.size());
    Contents held = GetContents(snapshot);
    Contents separate = GetContents(snapshot, apart);
    AssumeReactiveContents(snapshot, supply, empty);
    bool allPlanned = true;
    bool stocked = false;
    for (uint32_t node = 0; node < empty.size(); ++node)
    {
        if (!snapshot.GetStore(node).cachePolicy.empty())
        {
            held[node] = separate[node] = empty[node];
            allPlanned = false;
        }
        stocked = stocked || held[node].size() > empty[node].size();
    }
    apart = PlanAround(snapshot, supply, separate, UNLIMITED);

    const Placement present(network, held);
    Shortlist shortlist(present);
    for (const Contents* start : {stocked ? &held : nullptr, &empty, &separate})
    {
        if (start != nullptr)
        {
            Placement placement(network, *start);
            shortlist.Offer(placement, placement.Evaluate());
            SearchByPrices(network, std::move(placement), shortlist);
        }
    }
    SearchByTrials(network, random, shortlist);

    const double floorBps = apart.objective.value_or(0) * (1 - 1e-9);
    const Placement& chosen = shortlist.Choose(floorBps);
    Contents contents = std::move(empty);
    for (uint32_t node : network.planned)
    {
        contents[node] = WholeFiles(chosen.ListUsedFiles(node));
    }
    Plan plan = PlanAround(snapshot, supply, contents, floorBps);
    if (!snapshot.relays.empty())
    {
        // Where no link is full on average, a relay's files still shorten the ways and the bursts.
        Plan fuller = PlanAround(snapshot,
                                 supply,
                                 TopUpRelays(snapshot, plan, std::move(contents)),
                                 floorBps);
        if (fuller.objective >= plan.objective.value_or(0) * (1 - 1e-9))
        {
            plan = std::move(fuller);
        }
    }
    // Bundles may be too coarse to match it.
    if (plan.objective < floorBps * (1 - 1e-9))
    {
        plan = std::move(apart);
    }
    if (allPlanned)
    {
        plan.bound = BoundSumRateBps(network);
    }
    return plan;
}

Plan
RefillPowerTogether(const Snapshot& snapshot)
{
    return SplitsByFeeder(snapshot)
               ? RefillPower(snapshot, Throttling::BEST)
               : PlanAround(snapshot, Supply(snapshot), GetContents(snapshot), 0);
}

} // namespace ns3::fiwi::powercache
