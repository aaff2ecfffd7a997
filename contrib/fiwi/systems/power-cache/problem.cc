// SPDX-License-Identifier: GPL-2.0-only
#include "problem.h"

#include "../../model/problem/fiwi-error.h"
#include "../../model/problem/message.h"
#include "../../model/solver/supply.h"

#include <algorithm>
#include <functional>
#include <numeric>

namespace ns3::fiwi::powercache
{

namespace
{

std::string
WhyBandsUnfit(const Snapshot& snapshot)
{
    if (snapshot.backhaul)
    {
        return "it needs a PON, and the backhaul is wireless";
    }
    if (snapshot.access.interference != Interference::NONE)
    {
        return "it needs cells that do not interfere";
    }
    if (snapshot.access.fading != Fading::NONE)
    {
        return "it needs one steady gain per user, and the band has per-subcarrier or ergodic "
               "fading";
    }
    return "";
}

std::string
WhyCellsUnfit(const Snapshot& snapshot)
{
    for (size_t index = 0; index < snapshot.cells.size(); ++index)
    {
        const CellState& cell = snapshot.cells[index];
        if (!cell.feeder || *cell.feeder >= snapshot.feeders.size())
        {
            return Message("it needs a PON, and cell ", index, " is on none");
        }
        if (cell.amplifierFactor != snapshot.cells.front().amplifierFactor ||
            cell.cacheWPerBit != snapshot.cells.front().cacheWPerBit)
        {
            return Message("it needs one amplifier factor and one cache power per bit, and cell ",
                           index,
                           " differs from cell 0");
        }
    }
    return "";
}

std::string
WhyUsersUnfit(const Snapshot& snapshot)
{
    for (size_t index = 0; index < snapshot.users.size(); ++index)
    {
        const UserState& user = snapshot.users[index];
        const std::vector<double>& snr = user.GetPath(user.cell).snrPerW;
        if (std::adjacent_find(snr.begin(), snr.end(), std::not_equal_to<>()) != snr.end())
        {
            return Message("it needs one gain per user, and user ",
                           index,
                           " has one per subcarrier");
        }
        if (user.weight != 1 || user.minRateBps > 0)
        {
            return Message("it knows no weights or least rates, and user ", index, " has one");
        }
    }
    return "";
}

} // namespace

double
Problem::GetCapacityBits(const Cell& cell) const
{
    // Rounding must not keep out files that fill a cache exactly.
    const double rounding = 1 + 1e-12;
    const double poweredBits = cacheWPerBit > 0 ? cell.powerW / cacheWPerBit : UNLIMITED;
    return std::min(cell.storageBits, poweredBits) * rounding;
}

double
Problem::GetRadiatedW(const Cell& cell, double cachedBits) const
{
    return std::max(0.0, cell.powerW - cacheWPerBit * cachedBits) / amplifierFactor;
}

void
Tree::WriteInto(Plan& plan, const Solution& solution) const
{
    for (size_t cell = 0; cell < cells.size(); ++cell)
    {
        const CellSolution& chosen = solution.cells[cell];
        CellPlan& planned = plan.cells[cells[cell]];
        planned.cached = WholeFiles(chosen.cached);
        for (size_t user = 0; user < chosen.powerW.size(); ++user)
        {
            if (chosen.powerW[user] != 0)
            {
                const auto subcarrier = static_cast<uint32_t>(planned.access.size());
                planned.access.push_back({users[cell][user], subcarrier, chosen.powerW[user]});
            }
        }
    }
}

Solution
Tree::ReadFrom(const Plan& plan) const
{
    Solution solution;
    for (size_t cell = 0; cell < cells.size(); ++cell)
    {
        const auto require = [&](bool holds, const char* what) {
            FIWI_REFUSE_IF(!holds,
                           "a power-cache solution cannot say that cell " << cells[cell] << what);
        };
        const std::vector<uint32_t>& members = users[cell];
        CellSolution& chosen = solution.cells.emplace_back();
        for (const CachedFile& held : plan.cells.at(cells[cell]).cached)
        {
            require(held.fraction == 1, " caches part of a file");
            chosen.cached.push_back(held.file);
        }
        chosen.powerW.assign(members.size(), 0.0);
        for (const RadioGrant& grant : plan.cells[cells[cell]].access)
        {
            const auto member = std::lower_bound(members.begin(), members.end(), grant.receiver);
            require(member != members.end() && *member == grant.receiver,
                    " serves another cell's user");
            double& powerW = chosen.powerW[member - members.begin()];
            require(powerW == 0 && grant.share == 1, " gives a user other than one subchannel");
            powerW = grant.powerW;
        }
    }
    return solution;
}

std::string
WhyUnfit(const Snapshot& snapshot)
{
    std::string reason = WhyBandsUnfit(snapshot);
    reason = reason.empty() ? WhyCellsUnfit(snapshot) : reason;
    return reason.empty() ? WhyUsersUnfit(snapshot) : reason;
}

std::string
WhyNoGraphProblem(const Snapshot& snapshot)
{
    std::string reason = WhyBandsUnfit(snapshot);
    reason = reason.empty() ? WhyUsersUnfit(snapshot) : reason;
    return reason.empty() ? Supply::WhyUnknown(snapshot) : reason;
}

void
RequireFit(const std::string& reason)
{
    FIWI_REFUSE_IF(!reason.empty(),
                   "the power-cache problem does not fit this network: " << reason);
}

bool
SplitsByFeeder(const Snapshot& snapshot)
{
    return snapshot.graph.nodes.empty() ||
           (UsesOnlyFeeders(snapshot.graph) && WhyCellsUnfit(snapshot).empty());
}

std::vector<Tree>
SplitByFeeder(const Snapshot& snapshot)
{
    RequireFit(WhyUnfit(snapshot));
    std::vector<Tree> trees(snapshot.feeders.size());
    for (size_t feeder = 0; feeder < trees.size(); ++feeder)
    {
        Problem& problem = trees[feeder].problem;
        problem.catalog = snapshot.catalog;
        problem.backhaulBps = snapshot.feeders[feeder].contentRateBps;
        problem.subchannelHz = snapshot.access.subcarrierHz;
        problem.subchannels = snapshot.access.subcarriers;
    }
    std::vector<std::vector<uint32_t>> members = snapshot.GetUsersByCell();
    for (uint32_t index = 0; index < snapshot.cells.size(); ++index)
    {
        const CellState& state = snapshot.cells[index];
        Tree& tree = trees[state.feeder.value_or(0)];
        tree.problem.amplifierFactor = state.amplifierFactor;
        tree.problem.cacheWPerBit = state.cacheWPerBit;
        Cell& cell = tree.problem.cells.emplace_back();
        cell.powerW = state.working ? state.powerW : 0;
        cell.storageBits = state.working ? state.storageBits : 0;
        for (uint32_t user : members[index])
        {
            cell.snrPerW.push_back(snapshot.users[user].GetPath(index).GetSnrPerW(0));
        }
        tree.cells.push_back(index);
        tree.users.push_back(std::move(members[index]));
    }
    return trees;
}

Scales::Scales(const Catalog& catalog)
    : m_catalog(catalog),
      m_demand(std::inner_product(catalog.GetPopularity().begin(),
                                  catalog.GetPopularity().end(),
                                  catalog.GetSizeBits().begin(),
                                  0.0L))
{
}

Holding
Scales::Weigh(const std::vector<CachedFile>& cached) const
{
    const std::vector<double>& popularity = m_catalog.GetPopularity();
    const std::vector<double>& sizeBits = m_catalog.GetSizeBits();
    long double bits = 0;
    long double missed = m_demand;
    for (const CachedFile& held : cached)
    {
        bits += held.fraction * sizeBits[held.file];
        missed -= held.fraction * popularity[held.file] * sizeBits[held.file];
    }
    if (missed < 1e-5 * m_demand)
    {
        // So small a difference is spoilt by rounding: add up what is absent instead.
        std::vector<double> absent = popularity;
        for (const CachedFile& held : cached)
        {
            absent[held.file] *= 1 - held.fraction;
        }
        missed = std::inner_product(absent.begin(), absent.end(), sizeBits.begin(), 0.0L);
    }
    return {static_cast<double>(bits), static_cast<double>(missed / m_demand)};
}

} // namespace ns3::fiwi::powercache
