// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <cstdint>
#include <limits>

namespace ns3::fiwi
{

/**
 * How many packets may be under way to one peer, over a link of which nothing is known; and the
 * rate and round trip that their acknowledgements show.
 *
 * It goes by the queue that the packets meet. A loss shrinks it only if there was a queue as well,
 * or many were lost, so a link that loses packets at random stays full. It decides once in each
 * round trip.
 */
class SendWindow
{
  public:
    /// @param queueDelayS the longest queue that it is content with
    explicit SendWindow(double queueDelayS);

    /// Counts a packet whose acknowledgement has come.
    void OnAcknowledged(uint32_t bytes, double sentS, double arrivedS, double nowS);
    /// Counts the time from a packet's first try until it and all before it were acknowledged.
    void OnRetired(double roundTripS);
    void OnLost();
    /// There was room, but nothing to send.
    void OnIdle();
    /// To be called after each acknowledgement. Returns whether rate or round trip changed by much.
    bool Decide(double nowS);
    /// Begins anew, after a long silence.
    void Restart();

    double GetPackets() const;
    /// The time between packets that spreads a window over a round trip.
    double GetGapS() const;
    /// How long a silence must last to mean a loss.
    double GetPatienceS() const;
    /// A guess until the link has been full once.
    double GetRateBps() const;
    /// With the waits in queues and for lost packets; 0 until it is measured.
    double GetRoundTripS() const;

  private:
    static constexpr double NEVER = std::numeric_limits<double>::infinity();

    struct Round
    {
        double startS{0};
        bool over{false}; ///< a packet that was sent in it has been acknowledged
        bool idle{false};
        double packets{0};
        double bytes{0};
        double lost{0};
        double leastThereS{NEVER};
        double leastBackS{NEVER};
        double sumBackS{0};
        double retired{0};
        double sumRetiredS{0};
    };

    double UpdateLeastDelayS(double nowS);
    void Shrink(double fittingPackets);
    void Grow(double queueS);
    void Measure(double durationS, bool queued);

    double m_queueDelayS;
    double m_packets{0};
    int m_calmRounds{0};
    bool m_shrunk{false};
    double m_gapS{0};

    Round m_round;
    Round m_last;
    double m_lastRateBps{0};
    /// The least one-way delay in this stretch of time and in the last, so that a path may change.
    double m_leastS[2]{NEVER, NEVER};
    double m_stretchEndS{0};

    double m_latestRoundTripS{0};
    double m_roundTripS{0};
    double m_rateBps;
    double m_toldRoundTripS{0};
    double m_toldRateBps;
};

} // namespace ns3::fiwi
