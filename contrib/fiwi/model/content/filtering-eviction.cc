// SPDX-License-Identifier: GPL-2.0-only
// Policies that let files which are requested only once leave sooner than others.

#include "../support/declare-type.h"
#include "file-queue.h"
#include "fiwi-eviction-policy.h"

#include "ns3/double.h"
#include "ns3/uinteger.h"

#include <algorithm>

namespace ns3::fiwi
{

/// Segmented LRU: a hit moves a file from probation to a protected segment, whose overflow returns.
class SlruEvictionPolicy : public EvictionPolicy
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid =
            DeclareType<SlruEvictionPolicy, EvictionPolicy>("SlruEvictionPolicy")
                .AddAttribute("ProtectedShare",
                              "The part of the cache that files with a hit may hold.",
                              DoubleValue(0.8),
                              MakeDoubleAccessor(&SlruEvictionPolicy::m_protectedShare),
                              MakeDoubleChecker<double>(0, 1));
        return tid;
    }

  private:
    void OnInsert(uint32_t file, uint64_t bytes) override
    {
        m_probation.Push({file, bytes});
    }

    void OnHit(uint32_t file) override
    {
        if (m_protected.Find(file) != nullptr)
        {
            m_protected.Renew(file);
            return;
        }
        m_protected.Push(m_probation.Remove(file));
        while (m_protected.GetBytes() > m_protectedShare * GetCapacityBytes())
        {
            m_probation.Push(m_protected.PopOldest());
        }
    }

    uint32_t Evict() override
    {
        return (m_probation.IsEmpty() ? m_protected : m_probation).PopOldest().file;
    }

    double m_protectedShare{0};
    FileQueue m_probation;
    FileQueue m_protected;
};

NS_OBJECT_ENSURE_REGISTERED(SlruEvictionPolicy);

/**
 * SIEVE: a hand sweeps from the oldest file to the newest, again and again, and evicts the first
 * that has had no hit since it last passed. The queue is kept as two, cut at the hand.
 */
class SieveEvictionPolicy : public EvictionPolicy
{
    void OnInsert(uint32_t file, uint64_t bytes) override
    {
        m_ahead.Push({file, bytes});
    }

    void OnHit(uint32_t file) override
    {
        FileQueue::Entry* entry = m_ahead.Find(file);
        (entry != nullptr ? entry : m_passed.Find(file))->hits = 1;
    }

    uint32_t Evict() override
    {
        while (true)
        {
            const FileQueue::Entry entry = m_ahead.PopOldest();
            if (entry.hits > 0)
            {
                m_passed.Push({entry.file, entry.bytes});
            }
            if (m_ahead.IsEmpty())
            {
                std::swap(m_ahead, m_passed);
            }
            if (entry.hits == 0)
            {
                return entry.file;
            }
        }
    }

    FileQueue m_passed;
    FileQueue m_ahead;
};

const TypeId SIEVE_EVICTION_POLICY =
    DeclareType<SieveEvictionPolicy, EvictionPolicy>("SieveEvictionPolicy");

/**
 * S3-FIFO: new files enter a small queue, and go on to the main one if they have hits there. The
 * others leave their names in a ghost queue, and enter the main queue if they return in time.
 */
class S3FifoEvictionPolicy : public EvictionPolicy
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid =
            DeclareType<S3FifoEvictionPolicy, EvictionPolicy>("S3FifoEvictionPolicy")
                .AddAttribute("SmallShare",
                              "The part of the cache that is kept for new files.",
                              DoubleValue(0.1),
                              MakeDoubleAccessor(&S3FifoEvictionPolicy::m_smallShare),
                              MakeDoubleChecker<double>(0, 1))
                .AddAttribute("PromotionHits",
                              "The hits that take a file from the small queue to the main one.",
                              UintegerValue(2),
                              MakeUintegerAccessor(&S3FifoEvictionPolicy::m_promotionHits),
                              MakeUintegerChecker<uint32_t>(1, MOST_HITS));
        return tid;
    }

  private:
    static constexpr uint32_t MOST_HITS = 3;

    bool Admit(uint32_t file, uint64_t /* bytes */) override
    {
        // Asked now, since making room may push this very file out of the ghost queue.
        m_returning = m_ghosts.Find(file) != nullptr;
        if (m_returning)
        {
            m_ghosts.Remove(file);
        }
        return true;
    }

    void OnInsert(uint32_t file, uint64_t bytes) override
    {
        (m_returning ? m_main : m_small).Push({file, bytes});
    }

    void OnHit(uint32_t file) override
    {
        FileQueue::Entry* entry = m_small.Find(file);
        uint32_t& hits = (entry != nullptr ? entry : m_main.Find(file))->hits;
        hits = std::min(hits + 1, MOST_HITS);
    }

    uint32_t Evict() override
    {
        const double mainBytes = (1 - m_smallShare) * GetCapacityBytes();
        const bool fromSmall = m_main.GetBytes() <= mainBytes;
        while (fromSmall && !m_small.IsEmpty())
        {
            const FileQueue::Entry entry = m_small.PopOldest();
            if (entry.hits < m_promotionHits)
            {
                m_ghosts.Push(entry);
                while (m_ghosts.GetBytes() > mainBytes)
                {
                    m_ghosts.PopOldest();
                }
                return entry.file;
            }
            m_main.Push({entry.file, entry.bytes});
        }
        return EvictFromMain();
    }

    uint32_t EvictFromMain()
    {
        FileQueue::Entry entry = m_main.PopOldest();
        while (entry.hits > 0)
        {
            --entry.hits;
            m_main.Push(entry);
            entry = m_main.PopOldest();
        }
        return entry.file;
    }

    double m_smallShare{0};
    uint32_t m_promotionHits{0};
    bool m_returning{false};
    FileQueue m_small;
    FileQueue m_main;
    FileQueue m_ghosts;
};

NS_OBJECT_ENSURE_REGISTERED(S3FifoEvictionPolicy);

} // namespace ns3::fiwi
