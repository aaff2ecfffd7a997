// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "../../../model/solver/ofdma-allocator.h"
#include "cell-fetches.h"

namespace ns3::fiwi::fairhetnet
{

/// The data centre's subcarriers and powers. Rates are in the units of Demand.
class Backhaul
{
  public:
    explicit Backhaul(const Problem& problem);

    /// Each cell's rate per part of the backhaul, at the margin, if it has about these parts.
    std::vector<double> FitCapacities(const std::vector<double>& parts,
                                      const std::vector<double>& guesses);

    struct Split
    {
        Grants grants;
        std::vector<double> rates;
        /// Min-max only: as from FitCapacities(), with each subcarrier kept by its owner.
        std::vector<double> capacities;
    };

    /// For the least weighted sum of the waits, within the deadline where that can be.
    Split SplitForSum(const std::vector<CellFetches>& cells, double deadlineS);
    /// For the earliest time at which all fetching users are done.
    Split SplitForMax(const std::vector<CellFetches>& cells,
                      const std::vector<double>& capacities,
                      int tries);

  private:
    /// Sets the powers with which the owners' cells finish together, and returns that time.
    double Equalise(const std::vector<CellFetches>& cells,
                    OfdmaAllocation& allocation,
                    std::vector<double>& levelsW) const;
    /// The allocator knows Shannon's rate only, so it gets gains that give the ergodic rate there.
    void MatchErgodicRate(uint32_t cell, double powerW);
    void MatchErgodicRates(const OfdmaAllocation& allocation);
    Split ToSplit(const OfdmaAllocation& allocation) const;

    const Problem& m_problem;
    OfdmaProblem m_ofdma;
};

} // namespace ns3::fiwi::fairhetnet
