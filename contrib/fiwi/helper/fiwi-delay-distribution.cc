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
DelayDistribution::Add(double delayS, const DelayParts& parts, uint64_t count)
{
    const auto weight = static_cast<double>(count);
    for (Tally* tally : {&GetTally(BinOf(delayS)), &m_all})
    {
        tally->sumS += weight * delayS;
        tally->count += count;
    }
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
    for (size_t index = 0; index < other.m_tallies.size(); ++index)
    {
        Tally& tally = GetTally(other.m_firstBin + static_cast<int64_t>(index));
        tally.sumS += other.m_tallies[index].sumS;
        tally.count += other.m_tallies[index].count;
    }
    m_all = {m_all.sumS + other.m_all.sumS, m_all.count + other.m_all.count};
    for (size_t part = 0; part < DELAY_PARTS; ++part)
    {
        m_partSumsS[part] += other.m_partSumsS[part];
    }
    m_minS = std::min(m_minS, other.m_minS);
    m_maxS = std::max(m_maxS, other.m_maxS);
}

uint64_t
DelayDistribution::GetCount() const
{
    return m_all.count;
}

double
DelayDistribution::GetMeanS() const
{
    return m_all.sumS / std::max(1.0, static_cast<double>(m_all.count));
}

DelayParts
DelayDistribution::GetMeanParts() const
{
    DelayParts means = m_partSumsS;
    for (double& meanS : means)
    {
        meanS /= std::max(1.0, static_cast<double>(m_all.count));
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
    uint64_t seen = 0;
    for (const Bin& bin : GetBins())
    {
        seen += bin.count;
        if (static_cast<double>(seen) >= share * static_cast<double>(m_all.count))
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
        if (tally.count > 0)
        {
            bins.push_back(
                {std::clamp(tally.sumS / static_cast<double>(tally.count), m_minS, m_maxS),
                 tally.count});
        }
    }
    return bins;
}

} // namespace ns3::fiwi
