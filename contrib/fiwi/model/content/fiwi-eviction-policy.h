// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "ns3/object.h"
#include "ns3/traced-callback.h"

#include <string>
#include <unordered_map>

namespace ns3
{
class UniformRandomVariable;
}

namespace ns3::fiwi
{

/**
 * A reactive cache of whole files, sized in bytes. This class knows what is cached and when room is
 * needed; a subclass only keeps the order in which files leave. Once it registers a TypeId it can
 * be chosen by that name or by its short form: `my-idea` for ns3::MyIdeaEvictionPolicy.
 * @ingroup fiwi
 */
class EvictionPolicy : public Object
{
  public:
    /// The signature of the trace sources Inserted and Evicted.
    using FileTracedCallback = void (*)(uint32_t file, uint64_t bytes);

    /// The TypeId.
    static TypeId GetTypeId();
    EvictionPolicy();
    ~EvictionPolicy() override;

    /// The policy of this TypeId name or short name. @throws InputError if there is none.
    static Ptr<EvictionPolicy> Create(const std::string& name);

    /// Sets the cache's size, which is 0 at first, and evicts what no longer fits.
    void SetCapacityBytes(uint64_t bytes);
    /// Handles one request; true if the file is cached.
    bool Lookup(uint32_t file);
    /// Offers a file that has arrived whole. One that is cached already, or too large, is ignored.
    void Offer(uint32_t file, uint64_t bytes);
    /// Evicts everything.
    void Clear();

    /// The cache's size.
    uint64_t GetCapacityBytes() const;
    /// The size of all cached files together.
    uint64_t GetUsedBytes() const;
    /// The size of each cached file.
    const std::unordered_map<uint32_t, uint64_t>& GetFiles() const;
    /// Fixes the random stream; returns the number of streams used.
    int64_t AssignStreams(int64_t stream);

  protected:
    /// Whether to cache a file that has arrived; asked before room is made. By default, yes.
    virtual bool Admit(uint32_t file, uint64_t bytes);
    /// A file has entered the cache.
    virtual void OnInsert(uint32_t file, uint64_t bytes) = 0;
    /// A cached file was requested. By default, nothing happens.
    virtual void OnHit(uint32_t file);
    /// Chooses a cached file to leave, and forgets it. Never called on an empty cache.
    virtual uint32_t Evict() = 0;

    /// A uniform draw from 0 to count - 1, from this policy's stream.
    uint32_t DrawIndex(uint32_t count);

  private:
    void ShrinkTo(uint64_t bytes);

    uint64_t m_capacityBytes{0};
    uint64_t m_usedBytes{0};
    std::unordered_map<uint32_t, uint64_t> m_files;
    Ptr<UniformRandomVariable> m_uniform;
    TracedCallback<uint32_t, uint64_t> m_insertedTrace;
    TracedCallback<uint32_t, uint64_t> m_evictedTrace;
};

} // namespace ns3::fiwi
