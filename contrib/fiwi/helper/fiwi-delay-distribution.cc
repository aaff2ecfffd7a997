// SPDX-License-Identifier: GPL-2.0-only
#include "fiwi-delay-distribution.h"

#include <algorithm>
#include <cstring>

namespace ns3::fiwi
{

namespace
{

/// A positive double's exponent and first seven bits of mantissa: 128 bins to the octave.
int64_t
BinOf(double delayS)
{
    const double positiveS = std::max(delayS, 1e-12);
    int64_t bits = 0;
    std::memcpy(&bits, &positiveS, sizeof(bits));
    return bits >> (std::numeric_limits<double>::digits - 1 - 7);
}

} // namespace

DelayDistribution::Tally&
DelayDistribution::GetTally(int64_t bin)
{
    if (m_tallies.empty())
    {
        m_firstBin = bin;
    }
    if (bin < m_firstBin)
    {
        m_tallies.insert(m_tallies.begin(), m_firstBin - bin, Tally());
        m_firstBin = bin;
    }
    const auto index = static_cast<size_t>(bin - m_firstBin);
    if (index >= m_tallies.size())
    {
        m_tallies.resize(index + 1);
    }
    return m_tallies[index];
}

void
DelayDistribution::Tally::Add(const Tally& other, double scale)
{
    sumS += scale * other.sumS;
    weight += scale * other.weight;
    count += other.count;
}

void
DelayDistribution::Add(double delayS, const DelayParts& parts, uint64_t count)
{
    Count(delayS, parts, static_cast<double>(count), count);
}

void
DelayDistribution::AddSample(double delayS, const DelayParts& parts, double weight)
{
    Count(delayS, parts, weight, 1);
}

void
DelayDistribution::Count(double delayS, const DelayParts& parts, double weight, uint64_t count)
{
    const Tally added{weight * delayS, weight, count};
    GetTally(BinOf(delayS)).Add(added);
    m_all.Add(added);
    for (size_t part = 0; part < DELAY_PARTS; ++part)
    {
        m_partSumsS[part] += weight * parts[part];
    }
    m_minS = std::min(m_minS, delayS);
    m_maxS = std::max(m_maxS, delayS);
}

void
DelayDistribution::Merge(const DelayDistribution& other)
{
    MergeSample(other, other.m_all.weight);
}

void
DelayDistribution::MergeSample(const DelayDistribution& sample, double weight)
{
    const double scale = sample.m_all.weight > 0 ? weight / sample.m_all.weight : 0;
    for (size_t index = 0; index < sample.m_tallies.size(); ++index)
    {
        GetTally(sample.m_firstBin + static_cast<int64_t>(index))
            .Add(sample.m_tallies[index], scale);
    }
    m_all.Add(sample.m_all, scale);
    for (size_t part = 0; part < DELAY_PARTS; ++part)
    {
        m_partSumsS[part] += scale * sample.m_partSumsS[part];
    }
    m_minS = std::min(m_minS, sample.m_minS);
    m_maxS = std::max(m_maxS, sample.m_maxS);
}

uint64_t
DelayDistribution::GetCount() const
{
    return m_all.count;
}

double
DelayDistribution::GetMeanS() const
{
    return m_all.weight > 0 ? m_all.sumS / m_all.weight : 0;
}

DelayParts
DelayDistribution::GetMeanParts() const
{
    DelayParts means = m_partSumsS;
    for (double& meanS : means)
    {
        meanS = m_all.weight > 0 ? meanS / m_all.weight : 0;
    }
    return means;
}

double
DelayDistribution::GetMinS() const
{
    return std::min(m_minS, m_maxS);
}

double
DelayDistribution::GetMaxS() const
{
    return m_maxS;
}

double
DelayDistribution::GetQuantileS(double share) const
{
    double seen = 0;
    for (const Bin& bin : GetBins())
    {
        seen += bin.weight;
        if (seen >= share * m_all.weight)
        {
            return bin.meanS;
        }
    }
    return m_maxS;
}

std::vector<DelayDistribution::Bin>
DelayDistribution::GetBins() const
{
    std::vector<Bin> bins;
    for (const Tally& tally : m_tallies)
    {
        if (tally.weight > 0)
        {
            bins.push_back(
                {std::clamp(tally.sumS / tally.weight, m_minS, m_maxS), tally.count, tally.weight});
        }
    }
    return bins;
}

} // namespace ns3::fiwi
