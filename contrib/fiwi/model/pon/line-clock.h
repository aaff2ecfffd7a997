// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "pon-profile.h"

namespace ns3::fiwi
{

/**
 * When the bytes of a continuous stream leave. Each frame's header and grants come at its start;
 * parity, and grants on a line without frames, are spread evenly. The part of a tick that one
 * transmission leaves over goes to the next, so rounding does not change the rate.
 */
class LineClock
{
  public:
    /// A line of infinite rate takes no time.
    LineClock(const PonProfile& profile, double lineBps);

    /// Sets aside room for this many grants a second.
    void SetGrantRate(double grantsPerS);
    /// Sends bytes as soon as the line is free. @return the tick by which the last has left
    int64_t Transmit(int64_t nowTick, uint64_t wireBytes);

    int64_t GetFreeTick() const
    {
        return m_freeTick;
    }

    /// The long-run rate of wire bytes.
    double GetRateBps() const;
    /// The most by which Transmit() lags behind that rate.
    double GetLatencyS() const;

  private:
    /// The time that payload takes from a phase of the frame, with the headers in its way.
    double AddFrameHeaders(double phaseTicks, double payloadTicks) const;

    DownstreamFraming m_framing;
    uint32_t m_fragmentHeaderBytes;
    double m_lineBps;
    int64_t m_frameTicks;
    double m_headerTicks{0};
    double m_ticksPerByte{0};

    int64_t m_freeTick{0};
    double m_spareTicks{0}; ///< the line was really free this long before m_freeTick
};

} // namespace ns3::fiwi
