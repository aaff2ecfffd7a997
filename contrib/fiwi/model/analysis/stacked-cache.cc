// SPDX-License-Identifier: GPL-2.0-only
// docs/cache-policies.md gives the formulas.
#include "stacked-cache.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace ns3::fiwi
{

namespace
{

/// Requests for one file, whose gaps are a fixed pause and then an exponential time.
struct PausingRequests
{
    PausingRequests(double rate, double pause, double time, CheModel model)
    {
        // Until the caches below have settled, a rate may be too high for its pause.
        constexpr double MOST_PAUSED = 0.99;
        const double afterPause = rate * std::max(0.0, time - pause);
        const double inPause = std::min(rate * std::min(time, pause), MOST_PAUSED);
        const bool lru = model == CheModel::LRU;
        seenByOwn = lru ? afterPause / (1 - std::min(rate * pause, MOST_PAUSED)) : afterPause;
        hiddenFromOwn = lru ? -std::log1p(-inPause) : inPause;
    }

    /// What stands for rate x time in Che's formula: for one of these requests, and further for
    /// anyone else.
    double seenByOwn;
    double hiddenFromOwn;
};

} // namespace

double
FileGroup::GetFraction(uint32_t node) const
{
    const auto found = std::lower_bound(holders.begin(), holders.end(), std::pair(node, 0.0));
    return found != holders.end() && found->first == node ? found->second : 0;
}

StackedCache::StackedCache(const std::vector<FileGroup>& groups,
                           double capacityBits,
                           CheModel model)
    : m_groups(groups),
      m_capacityBits(capacityBits),
      m_model(model),
      m_keptRates(groups.size(), 0),
      m_heldChances(groups.size(), 0)
{
}

void
StackedCache::Forget(double keptShare)
{
    for (size_t group = 0; group < m_groups.size(); ++group)
    {
        m_keptRates[group] *= keptShare;
        for (Stream& stream : m_streams)
        {
            stream.rates[group] *= keptShare;
        }
    }
}

void
StackedCache::AddRequests(size_t group, Filter filter, double rate, double keepChance)
{
    const auto [known, fresh] = m_streamOf.try_emplace(filter, m_streams.size());
    if (fresh)
    {
        m_streams.push_back({filter, std::vector<double>(m_groups.size(), 0), {}});
    }
    m_streams[known->second].rates[group] += rate;
    m_keptRates[group] += Fits(group) ? keepChance * rate : 0;
}

double
StackedCache::Hold(size_t group, double time)
{
    const auto pausing = [&](const Stream& stream) {
        const double pause = stream.filter != nullptr ? stream.filter->m_time : 0;
        return PausingRequests(stream.rates[group], pause, time, m_model);
    };
    double rate = 0;
    double seen = 0;
    for (Stream& stream : m_streams)
    {
        const PausingRequests requests = pausing(stream);
        rate += stream.rates[group];
        seen += requests.seenByOwn + requests.hiddenFromOwn;
        stream.hitChances[group] = requests.hiddenFromOwn;
    }
    const double kept = rate > 0 ? m_keptRates[group] / rate : 0;
    const auto missChance = [&](double requests) {
        const double odds = m_model == CheModel::LRU ? std::expm1(requests) : requests;
        return kept > 0 ? 1 / (1 + kept * std::max(0.0, odds)) : 1;
    };
    double entering = 0;
    for (Stream& stream : m_streams)
    {
        const double missed = missChance(seen - stream.hitChances[group]);
        stream.hitChances[group] = 1 - missed;
        entering += stream.rates[group] * missed * kept;
    }
    // First in, first out keeps each file that enters for just that time.
    return m_model == CheModel::LRU ? 1 - missChance(seen) : std::min(1.0, entering * time);
}

double
StackedCache::Settle()
{
    m_totalRate = 0;
    for (Stream& stream : m_streams)
    {
        stream.hitChances.resize(m_groups.size());
        for (size_t group = 0; group < m_groups.size(); ++group)
        {
            m_totalRate += m_groups[group].count * stream.rates[group];
        }
    }
    const auto toTime = [&](double requests) {
        return m_totalRate > 0 ? std::min(requests / m_totalRate, 1e200) : 0;
    };
    const auto heldBits = [&](double requests) {
        double bits = 0;
        for (size_t group = 0; group < m_groups.size(); ++group)
        {
            bits += m_groups[group].totalBits * Hold(group, toTime(requests));
        }
        return bits;
    };
    m_time = toTime(FindCharacteristicRequests(heldBits, m_capacityBits));
    double moved = 0;
    for (size_t group = 0; group < m_groups.size(); ++group)
    {
        const double before = std::exchange(m_heldChances[group], Hold(group, m_time));
        moved = std::max(moved, std::abs(m_heldChances[group] - before));
    }
    return moved;
}

bool
StackedCache::Fits(size_t group) const
{
    // The files of a group all fit or all do not, and so may stand for their mean.
    return m_groups[group].totalBits <= m_groups[group].count * m_capacityBits * (1 + 1e-12);
}

double
StackedCache::GetHitChance(size_t group, Filter filter) const
{
    const auto known = m_streamOf.find(filter);
    return known == m_streamOf.end() || m_streams[known->second].hitChances.empty()
               ? m_heldChances[group]
               : m_streams[known->second].hitChances[group];
}

double
StackedCache::GetTime() const
{
    return m_time;
}

double
StackedCache::GetFillTime() const
{
    double files = 0;
    double rate = 0;
    for (size_t group = 0; group < m_groups.size(); ++group)
    {
        files += m_keptRates[group] > 0 ? m_groups[group].count : 0;
        rate += m_keptRates[group] * m_groups[group].count;
    }
    return rate > 0 ? LimitFillRequests(m_time * rate, files) / rate : 0;
}

} // namespace ns3::fiwi
