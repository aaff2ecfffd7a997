// SPDX-License-Identifier: GPL-2.0-only
#include "fiwi-cache-store.h"

#include "../problem/message.h"
#include "../problem/transport-rules.h"
#include "../problem/verdict.h"

#include "ns3/double.h"
#include "ns3/fiwi-error.h"

#include <algorithm>

namespace ns3::fiwi
{

NS_OBJECT_ENSURE_REGISTERED(CacheStore);

TypeId
CacheStore::GetTypeId()
{
    static TypeId tid = TypeId("ns3::fiwi::CacheStore")
                            .SetParent<Object>()
                            .SetGroupName("Fiwi")
                            .AddConstructor<CacheStore>()
                            .AddAttribute("Capacity",
                                          "The room, in bytes.",
                                          DoubleValue(40e9),
                                          MakeDoubleAccessor(&CacheStore::m_capacityBytes),
                                          MakeDoubleChecker<double>(0))
                            .AddTraceSource("Stored",
                                            "The bytes held.",
                                            MakeTraceSourceAccessor(&CacheStore::m_storedBytes),
                                            "ns3::TracedValueCallback::Double")
                            .AddTraceSource("Lookup",
                                            "A request reached the cell.",
                                            MakeTraceSourceAccessor(&CacheStore::m_lookupTrace),
                                            "ns3::fiwi::CacheStore::LookupTracedCallback");
    return tid;
}

void
CacheStore::SetPolicy(Ptr<EvictionPolicy> policy)
{
    m_fractions.clear();
    m_policy = policy;
    m_policy->Clear();
    SetAside(0);
}

Ptr<EvictionPolicy>
CacheStore::GetPolicy() const
{
    return m_policy;
}

void
CacheStore::SetAside(double bytes)
{
    if (m_policy)
    {
        m_policy->SetCapacityBytes(
            static_cast<uint64_t>(std::clamp(m_capacityBytes - bytes, 0.0, 1e18)));
        m_storedBytes = static_cast<double>(m_policy->GetUsedBytes());
    }
}

void
CacheStore::Offer(uint32_t file, uint64_t bytes)
{
    if (m_policy)
    {
        m_policy->Offer(file, bytes);
        m_storedBytes = static_cast<double>(m_policy->GetUsedBytes());
    }
}

void
CacheStore::SetContent(const std::vector<CachedFile>& content, const Catalog& catalog)
{
    const double bytes = CachedBits(content, catalog) / 8;
    if (bytes > m_capacityBytes * CONSTRAINT_SLACK)
    {
        throw InputError(Message(bytes, " bytes do not fit in a cache of ", m_capacityBytes));
    }
    if (m_policy)
    {
        m_policy->Clear();
        m_storedBytes = 0;
        for (const CachedFile& held : content)
        {
            Offer(held.file, held.fraction == 1 ? catalog.GetWholeBytes(held.file) : 0);
        }
        return;
    }
    m_fractions.clear();
    for (const CachedFile& held : content)
    {
        m_fractions[held.file] = held.fraction;
    }
    m_storedBytes = bytes;
}

void
CacheStore::Put(const CachedFile& held, const Catalog& catalog)
{
    const double bytes = m_storedBytes + (held.fraction - GetFraction(held.file)) *
                                             catalog.GetSizeBits().at(held.file) / 8;
    if (held.fraction > 0)
    {
        m_fractions[held.file] = held.fraction;
    }
    else
    {
        m_fractions.erase(held.file);
    }
    m_storedBytes = m_fractions.empty() ? 0 : bytes;
}

double
CacheStore::GetFraction(uint32_t file) const
{
    const auto held = m_fractions.find(file);
    return held == m_fractions.end() ? 0 : held->second;
}

uint64_t
CacheStore::GetCachedBytes(uint32_t file, uint64_t bytes) const
{
    if (!m_policy)
    {
        return CachedBytes(bytes, GetFraction(file));
    }
    const auto held = m_policy->GetFiles().find(file);
    return held == m_policy->GetFiles().end() ? 0 : std::min(bytes, held->second);
}

std::vector<CachedFile>
CacheStore::GetContent() const
{
    std::vector<CachedFile> content;
    content.reserve(m_fractions.size());
    for (const auto& [file, fraction] : m_fractions)
    {
        content.push_back({file, fraction});
    }
    if (m_policy)
    {
        for (const auto& [file, bytes] : m_policy->GetFiles())
        {
            content.push_back({file, 1});
        }
    }
    std::sort(content.begin(), content.end(), [](const auto& a, const auto& b) {
        return a.file < b.file;
    });
    return content;
}

uint64_t
CacheStore::Lookup(uint32_t file, uint64_t bytes)
{
    const uint64_t cached = !m_policy || m_policy->Lookup(file) ? GetCachedBytes(file, bytes) : 0;
    ++(cached == bytes ? m_hits : m_misses);
    m_lookupTrace(file, bytes, cached);
    return cached;
}

double
CacheStore::GetCapacityBytes() const
{
    return m_capacityBytes;
}

double
CacheStore::GetStoredBytes() const
{
    return m_storedBytes;
}

uint64_t
CacheStore::GetHits() const
{
    return m_hits;
}

uint64_t
CacheStore::GetMisses() const
{
    return m_misses;
}

} // namespace ns3::fiwi
