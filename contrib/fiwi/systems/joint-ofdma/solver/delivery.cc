// SPDX-License-Identifier: GPL-2.0-only
#include "delivery.h"

#include "../../../model/problem/message.h"
#include "../latency.h"

#include <cmath>

namespace ns3::fiwi::jointofdma
{

namespace
{

constexpr size_t MOST_SHORTFALLS_NAMED = 3;

std::string
SummariseShortfall(std::vector<std::string> broken)
{
    if (broken.size() > MOST_SHORTFALLS_NAMED)
    {
        const size_t others = broken.size() - MOST_SHORTFALLS_NAMED;
        broken.resize(MOST_SHORTFALLS_NAMED);
        broken.push_back(Message("and ", others, " more"));
    }
    return Join(broken, "; ");
}

} // namespace

bool
Delivery::Transfer::operator<(const Transfer& other) const
{
    return std::tie(receiver, bits, leastRateBps) <
           std::tie(other.receiver, other.bits, other.leastRateBps);
}

OfdmaProblem
Delivery::Hop::Pose(const Transfers& transfers) const
{
    OfdmaProblem posed{band.subcarriers, band.subcarrierHz, band.budgetW, {}};
    for (const Transfer& transfer : transfers)
    {
        const OfdmaLink& link = band.links[transfer.receiver];
        posed.links.push_back({transfer.bits, transfer.leastRateBps, link.budget, link.snrPerW});
    }
    return posed;
}

const OfdmaAllocation&
Delivery::Hop::Allocate(const Transfers& transfers, Allocator allocate)
{
    const auto [entry, isNew] = allocations.try_emplace(transfers);
    if (isNew)
    {
        entry->second = allocate(Pose(transfers));
    }
    return entry->second;
}

std::vector<RadioGrant>
Delivery::Hop::Grant(const Transfers& transfers, Allocator allocate)
{
    const OfdmaAllocation& allocation = Allocate(transfers, allocate);
    std::vector<RadioGrant> grants;
    for (uint32_t n = 0; n < band.subcarriers; ++n)
    {
        if (allocation.owner[n] != NO_LINK)
        {
            const Transfer& transfer = transfers[allocation.owner[n]];
            grants.push_back({transfer.receiver, n, allocation.powerW[n], 1, transfer.lane});
        }
    }
    return grants;
}

OfdmaPrices
Delivery::Hop::Price(const Transfers& transfers)
{
    // Two links with the same gains share time as one link whose load has the sum of their roots.
    Transfers merged;
    for (const Transfer& transfer : transfers)
    {
        if (merged.empty() || merged.back().receiver != transfer.receiver)
        {
            merged.push_back(transfer);
            continue;
        }
        merged.back().bits = std::pow(std::sqrt(merged.back().bits) + std::sqrt(transfer.bits), 2);
        merged.back().leastRateBps += transfer.leastRateBps;
    }
    const auto [entry, isNew] = prices.try_emplace(merged);
    if (isNew)
    {
        const OfdmaPrices perLink = PriceOfdma(Pose(merged));
        entry->second = {std::vector<double>(band.links.size()), perLink.rent};
        for (size_t l = 0; l < merged.size(); ++l)
        {
            entry->second.perBps[merged[l].receiver] = perLink.perBps[l];
        }
    }
    return entry->second;
}

Delivery::Delivery(const Problem& problem, Allocator allocate)
    : m_problem(problem),
      m_allocate(allocate),
      m_demands(GetCellDemands(problem))
{
    m_access.band = {problem.accessSubcarriers, problem.subcarrierHz, {}, {}};
    m_backhaul.band = {problem.backhaulSubcarriers,
                       problem.subcarrierHz,
                       {problem.originPowerW},
                       {}};
    for (const Cell& cell : problem.cells)
    {
        m_access.band.budgetW.push_back(cell.powerW);
        m_backhaul.band.links.push_back({0, 0, 0, cell.backhaulSnrPerW});
    }
    for (const User& user : problem.users)
    {
        m_access.band.links.push_back({0, 0, user.cell, user.snrPerW});
    }
}

const std::vector<CellDemand>&
Delivery::GetDemands() const
{
    return m_demands;
}

OfdmaScore
Delivery::Score(const Placement& placement)
{
    return m_access.Allocate(ListAccess(placement), m_allocate).score + ScoreBackhaul(placement);
}

OfdmaScore
Delivery::ScoreBackhaul(const Placement& placement)
{
    return m_backhaul.Allocate(ListBackhaul(placement), m_allocate).score;
}

RatePrices
Delivery::Price(const Placement& placement)
{
    const OfdmaPrices access = m_access.Price(ListAccess(placement));
    const OfdmaPrices backhaul = m_backhaul.Price(ListBackhaul(placement));
    return {access.perBps, backhaul.perBps, access.rent, backhaul.rent};
}

Plan
Delivery::MakePlan(const Placement& placement)
{
    Plan plan;
    plan.cells.resize(m_demands.size());
    for (size_t cell = 0; cell < m_demands.size(); ++cell)
    {
        for (size_t place = 0; place < placement[cell].size(); ++place)
        {
            if (placement[cell][place])
            {
                plan.cells[cell].cached.push_back({m_demands[cell].files[place]});
            }
        }
    }
    for (const RadioGrant& grant : m_access.Grant(ListAccess(placement), m_allocate))
    {
        plan.cells[m_problem.users[grant.receiver].cell].access.push_back(grant);
    }
    plan.backhaul = m_backhaul.Grant(ListBackhaul(placement), m_allocate);
    const Verdict verdict = Judge(m_problem, plan);
    if (std::isfinite(verdict.objective))
    {
        plan.objective = verdict.objective;
    }
    plan.shortfall = SummariseShortfall(verdict.broken);
    return plan;
}

Delivery::Transfers
Delivery::ListAccess(const Placement& placement) const
{
    Transfers transfers;
    const auto add = [&](uint32_t user, double bits, uint32_t lane) {
        if (bits > 0)
        {
            transfers.push_back({user, bits, bits / m_problem.deadlineS, lane});
        }
    };
    for (size_t cell = 0; cell < m_demands.size(); ++cell)
    {
        const CellDemand& demand = m_demands[cell];
        for (size_t member = 0; member < demand.users.size(); ++member)
        {
            const UserBits bits = demand.GetUserBits(placement[cell], member);
            add(demand.users[member], bits.cached, DEFAULT_LANE);
            add(demand.users[member], bits.fetched, FETCHED_LANE);
        }
    }
    return transfers;
}

Delivery::Transfers
Delivery::ListBackhaul(const Placement& placement) const
{
    Transfers transfers;
    for (uint32_t cell = 0; cell < m_demands.size(); ++cell)
    {
        const double bits = m_demands[cell].GetBackhaulBits(placement[cell]);
        if (bits > 0)
        {
            transfers.push_back({cell, bits, bits / m_problem.deadlineS, DEFAULT_LANE});
        }
    }
    return transfers;
}

} // namespace ns3::fiwi::jointofdma
