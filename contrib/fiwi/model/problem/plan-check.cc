// SPDX-License-Identifier: GPL-2.0-only
#include "plan-check.h"

#include "fiwi-error.h"
#include "message.h"
#include "verdict.h"

#include <cmath>
#include <functional>
#include <utility>

namespace ns3::fiwi
{

namespace
{

using Faults = std::vector<std::string>;

void
CheckGrants(const std::string& sender,
            const std::vector<RadioGrant>& grants,
            uint32_t subcarriers,
            const std::function<bool(uint32_t)>& serves,
            Faults& faults)
{
    std::vector<double> shares(subcarriers, 0);
    for (const RadioGrant& grant : grants)
    {
        if (!serves(grant.receiver))
        {
            faults.push_back(Message(sender,
                                     " sends to receiver ",
                                     grant.receiver,
                                     ", which it does not serve"));
        }
        else if (grant.subcarrier >= subcarriers)
        {
            faults.push_back(Message(sender,
                                     " uses subcarrier ",
                                     grant.subcarrier,
                                     ", but the band has ",
                                     subcarriers));
        }
        else if (!std::isfinite(grant.powerW) || grant.powerW < 0 || !(grant.share >= 0))
        {
            faults.push_back(Message(sender,
                                     " gives receiver ",
                                     grant.receiver,
                                     " a power of ",
                                     grant.powerW,
                                     " W and a share of ",
                                     grant.share,
                                     "; neither may be negative"));
        }
        else
        {
            shares[grant.subcarrier] += grant.share;
        }
    }
    for (uint32_t subcarrier = 0; subcarrier < subcarriers; ++subcarrier)
    {
        if (shares[subcarrier] > CONSTRAINT_SLACK)
        {
            faults.push_back(Message(sender,
                                     " gives out subcarrier ",
                                     subcarrier,
                                     " ",
                                     shares[subcarrier],
                                     " times"));
        }
    }
}

/// @param holder for each file, the last cell that was seen to cache it
bool
CheckCachedFiles(const std::string& name,
                 uint32_t cell,
                 const CellPlan& plan,
                 std::vector<int64_t>& holder,
                 Faults& faults)
{
    const size_t before = faults.size();
    for (const CachedFile& held : plan.cached)
    {
        if (held.file >= holder.size())
        {
            faults.push_back(
                Message(name, " caches file ", held.file, ", but the catalog has ", holder.size()));
        }
        else if (!(held.fraction >= 0 && held.fraction <= 1))
        {
            faults.push_back(
                Message(name, " caches ", held.fraction, " of file ", held.file, "; give 0 to 1"));
        }
        else if (std::exchange(holder[held.file], cell) == cell)
        {
            faults.push_back(Message(name, " caches file ", held.file, " twice"));
        }
    }
    return faults.size() == before;
}

void
CheckBudgets(const std::string& name,
             const CellState& cell,
             const CellPlan& plan,
             const Catalog& catalog,
             Faults& faults)
{
    const double cachedBits = CachedBits(plan.cached, catalog);
    const double bufferBits = plan.bufferBits.value_or(0);
    if (!(bufferBits >= 0))
    {
        faults.push_back(Message(name, " has a buffer of ", bufferBits, " bits; give at least 0"));
    }
    if (cachedBits + bufferBits > cell.storageBits * CONSTRAINT_SLACK)
    {
        faults.push_back(Message(name,
                                 " uses ",
                                 cachedBits + bufferBits,
                                 " bits of storage, but has ",
                                 cell.storageBits));
    }
    const double drawnW =
        cell.amplifierFactor * RadiatedW(plan.access) + cell.cacheWPerBit * cachedBits;
    if (drawnW > cell.powerW * CONSTRAINT_SLACK)
    {
        faults.push_back(Message(name,
                                 " draws ",
                                 drawnW,
                                 " W for radio and cache, but its power budget is ",
                                 cell.powerW,
                                 " W"));
    }
}

void
CheckRelays(const Snapshot& snapshot,
            const Plan& plan,
            std::vector<int64_t>& holder,
            Faults& faults)
{
    if (!plan.relays.empty() && plan.relays.size() != snapshot.relays.size())
    {
        faults.push_back(Message("the plan has ",
                                 plan.relays.size(),
                                 " relays, but the network ",
                                 snapshot.relays.size()));
        return;
    }
    for (uint32_t relay = 0; relay < plan.relays.size(); ++relay)
    {
        const uint32_t node = snapshot.cells.size() + relay;
        const std::string name = "relay " + snapshot.graph.nodes.at(node).name;
        CheckGrants(
            name,
            plan.relays[relay].access,
            0,
            [](uint32_t) { return false; },
            faults);
        if (CheckCachedFiles(name, node, plan.relays[relay], holder, faults))
        {
            CheckBudgets(name,
                         snapshot.relays[relay],
                         plan.relays[relay],
                         snapshot.catalog,
                         faults);
        }
    }
}

void
CheckBackhaul(const Snapshot& snapshot, const Plan& plan, Faults& faults)
{
    if (!snapshot.backhaul)
    {
        if (!plan.backhaul.empty())
        {
            faults.emplace_back("the plan has backhaul subcarriers, but the backhaul is a PON");
        }
        return;
    }
    const auto exists = [&](uint32_t cell) { return cell < snapshot.cells.size(); };
    CheckGrants("the origin", plan.backhaul, snapshot.backhaul->subcarriers, exists, faults);
    if (RadiatedW(plan.backhaul) > snapshot.originPowerW * CONSTRAINT_SLACK)
    {
        faults.push_back(Message("the origin radiates ",
                                 RadiatedW(plan.backhaul),
                                 " W, but its power budget is ",
                                 snapshot.originPowerW,
                                 " W"));
    }
}

} // namespace

std::vector<std::string>
CheckPlan(const Snapshot& snapshot, const Plan& plan)
{
    const size_t users = snapshot.users.size();
    if (plan.cells.size() != snapshot.cells.size())
    {
        return {Message("the plan has ",
                        plan.cells.size(),
                        " cells, but the network ",
                        snapshot.cells.size())};
    }
    if (!plan.servingCell.empty() && plan.servingCell.size() != users)
    {
        return {Message("the plan associates ",
                        plan.servingCell.size(),
                        " users, but the network has ",
                        users)};
    }

    Faults faults;
    for (uint32_t user = 0; user < plan.servingCell.size(); ++user)
    {
        if (plan.servingCell[user] >= plan.cells.size())
        {
            faults.push_back(Message("user ",
                                     user,
                                     " is given to cell ",
                                     plan.servingCell[user],
                                     ", but there are ",
                                     plan.cells.size()));
        }
    }
    std::vector<int64_t> holder(snapshot.catalog.GetCount(), -1);
    for (uint32_t cell = 0; cell < plan.cells.size(); ++cell)
    {
        const std::string name = "cell " + std::to_string(cell);
        const auto serves = [&](uint32_t user) {
            return user < users && (plan.servingCell.empty() ? snapshot.users[user].cell
                                                             : plan.servingCell[user]) == cell;
        };
        CheckGrants(name, plan.cells[cell].access, snapshot.access.subcarriers, serves, faults);
        if (CheckCachedFiles(name, cell, plan.cells[cell], holder, faults))
        {
            CheckBudgets(name, snapshot.cells[cell], plan.cells[cell], snapshot.catalog, faults);
        }
    }
    CheckRelays(snapshot, plan, holder, faults);
    CheckBackhaul(snapshot, plan, faults);
    return faults;
}

void
RequireWorkable(const Snapshot& snapshot, const Plan& plan)
{
    const Faults faults = CheckPlan(snapshot, plan);
    if (!faults.empty())
    {
        throw InputError("the network cannot carry out the plan: " + Join(faults, "; "));
    }
}

} // namespace ns3::fiwi
