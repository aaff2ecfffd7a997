// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "latency-cost.h"

#include <array>

namespace ns3::fiwi::fairhetnet
{

/**
 * A point of the search: the association, and each slot's user and power. A change is made by
 * editing the drafts of one or two rows, pricing them, and then committing or discarding them.
 */
class AccessState
{
  public:
    /// Deals each cell's subcarriers out to its users in turn, at equal powers.
    AccessState(const AccessChannel& channel, LatencyCost cost);

    const AccessChannel& GetChannel() const
    {
        return *m_channel;
    }

    const LatencyCost& GetCost() const
    {
        return m_cost;
    }

    const Slot* GetRow(uint32_t subcarrier) const
    {
        return &m_slots[static_cast<size_t>(subcarrier) * m_channel->cells];
    }

    const std::vector<double>& GetRates() const
    {
        return m_rates;
    }

    const std::vector<uint32_t>& GetMembers(uint32_t cell) const
    {
        return m_members[cell];
    }

    const SoftLimit& GetBudgetLimit(uint32_t cell) const
    {
        return m_budgets[cell];
    }

    /// By how much of its budget a cell would overspend.
    double GetExcess(uint32_t cell, double spentW) const
    {
        return spentW > 0 ? spentW / m_channel->budgetW[cell] - 1 : -1;
    }

    double GetTotalCost() const;
    uint32_t CountUsedSlots() const;
    Grants GetGrants(uint32_t cell) const;

    /// Starts a change with an editable copy of a row.
    Slot* Draft(uint32_t subcarrier);
    /// Adds a second, different row to the change.
    Slot* DraftAlso(uint32_t subcarrier);
    /// Fills in the drafts' rates and returns what committing them would add to the cost.
    double Price();
    /// Makes the drafts, as last priced, the state.
    void Commit();

    /// Takes a user out of its cell's members and counts its rate as unlimited until Attach().
    void Detach(uint32_t user);
    /// Makes a cell the detached user's. The user must have no slot in any other.
    void Aim(uint32_t cell);
    void Attach();

    void SetCapacities(std::vector<double> capacities);
    /// One per slot, row by row. A power of 0 frees its slot.
    void SetPowers(const std::vector<double>& powersW);
    /// Scales down the powers of each cell that overspends.
    void EnforceBudgets();
    void Reprice(const Strictness& strictness);

  private:
    double GetUserCost(uint32_t user, double rate) const
    {
        return m_cost.GetUserCost(user, user == m_detached ? 1e100 : rate);
    }

    void NoteRateChange(uint32_t user, double change);
    void PriceRow(uint32_t subcarrier, Slot* draft);
    void RecomputeRates();
    void RecomputeCosts();

    struct RateChange
    {
        uint32_t user;
        double rate;
        double cost;
    };

    const AccessChannel* m_channel;
    LatencyCost m_cost;
    std::vector<Slot> m_slots;
    std::vector<std::vector<uint32_t>> m_members;
    std::vector<double> m_rates;
    std::vector<double> m_userCosts;
    std::vector<double> m_spentW;
    std::vector<SoftLimit> m_budgets;
    uint32_t m_detached{NONE};

    std::vector<Slot> m_drafts;
    std::array<uint32_t, 2> m_drafted{NONE, NONE};
    std::vector<RateChange> m_changes; ///< the first m_changeCount belong to the drafts
    uint32_t m_changeCount{0};
    std::vector<uint32_t> m_changeOfUser; ///< a hint: valid only if that change names the user
    std::vector<double> m_addedW;
};

} // namespace ns3::fiwi::fairhetnet
