// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "demand.h"

namespace ns3::fiwi::fairhetnet
{

/// The fetches that one cell's users wait for, once their access times are known.
class CellFetches
{
  public:
    /// A user waits for a fetch, and then for its own access time.
    void Add(uint32_t fetch, double load, double weight, double accessS);
    bool IsEmpty() const;

    /// The weighted sum of the waits, at the best shares and a rate of 1.
    double GetWeightedLoad() const;
    double GetLoad() const;
    double GetSlowestAccessS() const;
    /// The rate at which every user is done by this time; infinite if none is enough.
    double GetNeededRate(double finishS) const;

    using Shares = std::vector<std::pair<uint32_t, double>>; ///< by fetch

    /// Shares with which all finish together.
    Shares ShareToEqualise(double rate) const;
    /// Shares with the least weighted sum, among those that meet the deadline if any do.
    Shares ShareForSum(double rate, double deadlineS) const;

  private:
    struct Entry
    {
        uint32_t fetch;
        double load;
        double weight;
        double accessS; ///< of its slowest user
    };

    std::vector<Entry> m_entries;
};

} // namespace ns3::fiwi::fairhetnet
