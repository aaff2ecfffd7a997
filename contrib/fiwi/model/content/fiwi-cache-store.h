// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "ns3/fiwi-catalog.h"
#include "ns3/fiwi-eviction-policy.h"
#include "ns3/fiwi-plan.h"
#include "ns3/object.h"
#include "ns3/traced-callback.h"
#include "ns3/traced-value.h"

#include <unordered_map>

namespace ns3::fiwi
{

/// A cell's cache. A planned cache holds the files, or first parts of files, that a plan gives it.
/// A reactive cache keeps fetched files as its EvictionPolicy decides. @ingroup fiwi
class CacheStore : public Object
{
  public:
    /// The signature of the trace source Lookup.
    using LookupTracedCallback = void (*)(uint32_t file, uint64_t bytes, uint64_t cachedBytes);

    /// The TypeId.
    static TypeId GetTypeId();

    /// Makes the cache reactive, and empty: from now on it is offered every file that is fetched.
    void SetPolicy(Ptr<EvictionPolicy> policy);
    /// Null unless the cache is reactive.
    Ptr<EvictionPolicy> GetPolicy() const;
    /// Shrinks a reactive cache to its capacity less `bytes`, which the relay buffer uses.
    void SetAside(double bytes);
    /// Tells the cache that a file's last byte has reached the cell.
    void Offer(uint32_t file, uint64_t bytes);

    /// Replaces the content at once. @throws InputError if it does not fit.
    void SetContent(const std::vector<CachedFile>& content, const Catalog& catalog);
    /// Replaces what a planned cache holds of one file; a fraction of 0 removes it.
    void Put(const CachedFile& held, const Catalog& catalog);
    /// The part of a file that a planned cache holds.
    double GetFraction(uint32_t file) const;
    /// Like Lookup(), but without counting a request.
    uint64_t GetCachedBytes(uint32_t file, uint64_t bytes) const;
    /// The content, ordered by file.
    std::vector<CachedFile> GetContent() const;
    /// Counts a request for a file of this size, and returns how many of its first bytes are here.
    uint64_t Lookup(uint32_t file, uint64_t bytes);

    /// The cache's size.
    double GetCapacityBytes() const;
    /// The room in use.
    double GetStoredBytes() const;
    /// The lookups that found all of their bytes.
    uint64_t GetHits() const;
    /// The other lookups.
    uint64_t GetMisses() const;

  private:
    double m_capacityBytes{0};
    Ptr<EvictionPolicy> m_policy;
    std::unordered_map<uint32_t, double> m_fractions;
    uint64_t m_hits{0};
    uint64_t m_misses{0};
    TracedValue<double> m_storedBytes{0};
    TracedCallback<uint32_t, uint64_t, uint64_t> m_lookupTrace;
};

} // namespace ns3::fiwi
