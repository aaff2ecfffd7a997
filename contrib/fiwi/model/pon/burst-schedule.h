// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "growing-ring.h"
#include "pon-profile.h"

#include "ns3/fiwi-dba-policy.h"
#include "ns3/fiwi-pon-channel.h"

namespace ns3::fiwi
{

/// A granted burst: preamble, data, report. Its times are those of arrival at the OLT.
struct Burst
{
    int64_t dataTick{0}; ///< the first data byte
    int64_t dataTicks{0};
    uint64_t grantBytes{0};
    uint64_t passedBytes{0}; ///< how much of the grant is used or gone by
    uint64_t usedBytes{0};
    uint64_t reportBytes{0}; ///< the queue that it reports; 0 until then

    int64_t GetReportTick() const
    {
        return dataTick + dataTicks;
    }
};

/**
 * The OLT's timetable of upstream bursts. It has no events of its own: whoever asks for a burst
 * first brings it up to the present, and cycles in which the whole PON was idle are jumped over.
 */
class BurstSchedule
{
  public:
    struct Onu
    {
        int64_t delayTicks{0};
        uint32_t mtuBytes{0};
        TrafficContract contract;
    };

    using BurstTrace = TracedCallback<const UpstreamBurst&>;

    /// Needs at least one ONU. @throws InputError if the policy does not fit.
    BurstSchedule(const PonProfile& profile,
                  std::vector<Onu> onus,
                  Ptr<DbaPolicy> policy,
                  const BurstTrace& trace);

    /// An ONU that had nothing to send now has.
    void Activate(int64_t nowTick);
    /// It has nothing again.
    void Deactivate();
    /// The ONU's first burst whose report has yet to leave it; null if that is not granted yet.
    Burst* FindBurst(uint32_t onu, int64_t nowTick);
    /// When FindBurst() gave null, the tick at which the OLT will grant the ONU another.
    int64_t GetNextGrantTick(uint32_t onu) const;
    /// Receives the reports and makes the grants that are due.
    void Advance(int64_t nowTick);

    /// The time of this many data bytes, rounded up.
    int64_t GetTicks(uint64_t bytes) const;
    /// The data bytes that begin within this time.
    uint64_t GetBytes(int64_t ticks) const;
    int64_t GetEndTick(const Burst& burst) const;

    bool IsTraced() const
    {
        return !m_trace.IsEmpty();
    }

    bool HasFixedCycle() const
    {
        return m_fixedCycle;
    }

    /// The most grants that the OLT sends in a second, as it does on an idle PON.
    double GetIdleGrantsPerS() const;
    /// The grants a second at the present length of the cycle.
    double GetGrantsPerS() const;
    /// The longest time in which a lone packet leaves an ONU of an idle PON.
    int64_t GetIdleSendTicks(uint32_t onu, uint64_t wireBytes) const;
    /// The line's data rate, or the ONU's part of it where idle grants already fill the cycle.
    double GetRateBps(uint32_t onu) const;

  private:
    UpstreamState DescribeUpstream(const PonProfile& profile);
    void PlanIdleCycle();
    void PlanCycle();
    void Answer(uint32_t onu, uint64_t waitingBytes, int64_t reportEndTick);
    uint64_t Append(uint32_t onu, uint64_t waitingBytes, int64_t earliestTick);
    void ReceiveReport();
    void SkipIdleCycles(int64_t ticks);
    void NoteActivity();
    size_t FindFirst(uint32_t onu) const;

    std::vector<Onu> m_onus;
    Ptr<DbaPolicy> m_policy;
    const BurstTrace& m_trace;

    double m_ticksPerByte;
    int64_t m_guardTicks;
    int64_t m_preambleTicks;
    int64_t m_reportTicks;
    int64_t m_grantTicks;        ///< to send one grant downstream
    int64_t m_roundTripTicks{0}; ///< of the farthest ONU
    bool m_fixedCycle{false};
    int64_t m_cycleTicks{0}; ///< of a fixed cycle, or else of an idle one
    std::vector<Burst> m_idleCycle;
    uint64_t m_idleCycleBytes{0};
    // Most grants equal the one before, and there are millions of them.
    uint64_t m_lastGrantBytes{0};
    int64_t m_lastGrantTicks{0};

    boost::circular_buffer<Burst> m_bursts; ///< granted and not yet received, the ONUs in turn
    uint64_t m_received{0};
    uint32_t m_nextOnu{0}; ///< the first burst's
    int64_t m_freeTick{0};
    int64_t m_nextCycleTick{0};
    int64_t m_lastCycleTicks{0};
    std::vector<uint64_t> m_reportedBytes;
    std::vector<uint64_t> m_grantedBytes; ///< since each ONU's last report
    std::vector<uint64_t> m_waitingBytes;
    uint32_t m_activeOnus{0};
    uint64_t m_idleFrom{0}; ///< after receiving this many, only idle bursts are left
};

} // namespace ns3::fiwi
