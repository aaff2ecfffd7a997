// SPDX-License-Identifier: GPL-2.0-only
#include "delay-meter.h"

#include "../support/sim-time.h"

#include <numeric>

namespace ns3::fiwi
{

NS_OBJECT_ENSURE_REGISTERED(DelayMeter);

TypeId
DelayMeter::GetTypeId()
{
    static TypeId tid = TypeId("ns3::fiwi::DelayMeter")
                            .SetParent<Tag>()
                            .SetGroupName("Fiwi")
                            .AddConstructor<DelayMeter>();
    return tid;
}

TypeId
DelayMeter::GetInstanceTypeId() const
{
    return GetTypeId();
}

uint32_t
DelayMeter::GetSerializedSize() const
{
    return sizeof(m_mark) + sizeof(m_ticks);
}

void
DelayMeter::Serialize(TagBuffer buffer) const
{
    buffer.WriteU64(m_mark);
    for (int64_t ticks : m_ticks)
    {
        buffer.WriteU64(ticks);
    }
}

void
DelayMeter::Deserialize(TagBuffer buffer)
{
    m_mark = static_cast<int64_t>(buffer.ReadU64());
    for (int64_t& ticks : m_ticks)
    {
        ticks = static_cast<int64_t>(buffer.ReadU64());
    }
}

void
DelayMeter::Print(std::ostream& out) const
{
    for (size_t part = 0; part < DELAY_PARTS; ++part)
    {
        out << DELAY_PART_NAMES[part] << '=' << TimeStep(m_ticks[part]).As(Time::S) << ' ';
    }
}

void
DelayMeter::Start(const Time& now)
{
    m_mark = now.GetTimeStep();
}

DelayParts
DelayMeter::GetParts(const Time& requested) const
{
    auto ticks = m_ticks;
    ticks[REQUEST_TIME] +=
        m_mark - requested.GetTimeStep() - std::accumulate(ticks.begin(), ticks.end(), int64_t{0});
    DelayParts parts;
    for (size_t part = 0; part < DELAY_PARTS; ++part)
    {
        parts[part] = static_cast<double>(ticks[part]) / TicksPerSecond();
    }
    return parts;
}

} // namespace ns3::fiwi
