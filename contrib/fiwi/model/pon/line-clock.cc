// SPDX-License-Identifier: GPL-2.0-only
#include "line-clock.h"

#include "../support/sim-time.h"

#include <algorithm>
#include <cmath>

namespace ns3::fiwi
{

LineClock::LineClock(const PonProfile& profile, double lineBps)
    : m_framing(profile.down),
      m_fragmentHeaderBytes(profile.packet.headerBytes),
      m_lineBps(lineBps),
      m_frameTicks(std::llround(profile.GetFrameS() * TicksPerSecond()))
{
    SetGrantRate(0);
}

void
LineClock::SetGrantRate(double grantsPerS)
{
    const double lineTicksPerByte = 8 * TicksPerSecond() / m_lineBps;
    const double grantBytesPerTick = grantsPerS * m_framing.grantBytes / TicksPerSecond();
    if (m_frameTicks == 0)
    {
        m_ticksPerByte = lineTicksPerByte / m_framing.fec.GetDataShare();
        m_ticksPerByte /= 1 - grantBytesPerTick * m_ticksPerByte;
        return;
    }
    // A frame's last block may be short, but has the full parity.
    const double codedBytes = m_framing.frameBytes - m_framing.syncBytes;
    const double parityBytes = std::ceil(codedBytes / m_framing.fec.blockBytes) *
                               (m_framing.fec.blockBytes - m_framing.fec.dataBytes);
    m_ticksPerByte = lineTicksPerByte * codedBytes / (codedBytes - parityBytes);
    // A frame's end cuts a packet in two, and the second part needs a header of its own.
    const double headerBytes = m_framing.headerBytes + m_fragmentHeaderBytes +
                               grantBytesPerTick * static_cast<double>(m_frameTicks);
    m_headerTicks = m_framing.syncBytes * lineTicksPerByte + headerBytes * m_ticksPerByte;
}

double
LineClock::AddFrameHeaders(double phaseTicks, double payloadTicks) const
{
    const auto frameTicks = static_cast<double>(m_frameTicks);
    const double beginTicks = std::max(phaseTicks, m_headerTicks);
    const double beyondTicks = beginTicks + payloadTicks - frameTicks;
    const double headers =
        beyondTicks > 0 ? std::ceil(beyondTicks / (frameTicks - m_headerTicks)) : 0;
    return beginTicks - phaseTicks + payloadTicks + headers * m_headerTicks;
}

int64_t
LineClock::Transmit(int64_t nowTick, uint64_t wireBytes)
{
    if (nowTick > m_freeTick)
    {
        m_freeTick = nowTick;
        m_spareTicks = 0;
    }
    double ticks = static_cast<double>(wireBytes) * m_ticksPerByte;
    if (m_frameTicks != 0)
    {
        const double phase = static_cast<double>(m_freeTick % m_frameTicks) - m_spareTicks;
        ticks =
            AddFrameHeaders(phase < 0 ? phase + static_cast<double>(m_frameTicks) : phase, ticks);
    }
    ticks = std::min(ticks - m_spareTicks, NEVER_TICKS - static_cast<double>(m_freeTick));
    // Rounding noise must not push a whole number of ticks to the next.
    constexpr double noiseTicks = 1e-6;
    const double whole = std::max(0.0, std::ceil(ticks - noiseTicks));
    m_spareTicks = std::max(0.0, whole - ticks);
    m_freeTick += static_cast<int64_t>(whole);
    return m_freeTick;
}

double
LineClock::GetRateBps() const
{
    const double headerShare =
        m_frameTicks == 0 ? 0 : m_headerTicks / static_cast<double>(m_frameTicks);
    return (1 - headerShare) * 8 * TicksPerSecond() / m_ticksPerByte;
}

double
LineClock::GetLatencyS() const
{
    return (m_headerTicks + 1) / TicksPerSecond();
}

} // namespace ns3::fiwi
