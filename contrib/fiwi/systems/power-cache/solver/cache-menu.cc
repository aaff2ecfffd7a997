// SPDX-License-Identifier: GPL-2.0-only
#include "cache-menu.h"

#include <algorithm>

namespace ns3::fiwi::powercache
{

namespace
{

/// Keeps the chains of links within about 130 MB.
constexpr size_t MOST_LINKS = 16'000'000;

size_t
CountUpTo(const std::vector<Holding>& holdings, double bits)
{
    const auto fits = [=](const Holding& holding) { return holding.bits <= bits; };
    return std::partition_point(holdings.begin(), holdings.end(), fits) - holdings.begin();
}

bool
IsSmaller(const Holding& a, const Holding& b)
{
    return a.bits < b.bits || (a.bits == b.bits && a.miss < b.miss);
}

} // namespace

CacheMenu::CacheMenu(const Catalog& catalog, double mostBits)
    : m_mostBits(mostBits)
{
    const std::vector<double>& popularity = catalog.GetPopularity();
    const std::vector<double>& sizeBits = catalog.GetSizeBits();
    const double meanBits = catalog.GetMeanRequestBits();
    // No feeder could notice a smaller share, and its reciprocal must stay a finite price.
    const double negligible = 1e-200;
    long double miss = 0;
    for (uint32_t file : catalog.GetRanking())
    {
        const double share = popularity[file] * sizeBits[file] / meanBits;
        if (share > negligible && sizeBits[file] > mostBits)
        {
            miss += share;
        }
        else if (share > negligible)
        {
            m_files.push_back(file);
            m_single.push_back({sizeBits[file], share});
            m_complete = m_complete && sizeBits[file] == m_single.front().bits;
        }
    }
    // Summing misses from the far end keeps small ones precise.
    m_prefixes.assign(m_files.size() + 1, {0, static_cast<double>(miss)});
    for (size_t rank = m_files.size(); rank-- > 0;)
    {
        miss += m_single[rank].miss;
        m_prefixes[rank].miss = static_cast<double>(miss);
    }
    long double bits = 0;
    std::vector<Entry> entries{{m_prefixes.front(), 0, NO_LINK}};
    for (uint32_t count = 1; count <= m_files.size(); ++count)
    {
        bits += m_single[count - 1].bits;
        m_prefixes[count].bits = static_cast<double>(bits);
        if (m_prefixes[count].bits <= mostBits)
        {
            entries.push_back({m_prefixes[count], count, NO_LINK});
        }
    }
    Merge(std::move(entries));
}

const std::vector<Holding>&
CacheMenu::GetHoldings() const
{
    return m_holdings;
}

std::vector<uint32_t>
CacheMenu::GetFiles(size_t entry) const
{
    const uint32_t prefix = m_entries[entry].prefix;
    std::vector<uint32_t> files(m_files.begin(), m_files.begin() + prefix);
    for (uint32_t link = m_entries[entry].link; link != NO_LINK; link = m_links[link].previous)
    {
        files.push_back(m_files[m_links[link].rank]);
    }
    std::reverse(files.begin() + prefix, files.end());
    return files;
}

size_t
CacheMenu::CountWithin(double bits) const
{
    return CountUpTo(m_holdings, bits);
}

bool
CacheMenu::IsComplete() const
{
    return m_complete;
}

bool
CacheMenu::IsConcave() const
{
    return m_links.empty();
}

size_t
CacheMenu::GetRankCount() const
{
    return m_files.size();
}

size_t
CacheMenu::GetBreakRank(double bits) const
{
    return CountUpTo(m_prefixes, bits) - 1;
}

double
CacheMenu::GetSplitMiss(double bits) const
{
    const size_t rank = GetBreakRank(bits);
    if (rank == m_files.size())
    {
        return m_prefixes.back().miss;
    }
    const Holding& with = m_prefixes[rank + 1];
    return with.miss +
           m_single[rank].miss * std::min(1.0, (with.bits - bits) / m_single[rank].bits);
}

void
CacheMenu::AddGreedyFills(const std::vector<double>& capacitiesBits)
{
    std::vector<Entry> fills;
    for (size_t i = 0; i < capacitiesBits.size() && m_links.size() < MOST_LINKS / 2; ++i)
    {
        const auto prefix = static_cast<uint32_t>(GetBreakRank(capacitiesBits[i]));
        Entry fill{{m_prefixes[prefix].bits, m_prefixes.back().miss}, prefix, NO_LINK};
        for (uint32_t rank = prefix; rank < m_files.size(); ++rank)
        {
            if (fill.holding.bits + m_single[rank].bits > capacitiesBits[i])
            {
                fill.holding.miss += m_single[rank].miss;
                continue;
            }
            fill.holding.bits += m_single[rank].bits;
            m_links.push_back({rank, fill.link});
            fill.link = m_links.size() - 1;
        }
        fills.push_back(fill);
    }
    std::sort(fills.begin(), fills.end(), [](const Entry& a, const Entry& b) {
        return IsSmaller(a.holding, b.holding);
    });
    Merge(std::move(fills));
}

void
CacheMenu::AddSubsets(size_t first, size_t last, size_t steps)
{
    const size_t mostSets = std::clamp<size_t>(steps / (last - first + 1), 16, 1'000'000);
    const size_t linksBefore = m_links.size();
    bool complete = first == 0 && last == m_files.size();
    std::vector<Entry> sets{
        {{m_prefixes[first].bits, m_prefixes[last].miss}, static_cast<uint32_t>(first), NO_LINK}};
    for (size_t rank = first; rank < last; ++rank)
    {
        if (m_links.size() > MOST_LINKS)
        {
            m_links.resize(linksBefore);
            return;
        }
        sets = Decide(sets, rank);
        if (sets.size() > mostSets)
        {
            Sample(sets, mostSets / 2, rank);
            complete = false;
        }
    }
    Merge(std::move(sets));
    m_complete = m_complete || complete;
}

std::vector<CacheMenu::Entry>
CacheMenu::Decide(const std::vector<Entry>& sets, uint32_t rank)
{
    const Holding file = m_single[rank];
    std::vector<Entry> decided;
    decided.reserve(2 * sets.size());
    const auto improves = [&](const Holding& holding) {
        return decided.empty() || holding.miss < decided.back().holding.miss;
    };
    auto skipping = sets.begin();
    const auto skipUpTo = [&](const Holding& limit) {
        for (; skipping != sets.end(); ++skipping)
        {
            const Holding without{skipping->holding.bits, skipping->holding.miss + file.miss};
            if (IsSmaller(limit, without))
            {
                return;
            }
            if (improves(without))
            {
                decided.push_back({without, skipping->prefix, skipping->link});
            }
        }
    };
    for (const Entry& set : sets)
    {
        const Holding with{set.holding.bits + file.bits, set.holding.miss};
        if (with.bits > m_mostBits)
        {
            break;
        }
        skipUpTo(with);
        if (improves(with))
        {
            decided.push_back({with, set.prefix, static_cast<uint32_t>(m_links.size())});
            m_links.push_back({rank, set.link});
        }
    }
    skipUpTo({UNLIMITED, 0});
    return decided;
}

void
CacheMenu::Sample(std::vector<Entry>& sets, size_t most, uint32_t rank) const
{
    const double leastBits = sets.front().holding.bits;
    const double rangeBits = (sets.back().holding.bits - leastBits) / most;
    const auto range = [&](const Entry& set) {
        return static_cast<size_t>((set.holding.bits - leastBits) / rangeBits);
    };
    // Room that a set leaves is worth what the next files would save in it.
    const double missPerBit = m_single[rank].miss / m_single[rank].bits;
    const auto cost = [&](const Entry& set) {
        return set.holding.miss + missPerBit * set.holding.bits;
    };
    size_t kept = 0;
    for (size_t i = 1; i < sets.size(); ++i)
    {
        if (range(sets[i]) != range(sets[kept]))
        {
            sets[++kept] = sets[i];
        }
        else if (cost(sets[i]) < cost(sets[kept]))
        {
            sets[kept] = sets[i];
        }
    }
    sets.resize(kept + 1);
}

void
CacheMenu::Merge(std::vector<Entry> added)
{
    const auto middle = added.insert(added.end(), m_entries.begin(), m_entries.end());
    std::inplace_merge(added.begin(), middle, added.end(), [](const Entry& a, const Entry& b) {
        return IsSmaller(a.holding, b.holding);
    });
    m_entries.clear();
    m_holdings.clear();
    for (const Entry& entry : added)
    {
        if (m_holdings.empty() || entry.holding.miss < m_holdings.back().miss)
        {
            m_entries.push_back(entry);
            m_holdings.push_back(entry.holding);
        }
    }
}

} // namespace ns3::fiwi::powercache
