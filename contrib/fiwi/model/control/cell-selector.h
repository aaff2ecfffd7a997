// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "ns3/fiwi-dynamics-setup.h"
#include "ns3/fiwi-ofdma-channel.h"
#include "ns3/fiwi-radio-net-device.h"

#include <optional>
#include <set>

namespace ns3::fiwi
{

/// Makes a user's open requests follow it whenever it joins another cell, whoever decides that.
void CarryRequestsAlong(TerminalNetDevice& terminal);

/// Decides which cell serves each user, by the power that it would receive from each.
class CellSelector
{
  public:
    /// The cells that lost or gained a user.
    using Cells = std::set<uint32_t>;

    CellSelector(Ptr<OfdmaChannel> access, const DynamicsSetup& setup);

    /// Hands over each user for whom another cell has been stronger by enough, for long enough.
    Cells Reselect();
    /// Hands each user of a failed cell to the strongest that works, if there is one.
    Cells Evacuate(uint32_t cell);

  private:
    /// A cell that has been stronger than the serving one ever since some time.
    struct Rival
    {
        uint32_t cell;
        Time since;
    };

    std::vector<double> ReadBudgetsW() const;
    /// The strongest cell, if its signal is above the serving one's times the margin.
    std::optional<uint32_t> FindStronger(uint32_t user,
                                         double margin,
                                         const std::vector<double>& budgetsW) const;
    void Move(uint32_t user, uint32_t cell, Cells& changed);

    Ptr<OfdmaChannel> m_access;
    double m_margin;
    Time m_timeToTrigger;
    std::vector<std::optional<Rival>> m_rivals;
};

} // namespace ns3::fiwi
