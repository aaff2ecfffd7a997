// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "demand.h"

#include <cmath>

namespace ns3::fiwi::fairhetnet
{

/// One cell's use of one subcarrier. A row holds one slot per cell.
struct Slot
{
    uint32_t user{NONE};
    double powerW{0}; ///< 0 exactly when there is no user
    double rate{0};
};

/// The access gains, laid out for the search. Ergodic rates are right to about 1 part in 5,000.
class AccessChannel
{
  public:
    explicit AccessChannel(const Problem& problem);

    /// From each cell to a user.
    const double* GetGains(uint32_t subcarrier, uint32_t user) const
    {
        return &m_gains[(static_cast<size_t>(subcarrier) * users + user) * cells];
    }

    /// The rate of a cell's slot, which must have a user, under the powers of its row.
    double GetRate(uint32_t subcarrier, const Slot* row, uint32_t cell) const
    {
        const double* gains = GetGains(subcarrier, row[cell].user);
        if (ergodic)
        {
            return Integrate(gains, row, cell, nullptr);
        }
        const double sinr = row[cell].powerW * gains[cell] / SumDisturbance(gains, row, cell);
        return sinr > 1e-8 ? std::log(1 + sinr) : sinr;
    }

    /// The derivative of that rate by the logarithm of each cell's power.
    void GetSlopes(uint32_t subcarrier, const Slot* row, uint32_t cell, double* slopes) const;
    /// The rate of a user's best slot at an even share of the power and without interference.
    double GetLoneRate(uint32_t user) const;

    double GetEvenPowerW(uint32_t cell) const
    {
        return budgetW[cell] / subcarriers;
    }

    const uint32_t cells;
    const uint32_t users;
    const uint32_t subcarriers;
    const bool ergodic;
    std::vector<double> budgetW;

  private:
    double SumDisturbance(const double* gains, const Slot* row, uint32_t cell) const
    {
        double disturbance = 1;
        for (uint32_t other = 0; other < cells; ++other)
        {
            disturbance += other == cell ? 0 : row[other].powerW * gains[other];
        }
        return disturbance;
    }

    double Integrate(const double* gains, const Slot* row, uint32_t cell, double* slopes) const;

    std::vector<double> m_gains;
};

} // namespace ns3::fiwi::fairhetnet
