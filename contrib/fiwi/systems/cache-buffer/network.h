// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "problem.h"

#include "ns3/fiwi-snapshot.h"

/**
 * The cache-or-buffer problem as a network. The cells are the picos and, last, the macro, which
 * holds the whole catalog. Each band is one subcarrier, and a part of a band is a share of time.
 */
namespace ns3::fiwi::cachebuffer
{

/// Why the network poses no such problem; empty if it does.
std::string WhyUnfit(const Snapshot& snapshot);

/// The number of users that a cell plans for: its forecast, or else those that it has.
std::vector<double> GetPlannedUsers(const Snapshot& snapshot);

/// Access costs come from a cell's forecast, or else from its users. @throws InputError if unfit.
Problem ToProblem(const Snapshot& snapshot);

/// Each cell sends at full power and gives its users equal shares (Eq. 4).
Plan ToPlan(const Snapshot& snapshot, const std::vector<PicoChoice>& choices);

/// @throws InputError if the plan does what no solution can say, so that Eq. 9a misses its delay.
std::vector<PicoChoice> ToChoices(const Snapshot& snapshot, const Plan& plan);

/// Eqs. 6 and 7 for the users that a network really has.
class PublishedDelays
{
  public:
    /// @throws InputError as ToProblem() and ToChoices() do.
    PublishedDelays(const Snapshot& snapshot, const Plan& plan);

    /// The delay of one download.
    double GetS(uint32_t user, uint32_t file, double sizeBits) const;
    /// The mean of that over a user's requests.
    double GetMeanS(uint32_t user) const;

  private:
    /// What a pico adds to the access delay.
    struct Relaying
    {
        std::vector<double> fraction;
        double perMissedBitS;
        double meanS;
    };

    double m_meanRequestBits;
    std::vector<Relaying> m_picos;
    std::vector<uint32_t> m_cellOfUser;
    std::vector<double> m_userRateBps;
};

} // namespace ns3::fiwi::cachebuffer
