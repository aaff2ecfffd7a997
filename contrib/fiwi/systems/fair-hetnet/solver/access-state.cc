// SPDX-License-Identifier: GPL-2.0-only
#include "access-state.h"

#include <numeric>

namespace ns3::fiwi::fairhetnet
{

AccessState::AccessState(const AccessChannel& channel, LatencyCost cost)
    : m_channel(&channel),
      m_cost(std::move(cost)),
      m_slots(static_cast<size_t>(channel.subcarriers) * channel.cells),
      m_members(channel.cells),
      m_rates(channel.users),
      m_userCosts(channel.users),
      m_spentW(channel.cells),
      m_budgets(channel.cells),
      m_drafts(2UL * channel.cells),
      m_changes(4UL * channel.cells),
      m_changeOfUser(channel.users),
      m_addedW(channel.cells)
{
    for (uint32_t user = 0; user < channel.users; ++user)
    {
        m_members[m_cost.GetServingCells()[user]].push_back(user);
    }
    for (size_t slot = 0; slot < m_slots.size(); ++slot)
    {
        const uint32_t cell = slot % channel.cells;
        const std::vector<uint32_t>& members = m_members[cell];
        if (!members.empty() && channel.GetEvenPowerW(cell) > 0)
        {
            m_slots[slot].user = members[slot / channel.cells % members.size()];
            m_slots[slot].powerW = channel.GetEvenPowerW(cell);
        }
    }
    RecomputeRates();
}

double
AccessState::GetTotalCost() const
{
    double total =
        std::accumulate(m_userCosts.begin(), m_userCosts.end(), m_cost.GetBackhaulCost());
    for (uint32_t cell = 0; cell < m_channel->cells; ++cell)
    {
        total += m_budgets[cell].GetCost(GetExcess(cell, m_spentW[cell]));
    }
    return total;
}

uint32_t
AccessState::CountUsedSlots() const
{
    return std::count_if(m_slots.begin(), m_slots.end(), [](const Slot& slot) {
        return slot.user != NONE;
    });
}

Grants
AccessState::GetGrants(uint32_t cell) const
{
    Grants grants;
    for (uint32_t n = 0; n < m_channel->subcarriers; ++n)
    {
        if (const Slot& slot = GetRow(n)[cell]; slot.user != NONE)
        {
            grants.push_back({slot.user, n, slot.powerW});
        }
    }
    return grants;
}

Slot*
AccessState::Draft(uint32_t subcarrier)
{
    m_drafted = {subcarrier, NONE};
    std::copy_n(GetRow(subcarrier), m_channel->cells, m_drafts.data());
    return m_drafts.data();
}

Slot*
AccessState::DraftAlso(uint32_t subcarrier)
{
    m_drafted[1] = subcarrier;
    std::copy_n(GetRow(subcarrier), m_channel->cells, &m_drafts[m_channel->cells]);
    return &m_drafts[m_channel->cells];
}

inline void
AccessState::NoteRateChange(uint32_t user, double change)
{
    uint32_t& index = m_changeOfUser[user];
    if (index >= m_changeCount || m_changes[index].user != user)
    {
        index = m_changeCount++;
        m_changes[index] = {user, m_rates[user], 0};
    }
    m_changes[index].rate += change;
}

inline void
AccessState::PriceRow(uint32_t subcarrier, Slot* draft)
{
    const Slot* row = GetRow(subcarrier);
    const uint32_t cells = m_channel->cells;
    bool samePowers = true;
    for (uint32_t cell = 0; cell < cells; ++cell)
    {
        m_addedW[cell] += draft[cell].powerW - row[cell].powerW;
        samePowers &= draft[cell].powerW == row[cell].powerW;
    }
    for (uint32_t cell = 0; cell < cells; ++cell)
    {
        Slot& slot = draft[cell];
        if (slot.user == row[cell].user && (samePowers || slot.user == NONE))
        {
            slot.rate = row[cell].rate;
            continue;
        }
        slot.rate = slot.user == NONE ? 0 : m_channel->GetRate(subcarrier, draft, cell);
        if (row[cell].user != NONE)
        {
            NoteRateChange(row[cell].user, -row[cell].rate);
        }
        if (slot.user != NONE)
        {
            NoteRateChange(slot.user, slot.rate);
        }
    }
}

double
AccessState::Price()
{
    m_changeCount = 0;
    std::fill(m_addedW.begin(), m_addedW.end(), 0);
    PriceRow(m_drafted[0], m_drafts.data());
    if (m_drafted[1] != NONE)
    {
        PriceRow(m_drafted[1], &m_drafts[m_channel->cells]);
    }
    double added = 0;
    for (uint32_t index = 0; index < m_changeCount; ++index)
    {
        RateChange& change = m_changes[index];
        change.cost = GetUserCost(change.user, change.rate);
        added += change.cost - m_userCosts[change.user];
    }
    for (uint32_t cell = 0; cell < m_channel->cells; ++cell)
    {
        if (m_addedW[cell] != 0)
        {
            added += m_budgets[cell].GetCost(GetExcess(cell, m_spentW[cell] + m_addedW[cell])) -
                     m_budgets[cell].GetCost(GetExcess(cell, m_spentW[cell]));
        }
    }
    return added;
}

void
AccessState::Commit()
{
    const size_t cells = m_channel->cells;
    for (size_t draft = 0; draft < m_drafted.size() && m_drafted[draft] != NONE; ++draft)
    {
        std::copy_n(&m_drafts[draft * cells], cells, &m_slots[m_drafted[draft] * cells]);
    }
    for (uint32_t index = 0; index < m_changeCount; ++index)
    {
        m_rates[m_changes[index].user] = m_changes[index].rate;
        m_userCosts[m_changes[index].user] = m_changes[index].cost;
    }
    for (size_t cell = 0; cell < cells; ++cell)
    {
        m_spentW[cell] += m_addedW[cell];
    }
}

void
AccessState::Detach(uint32_t user)
{
    std::vector<uint32_t>& members = m_members[m_cost.GetServingCells()[user]];
    members.erase(std::find(members.begin(), members.end(), user));
    m_detached = user;
    m_userCosts[user] = GetUserCost(user, 0);
}

void
AccessState::Aim(uint32_t cell)
{
    m_cost.Associate(m_detached, cell);
    RecomputeCosts();
}

void
AccessState::Attach()
{
    const uint32_t user = m_detached;
    m_detached = NONE;
    m_members[m_cost.GetServingCells()[user]].push_back(user);
    m_userCosts[user] = GetUserCost(user, m_rates[user]);
}

void
AccessState::SetCapacities(std::vector<double> capacities)
{
    m_cost.Reset(m_cost.GetServingCells(), std::move(capacities));
    RecomputeCosts();
}

void
AccessState::SetPowers(const std::vector<double>& powersW)
{
    for (size_t slot = 0; slot < m_slots.size(); ++slot)
    {
        m_slots[slot] = powersW[slot] > 0 ? Slot{m_slots[slot].user, powersW[slot], 0} : Slot{};
    }
    RecomputeRates();
}

void
AccessState::EnforceBudgets()
{
    for (size_t slot = 0; slot < m_slots.size(); ++slot)
    {
        const uint32_t cell = slot % m_channel->cells;
        m_slots[slot].powerW /= std::max(1.0, 1 + GetExcess(cell, m_spentW[cell]));
    }
    RecomputeRates();
}

void
AccessState::Reprice(const Strictness& strictness)
{
    m_cost.Reprice(m_rates, strictness);
    for (uint32_t cell = 0; cell < m_channel->cells; ++cell)
    {
        m_budgets[cell].stiffness = strictness.powerHardness * m_cost.GetSensitivity();
        m_budgets[cell].Learn(GetExcess(cell, m_spentW[cell]),
                              strictness.pace,
                              1e3 * m_cost.GetObjective());
    }
    RecomputeCosts();
}

void
AccessState::RecomputeRates()
{
    std::fill(m_rates.begin(), m_rates.end(), 0);
    std::fill(m_spentW.begin(), m_spentW.end(), 0);
    for (uint32_t n = 0; n < m_channel->subcarriers; ++n)
    {
        Slot* row = &m_slots[static_cast<size_t>(n) * m_channel->cells];
        for (uint32_t cell = 0; cell < m_channel->cells; ++cell)
        {
            if (row[cell].user != NONE)
            {
                row[cell].rate = m_channel->GetRate(n, row, cell);
                m_rates[row[cell].user] += row[cell].rate;
                m_spentW[cell] += row[cell].powerW;
            }
        }
    }
    RecomputeCosts();
}

void
AccessState::RecomputeCosts()
{
    for (uint32_t user = 0; user < m_channel->users; ++user)
    {
        m_userCosts[user] = GetUserCost(user, m_rates[user]);
    }
}

} // namespace ns3::fiwi::fairhetnet
