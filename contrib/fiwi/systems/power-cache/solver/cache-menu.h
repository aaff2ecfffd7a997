// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "../problem.h"

namespace ns3::fiwi::powercache
{

/**
 * Sets of files to choose a cache's content from, by rising size and falling miss share. It starts
 * with the most popular file, the two most popular, and so on. If files are of one size, no other
 * set is worth having.
 */
class CacheMenu
{
  public:
    /// Files that no one asks for, or that are larger than every cache, are left out.
    CacheMenu(const Catalog& catalog, double mostBits);

    const std::vector<Holding>& GetHoldings() const;
    std::vector<uint32_t> GetFiles(size_t entry) const;
    /// The number of entries that fit.
    size_t CountWithin(double bits) const;
    /// Whether every set of files is matched or beaten by an entry.
    bool IsComplete() const;
    /// Whether it still holds only runs of the most popular files, whose savings per bit fall.
    bool IsConcave() const;

    /// The number of files that are not left out; ranks count these.
    size_t GetRankCount() const;
    /// The rank of the first file that does not fit when files are taken by popularity.
    size_t GetBreakRank(double bits) const;
    /// The least miss share at this size if files could be split: no set has less.
    double GetSplitMiss(double bits) const;

    /// Adds, for each capacity, the set that takes every file that still fits, by popularity.
    void AddGreedyFills(const std::vector<double>& capacitiesBits);
    /**
     * Adds the best sets that hold all ranks below `first` and any from there to before `last`
     * (Nemhauser and Ullmann's method). Beyond about `steps` of work it adds a sample of them.
     */
    void AddSubsets(size_t first, size_t last, size_t steps);

  private:
    static constexpr uint32_t NO_LINK = UINT32_MAX;

    /// All ranks below `prefix`, and those on a chain of links.
    struct Entry
    {
        Holding holding;
        uint32_t prefix;
        uint32_t link;
    };

    struct Link
    {
        uint32_t rank;
        uint32_t previous;
    };

    /// The undominated sets among these with and without one more file. Misses count decided files.
    std::vector<Entry> Decide(const std::vector<Entry>& sets, uint32_t rank);
    /// Keeps the most promising set in each of `most` equal ranges of size.
    void Sample(std::vector<Entry>& sets, size_t most, uint32_t rank) const;
    void Merge(std::vector<Entry> added);

    double m_mostBits;
    bool m_complete{true};
    std::vector<uint32_t> m_files;   ///< by rank
    std::vector<Holding> m_single;   ///< by rank: a file's size, and the miss share that it saves
    std::vector<Holding> m_prefixes; ///< of all ranks below the index
    std::vector<Entry> m_entries;
    std::vector<Holding> m_holdings; ///< of the entries
    std::vector<Link> m_links;
};

} // namespace ns3::fiwi::powercache
