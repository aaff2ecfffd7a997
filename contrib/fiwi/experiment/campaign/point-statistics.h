// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "../results/campaign-result.h"

namespace ns3::fiwi
{

/// Welford's running mean and variance, which are exact for a constant.
class RunningMean
{
  public:
    void Add(double value);
    Estimate Get() const;

  private:
    uint32_t m_count{0};
    double m_mean{0};
    double m_squares{0};
};

/// Sums up the runs of one point, in memory that does not grow with their number.
class PointStatistics
{
  public:
    /// @param runs how many were asked for; a single one keeps the intervals of its own batches
    explicit PointStatistics(uint32_t runs);

    /// The last bits of the result depend on the order of the runs, so give them by number.
    void Add(uint64_t rngRun, const RunResult& run);
    /// All but the point's values.
    PointResult Get() const;

  private:
    struct Series
    {
        void Add(const Metrics& metrics);
        Estimates Get() const;

        uint32_t runs{0};
        std::map<std::string, RunningMean> means;
    };

    struct Entry
    {
        OptimizerSummary summary;
        Series series;
        Metrics firstIntervals;
    };

    size_t AddOptimizer(uint64_t rngRun, const OptimizerResult& result);

    uint32_t m_runs;
    std::vector<Entry> m_entries;
    std::map<std::pair<size_t, size_t>, Series> m_differences; ///< by baseline, then optimizer
};

} // namespace ns3::fiwi
