// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "ns3/fiwi-records.h"
#include "ns3/nstime.h"
#include "ns3/tag.h"

namespace ns3::fiwi
{

/**
 * Splits a transfer's time into parts. Each moment is charged once, to the first part that claims
 * it, so the parts sum to the whole. It reaches the user as a tag on the transfer's last packet.
 */
class DelayMeter : public Tag
{
  public:
    static TypeId GetTypeId();
    TypeId GetInstanceTypeId() const override;
    uint32_t GetSerializedSize() const override;
    void Serialize(TagBuffer buffer) const override;
    void Deserialize(TagBuffer buffer) override;
    void Print(std::ostream& out) const override;

    /// Charges the time up to this moment that has not been charged yet.
    void Charge(DelayPart part, const Time& until)
    {
        const int64_t fresh = until.GetTimeStep() - m_mark;
        if (fresh > 0)
        {
            m_ticks[part] += fresh;
            m_mark += fresh;
        }
    }

    /// Begins at this moment.
    void Start(const Time& now);
    /// The parts of a request made at this time. What came before Start() is request time.
    DelayParts GetParts(const Time& requested) const;

  private:
    int64_t m_mark{0};
    std::array<int64_t, DELAY_PARTS> m_ticks{};
};

} // namespace ns3::fiwi
