// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "../results/run-result.h"
#include "run-length.h"

#include "ns3/fiwi-statistics.h"

namespace ns3::fiwi
{

/// Judges from what a run observes whether it has been long enough, and whether it ever could be.
class Steadiness
{
  public:
    /// Make it before the simulation runs. It refers to all four.
    Steadiness(const Settings& settings,
               const Network& network,
               const Statistics& statistics,
               RunLength& length);

    /// At the end of the duration: lengthens it, if that is needed and allowed.
    bool Lengthen();

    /// Whether requests come faster than they end.
    bool BacklogGrows() const;

    /// Warns of the metrics that the run was too short for.
    void AddWarnings(OptimizerResult& result) const;

  private:
    /// The requests of served users.
    struct Tally
    {
        double open{0};
        double openWaitS{0};
        double completed{0};
        double completedWaitS{0};
    };

    Tally ReadTally() const;
    /// The share by which waits that are still going on would raise the mean file delay.
    double GetUncountedShare() const;
    /// The widest of the intervals that matter, as a share of its mean; none if one is missing.
    std::optional<double> GetWidestInterval() const;
    double GetWantedPrecision() const;
    void WarnOfShortRun(OptimizerResult& result) const;
    void WarnOfPrecision(OptimizerResult& result) const;

    const Settings& m_settings;
    const Network& m_network;
    const Statistics& m_statistics;
    RunLength& m_length;
    Tally m_atStart;
    std::optional<Tally> m_halfway;
};

} // namespace ns3::fiwi
