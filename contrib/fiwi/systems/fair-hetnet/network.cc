// SPDX-License-Identifier: GPL-2.0-only
#include "network.h"

#include "../../model/problem/message.h"
#include "../../model/solver/supply.h"

#include "ns3/fiwi-error.h"

#include <algorithm>
#include <map>

namespace ns3::fiwi::fairhetnet
{
namespace
{

/// The caching phase's plan has a grant for each file on each backhaul subcarrier.
constexpr size_t MOST_BACKHAUL_GRANTS = 10'000'000;

std::vector<double>
ListSnrs(const PathState& path, const Band& band, Phase phase)
{
    return phase == Phase::DELIVERY || band.fading != Fading::RAYLEIGH
               ? SnrOfEachSubcarrier(path, band.subcarriers)
               : std::vector<double>(band.subcarriers, path.meanSnrPerW);
}

void
RequireDescribable(bool holds, const char* fault)
{
    FIWI_REFUSE_IF(!holds, "the plan " << fault << ", which this model cannot describe");
}

/// Merges the lanes of each subcarrier into one grant, and their times into shares.
void
ReadBackhaul(const Plan& plan, Solution& solution)
{
    std::map<uint32_t, RadioGrant> holders;
    std::vector<uint32_t> held(solution.cells.size());
    for (const RadioGrant& grant : plan.backhaul)
    {
        const auto [holder, isNew] = holders.try_emplace(grant.subcarrier, grant);
        RequireDescribable(holder->second.receiver == grant.receiver &&
                               holder->second.powerW == grant.powerW,
                           "varies a backhaul subcarrier's cell or power over time");
        if (isNew)
        {
            ++held[grant.receiver];
            solution.backhaul.push_back({grant.receiver, grant.subcarrier, grant.powerW});
        }
    }
    for (const RadioGrant& grant : plan.backhaul)
    {
        std::vector<double>& shares = solution.cells[grant.receiver].backhaulShare;
        if (grant.share > 0)
        {
            RequireDescribable(grant.lane != DEFAULT_LANE &&
                                   grant.lane - FileLane(0) < shares.size(),
                               "has a backhaul grant that is for no file's lane");
            double& share = shares[grant.lane - FileLane(0)];
            RequireDescribable(share == 0 || share == grant.share,
                               "gives a file unequal shares of its cell's subcarriers");
            share = grant.share;
        }
    }
    for (size_t cell = 0; cell < held.size(); ++cell)
    {
        const std::vector<double>& shares = solution.cells[cell].backhaulShare;
        const size_t files =
            std::count_if(shares.begin(), shares.end(), [](double share) { return share > 0; });
        const size_t grants = std::count_if(
            plan.backhaul.begin(),
            plan.backhaul.end(),
            [cell](const RadioGrant& grant) { return grant.receiver == cell && grant.share > 0; });
        RequireDescribable(grants == files * held[cell],
                           "gives a file only some of its cell's subcarriers");
    }
}

} // namespace

std::string
WhyUnfit(const Snapshot& snapshot)
{
    if (!IsDirect(snapshot.graph))
    {
        return NOT_DIRECT;
    }
    if (!snapshot.backhaul || snapshot.backhaul->subcarrierHz != snapshot.access.subcarrierHz)
    {
        return "it needs a wireless backhaul whose subcarriers are as wide as those of the access";
    }
    if (snapshot.access.interference == Interference::NONE)
    {
        return "it needs cells that interfere";
    }
    if (snapshot.cells.size() > MOST_CELLS || snapshot.users.empty() ||
        snapshot.users.size() > MOST_USERS)
    {
        return Message("it takes up to ", MOST_CELLS, " cells and 1 to ", MOST_USERS, " users");
    }
    const auto drawsForMore = [](const CellState& cell) {
        return cell.amplifierFactor != 1 || cell.cacheWPerBit > 0;
    };
    if (std::any_of(snapshot.cells.begin(), snapshot.cells.end(), drawsForMore))
    {
        return "it counts radiated power only; give amplifier factors of 1 and no cache power";
    }
    if (snapshot.traffic.burst > 1)
    {
        return "it plans for one request per user and period; leave requestsPerUser at 1";
    }
    return "";
}

Phase
FindPhase(const Snapshot& snapshot)
{
    const auto asksOnce = [](const UserState& user) { return user.requests.size() == 1; };
    return snapshot.access.fading != Fading::ERGODIC &&
                   std::all_of(snapshot.users.begin(), snapshot.users.end(), asksOnce)
               ? Phase::DELIVERY
               : Phase::CACHING;
}

Problem
ToProblem(const Snapshot& snapshot, Fairness fairness, Phase phase)
{
    if (const std::string unfit = WhyUnfit(snapshot); !unfit.empty())
    {
        throw InputError(unfit);
    }
    const bool delivery = phase == Phase::DELIVERY;
    Problem problem{snapshot.catalog,
                    phase,
                    fairness,
                    snapshot.access.subcarrierHz,
                    snapshot.originPowerW,
                    snapshot.deadlineS,
                    {},
                    {}};
    if (!delivery && snapshot.access.fading == Fading::RAYLEIGH)
    {
        // That network's deadline is for its periods: the caching phase's latencies are not real
        // ones.
        problem.deadlineS = UNLIMITED;
    }
    for (const CellState& cell : snapshot.cells)
    {
        problem.cells.push_back(
            {cell.working ? cell.powerW : 0,
             cell.storageBits,
             ListSnrs(cell.backhaulPath.value(), snapshot.backhaul.value(), phase),
             delivery ? GetFiles(cell.cached) : std::vector<uint32_t>()});
    }
    for (const UserState& state : snapshot.users)
    {
        User user{state.weight, state.minRateBps, {}, delivery ? state.requests.front() : 0};
        for (uint32_t cell = 0; cell < snapshot.cells.size(); ++cell)
        {
            user.snrPerW.push_back(ListSnrs(state.GetPath(cell), snapshot.access, phase));
        }
        problem.users.push_back(std::move(user));
    }
    return problem;
}

std::vector<uint32_t>
GetServingCells(const Snapshot& snapshot)
{
    std::vector<uint32_t> cells;
    cells.reserve(snapshot.users.size());
    for (const UserState& user : snapshot.users)
    {
        cells.push_back(user.cell);
    }
    return cells;
}

Plan
ToPlan(const Solution& solution)
{
    Plan plan;
    plan.servingCell = solution.servingCell;
    for (const CellSolution& cell : solution.cells)
    {
        plan.cells.push_back({WholeFiles(cell.cached), cell.access, {}});
    }
    for (const RadioGrant& grant : solution.backhaul)
    {
        const std::vector<double>& shares = solution.cells[grant.receiver].backhaulShare;
        for (uint32_t file = 0; file < shares.size(); ++file)
        {
            if (shares[file] > 0)
            {
                plan.backhaul.push_back(
                    {grant.receiver, grant.subcarrier, grant.powerW, shares[file], FileLane(file)});
            }
        }
        FIWI_REFUSE_IF(plan.backhaul.size() > MOST_BACKHAUL_GRANTS,
                       "files: in the caching phase, uncached files x backhaul "
                       "subcarriers may be at most "
                           << MOST_BACKHAUL_GRANTS);
    }
    return plan;
}

Solution
ToSolution(const Snapshot& snapshot, const Plan& plan)
{
    Solution solution;
    solution.servingCell = plan.servingCell.empty() ? GetServingCells(snapshot) : plan.servingCell;
    for (const CellPlan& cell : plan.cells)
    {
        for (const RadioGrant& grant : cell.access)
        {
            RequireDescribable(grant.share == 1 && grant.lane == DEFAULT_LANE,
                               "splits the access into time shares or lanes");
        }
        solution.cells.push_back(
            {GetFiles(cell.cached), cell.access, std::vector<double>(snapshot.catalog.GetCount())});
        RequireDescribable(solution.cells.back().cached.size() == cell.cached.size(),
                           "caches a part of a file");
    }
    ReadBackhaul(plan, solution);
    return solution;
}

} // namespace ns3::fiwi::fairhetnet
