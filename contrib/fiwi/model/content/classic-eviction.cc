// SPDX-License-Identifier: GPL-2.0-only
#include "../support/declare-type.h"
#include "file-queue.h"
#include "fiwi-eviction-policy.h"

#include <map>
#include <vector>

namespace ns3::fiwi
{

/// Evicts the file that entered first.
class FifoEvictionPolicy : public EvictionPolicy
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = DeclareType<FifoEvictionPolicy, EvictionPolicy>("FifoEvictionPolicy");
        return tid;
    }

  protected:
    void OnInsert(uint32_t file, uint64_t bytes) override
    {
        m_queue.Push({file, bytes});
    }

    uint32_t Evict() override
    {
        return m_queue.PopOldest().file;
    }

    FileQueue m_queue;
};

NS_OBJECT_ENSURE_REGISTERED(FifoEvictionPolicy);

/// Evicts the file whose last request is the oldest.
class LruEvictionPolicy : public FifoEvictionPolicy
{
    void OnHit(uint32_t file) override
    {
        m_queue.Renew(file);
    }
};

const TypeId LRU_EVICTION_POLICY =
    DeclareType<LruEvictionPolicy, FifoEvictionPolicy>("LruEvictionPolicy");

/// Evicts the file with the fewest hits since it entered; among equals, the least recently used.
class LfuEvictionPolicy : public EvictionPolicy
{
    /// Hits, then the time of the last use.
    using Rank = std::pair<uint64_t, uint64_t>;

    void OnInsert(uint32_t file, uint64_t /* bytes */) override
    {
        Place(file, 0);
    }

    void OnHit(uint32_t file) override
    {
        const Rank rank = m_ranks.at(file);
        m_order.erase(rank);
        Place(file, rank.first + 1);
    }

    uint32_t Evict() override
    {
        const uint32_t file = m_order.extract(m_order.begin()).mapped();
        m_ranks.erase(file);
        return file;
    }

    void Place(uint32_t file, uint64_t hits)
    {
        const Rank rank{hits, m_uses++};
        m_ranks[file] = rank;
        m_order[rank] = file;
    }

    std::map<Rank, uint32_t> m_order;
    std::unordered_map<uint32_t, Rank> m_ranks;
    uint64_t m_uses{0};
};

const TypeId LFU_EVICTION_POLICY =
    DeclareType<LfuEvictionPolicy, EvictionPolicy>("LfuEvictionPolicy");

/// Evicts any file, each as likely as another.
class RandomEvictionPolicy : public EvictionPolicy
{
    void OnInsert(uint32_t file, uint64_t /* bytes */) override
    {
        m_cached.push_back(file);
    }

    uint32_t Evict() override
    {
        std::swap(m_cached[DrawIndex(m_cached.size())], m_cached.back());
        const uint32_t file = m_cached.back();
        m_cached.pop_back();
        return file;
    }

    std::vector<uint32_t> m_cached;
};

const TypeId RANDOM_EVICTION_POLICY =
    DeclareType<RandomEvictionPolicy, EvictionPolicy>("RandomEvictionPolicy");

} // namespace ns3::fiwi
