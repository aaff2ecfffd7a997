// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "ns3/fiwi-records.h"

#include <limits>
#include <vector>

namespace ns3::fiwi
{

/// A histogram of delays, whose memory does not grow with their number. The count, mean, least and
/// greatest are exact. Quantiles come from bins that are at most 0.8% wide. @ingroup fiwi
class DelayDistribution
{
  public:
    /// Delays that lie close together.
    struct Bin
    {
        double meanS{0};   ///< their mean
        uint64_t count{0}; ///< their number
        double weight{0};  ///< the number that they stand for, where they are a sample
    };

    /// Adds a delay `count` times.
    void Add(double delayS, const DelayParts& parts, uint64_t count = 1);
    /// Adds one sampled delay, which counts as `weight` delays in means and quantiles.
    void AddSample(double delayS, const DelayParts& parts, double weight);
    /// Counts all delays of another.
    void Merge(const DelayDistribution& other);
    /// Adds all delays of a sample, scaled so that together they count as `weight` delays.
    void MergeSample(const DelayDistribution& sample, double weight);

    /// The number of delays. Without any, the other metrics are 0.
    uint64_t GetCount() const;
    /// Their mean.
    double GetMeanS() const;
    /// The mean of each part.
    DelayParts GetMeanParts() const;
    /// The least.
    double GetMinS() const;
    /// The greatest.
    double GetMaxS() const;
    /// The delay that this share of them, from 0 to 1, does not exceed.
    double GetQuantileS(double share) const;
    /// The bins that are not empty, in rising order.
    std::vector<Bin> GetBins() const;

  private:
    struct Tally
    {
        void Add(const Tally& other, double scale = 1);

        double sumS{0};
        double weight{0};
        uint64_t count{0};
    };

    void Count(double delayS, const DelayParts& parts, double weight, uint64_t count);
    Tally& GetTally(int64_t bin);

    int64_t m_firstBin{0};
    std::vector<Tally> m_tallies;
    Tally m_all;
    DelayParts m_partSumsS{};
    double m_minS{std::numeric_limits<double>::infinity()};
    double m_maxS{0};
};

} // namespace ns3::fiwi
