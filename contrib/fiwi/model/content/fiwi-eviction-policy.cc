// SPDX-License-Identifier: GPL-2.0-only
#include "fiwi-eviction-policy.h"

#include "../problem/message.h"
#include "../support/type-names.h"

#include "ns3/fiwi-error.h"
#include "ns3/random-variable-stream.h"

namespace ns3::fiwi
{

NS_OBJECT_ENSURE_REGISTERED(EvictionPolicy);

TypeId
EvictionPolicy::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::fiwi::EvictionPolicy")
            .SetParent<Object>()
            .SetGroupName("Fiwi")
            .AddTraceSource("Inserted",
                            "A file has entered the cache.",
                            MakeTraceSourceAccessor(&EvictionPolicy::m_insertedTrace),
                            "ns3::fiwi::EvictionPolicy::FileTracedCallback")
            .AddTraceSource("Evicted",
                            "A file has left the cache.",
                            MakeTraceSourceAccessor(&EvictionPolicy::m_evictedTrace),
                            "ns3::fiwi::EvictionPolicy::FileTracedCallback");
    return tid;
}

EvictionPolicy::EvictionPolicy()
    : m_uniform(CreateObject<UniformRandomVariable>())
{
}

EvictionPolicy::~EvictionPolicy() = default;

Ptr<EvictionPolicy>
EvictionPolicy::Create(const std::string& name)
{
    return CreateByName<EvictionPolicy>(name, "eviction policy");
}

void
EvictionPolicy::SetCapacityBytes(uint64_t bytes)
{
    m_capacityBytes = bytes;
    ShrinkTo(bytes);
}

bool
EvictionPolicy::Lookup(uint32_t file)
{
    const bool hit = m_files.count(file) > 0;
    if (hit)
    {
        OnHit(file);
    }
    return hit;
}

void
EvictionPolicy::Offer(uint32_t file, uint64_t bytes)
{
    if (bytes == 0 || bytes > m_capacityBytes || m_files.count(file) > 0 || !Admit(file, bytes))
    {
        return;
    }
    ShrinkTo(m_capacityBytes - bytes);
    m_files.emplace(file, bytes);
    m_usedBytes += bytes;
    OnInsert(file, bytes);
    m_insertedTrace(file, bytes);
}

void
EvictionPolicy::Clear()
{
    ShrinkTo(0);
}

void
EvictionPolicy::ShrinkTo(uint64_t bytes)
{
    while (m_usedBytes > bytes)
    {
        const uint32_t file = Evict();
        const auto evicted = m_files.extract(file);
        if (evicted.empty())
        {
            throw InputError(Message(GetInstanceTypeId().GetName(),
                                     "::Evict() chose file ",
                                     file,
                                     ", which is not cached; it must forget each file it returns"));
        }
        m_usedBytes -= evicted.mapped();
        m_evictedTrace(file, evicted.mapped());
    }
}

uint64_t
EvictionPolicy::GetCapacityBytes() const
{
    return m_capacityBytes;
}

uint64_t
EvictionPolicy::GetUsedBytes() const
{
    return m_usedBytes;
}

const std::unordered_map<uint32_t, uint64_t>&
EvictionPolicy::GetFiles() const
{
    return m_files;
}

int64_t
EvictionPolicy::AssignStreams(int64_t stream)
{
    m_uniform->SetStream(stream);
    return 1;
}

bool
EvictionPolicy::Admit(uint32_t /* file */, uint64_t /* bytes */)
{
    return true;
}

void
EvictionPolicy::OnHit(uint32_t /* file */)
{
}

uint32_t
EvictionPolicy::DrawIndex(uint32_t count)
{
    return m_uniform->GetInteger(0, count - 1);
}

} // namespace ns3::fiwi
