// SPDX-License-Identifier: GPL-2.0-only
#include "send-window.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace ns3::fiwi
{

namespace
{

constexpr double FIRST_WINDOW = 10;
/// Enough to keep a short link busy, although acknowledgements come for two packets at a time.
constexpr double LEAST_WINDOW = 5;
/// So many packets in a queue are no sign of congestion.
constexpr double HARMLESS_QUEUE = 4;
constexpr double GUESSED_RATE_BPS = 100e6;
/// After so many rounds without a queue, a window doubles in each.
constexpr int ROUNDS_TO_DOUBLING = 11;

} // namespace

SendWindow::SendWindow(double queueDelayS)
    : m_queueDelayS(queueDelayS),
      m_rateBps(GUESSED_RATE_BPS),
      m_toldRateBps(GUESSED_RATE_BPS)
{
    m_round.idle = true;
    Restart();
}

void
SendWindow::Restart()
{
    m_packets = FIRST_WINDOW;
    m_calmRounds = ROUNDS_TO_DOUBLING;
}

void
SendWindow::OnAcknowledged(uint32_t bytes, double sentS, double arrivedS, double nowS)
{
    m_round.over = m_round.over || sentS >= m_round.startS;
    ++m_round.packets;
    m_round.bytes += bytes;
    m_round.leastThereS = std::min(m_round.leastThereS, arrivedS - sentS);
    m_round.leastBackS = std::min(m_round.leastBackS, nowS - arrivedS);
    m_round.sumBackS += nowS - arrivedS;
    m_latestRoundTripS = nowS - sentS;
}

void
SendWindow::OnRetired(double roundTripS)
{
    ++m_round.retired;
    m_round.sumRetiredS += roundTripS;
}

void
SendWindow::OnLost()
{
    ++m_round.lost;
}

void
SendWindow::OnIdle()
{
    m_round.idle = true;
}

double
SendWindow::UpdateLeastDelayS(double nowS)
{
    const double stretchS = 5;
    if (nowS >= m_stretchEndS)
    {
        m_leastS[1] = std::exchange(m_leastS[0], NEVER);
        m_stretchEndS = nowS + stretchS;
    }
    m_leastS[0] = std::min(m_leastS[0], m_round.leastThereS);
    return std::min(m_leastS[0], m_leastS[1]);
}

bool
SendWindow::Decide(double nowS)
{
    if (!m_round.over)
    {
        return false;
    }
    // Only the way there tells of a queue: acknowledgements may wait behind the peer's own data.
    const double leastS = UpdateLeastDelayS(nowS);
    const double queueS = m_round.leastThereS - leastS;
    const double durationS = std::max(nowS - m_round.startS, 1e-9);
    const double packetsPerS = m_round.packets / durationS;
    const bool queued = packetsPerS * queueS > HARMLESS_QUEUE;
    // A short queue that many share holds few packets of each, and a latecomer never saw it empty.
    const bool overflows = (m_round.lost > 0 && (queued || queueS > leastS / 20)) ||
                           m_round.lost > 1 + m_round.packets / 5;
    if (!std::exchange(m_shrunk, false)) // else this round's packets left before it shrank
    {
        overflows || (queued && queueS > m_queueDelayS)
            ? Shrink(packetsPerS * (leastS + m_round.sumBackS / m_round.packets))
            : Grow(queueS);
    }
    m_gapS = (leastS + m_round.leastBackS) / (1.25 * m_packets);
    Measure(durationS, queued);
    m_last = std::exchange(m_round, {nowS});

    const auto differs = [](double told, double now) { return std::abs(now - told) > 0.15 * told; };
    if (!differs(m_toldRateBps, m_rateBps) && !differs(m_toldRoundTripS, m_roundTripS))
    {
        return false;
    }
    m_toldRateBps = m_rateBps;
    m_toldRoundTripS = m_roundTripS;
    return true;
}

void
SendWindow::Shrink(double fittingPackets)
{
    // A little less than fits empties the queue, so that latecomers too see the least delay.
    const double least = std::max(LEAST_WINDOW, m_round.idle || m_last.idle ? m_packets / 2 : 0);
    m_packets = std::clamp(0.9 * fittingPackets, least, m_packets);
    m_calmRounds = 0;
    m_shrunk = true;
}

void
SendWindow::Grow(double queueS)
{
    // Near the limit all grow by the same step and shrink by the same share, which evens them out.
    double step = 1;
    if (queueS < m_queueDelayS / 2)
    {
        step =
            std::max(step, std::ldexp(m_packets, std::max(m_calmRounds - ROUNDS_TO_DOUBLING, -5)));
        m_calmRounds = std::min(m_calmRounds + 1, ROUNDS_TO_DOUBLING);
    }
    // A window that is not used, or whose packets do not get through, has proven nothing.
    const double proven = std::max(2 * FIRST_WINDOW, 4 * (m_round.packets - m_round.lost));
    m_packets = std::max(m_packets, std::min(m_packets + step, proven));
}

void
SendWindow::Measure(double durationS, bool queued)
{
    const double rateBps = 8 * m_round.bytes / durationS;
    const bool growing = rateBps > 1.25 * std::exchange(m_lastRateBps, rateBps);
    if (!m_round.idle && !m_last.idle && !growing)
    {
        const double memoryS = 0.05;
        m_rateBps += (rateBps - m_rateBps) * durationS / (durationS + memoryS);
    }
    else
    {
        // The link was not the limit. Those who go by this rate must offer more to find out what
        // is.
        m_rateBps =
            std::max(m_rateBps, queued || m_round.lost + m_last.lost > 0 ? rateBps : 2 * rateBps);
    }
    if (m_round.retired > 0)
    {
        const double meanS = m_round.sumRetiredS / m_round.retired;
        m_roundTripS += (meanS - m_roundTripS) / (m_roundTripS > 0 ? 4 : 1);
    }
}

double
SendWindow::GetPackets() const
{
    return m_packets;
}

double
SendWindow::GetGapS() const
{
    return m_gapS;
}

double
SendWindow::GetPatienceS() const
{
    const double firstS = 0.25;
    const double slackS = 0.005;
    return m_last.over ? 2 * m_latestRoundTripS + slackS : firstS;
}

double
SendWindow::GetRateBps() const
{
    return m_rateBps;
}

double
SendWindow::GetRoundTripS() const
{
    return m_roundTripS;
}

} // namespace ns3::fiwi
