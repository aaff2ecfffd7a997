// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <limits>
#include <vector>

namespace ns3::fiwi
{

class ContentService;

/**
 * Gets the delays of single packets from a run in trains. Now and then it shortens the trains until
 * only single packets are under way, has some of those timed, and lengthens the trains again.
 *
 * Its clock is the count of packets sent, so every packet is equally likely to be timed,
 * however busy the network is at that moment.
 */
class PacketSampler
{
  public:
    /// What the servers find under way, each adding its part.
    struct Survey
    {
        uint32_t transfers{0};
        uint32_t fetches{0};  ///< of those transfers
        bool draining{false}; ///< something is left of longer trains than the present ones
        bool timedOnBackhaul{false};
        bool timedInCells{false};
        uint32_t longestTrain{std::numeric_limits<uint32_t>::max()}; ///< that spares timed packets
    };

    explicit PacketSampler(const ContentService& service);
    static PacketSampler& Of(const ContentService& service);

    void AddServer(std::function<void(Survey&)> survey);
    /// Spreads the stretches anew, over the packets that the service now expects.
    void Restart();

    /// The longest train that a radio link of this rate may be given now.
    uint32_t GetRadioTrain(double rateBps) const
    {
        return Shorten(rateBps, m_slowRadioBps);
    }

    /// The same for a fetch over a path of this rate.
    uint32_t GetFetchTrain(double rateBps) const
    {
        return Shorten(rateBps, m_slowFetchBps);
    }

    /// Counts a frame that is handed to the first device on its path. Returns its
    /// Frame::timedWeight.
    double CountFrame(uint32_t packets, bool fetched);

    /// Counts a train that was passed on as it came, and whether it had to wait for the backhaul.
    void CountPassedTrain(bool waited)
    {
        m_waitedShare += ((waited ? 1 : 0) - m_waitedShare) / 256;
    }

  private:
    /// In the order in which they follow each other.
    enum class Phase
    {
        TRAINS,     ///< trains grow to their full length, and stay so
        SHORTENING, ///< step by step, which costs far fewer frames than one jump would
        SETTLING,   ///< single packets find their own rhythm
        TIMING,     ///< those sent now are the sample
        CLEARING,   ///< they leave the backhaul before trains can get in their way
    };

    uint32_t Shorten(double rateBps, double slowBps) const;
    /// Near 1 if the backhaul is always busy, and near 0 if it has time to spare.
    double GetCongestion() const;
    double GetCyclePerTrainPacket() const;
    double& GetPatience();
    void BeginTiming();
    void EndTiming();
    void Step();
    Survey TakeSurvey();
    void Lengthen(const Survey& survey);
    void ShortenAll();
    void WaitFor(double framesPerTransfer);
    double NextJitter();

    const ContentService& m_service;
    std::vector<std::function<void(Survey&)>> m_servers;

    Phase m_phase{Phase::TIMING};
    uint32_t m_train{1};
    double m_weight{1};
    bool m_stepping{false};
    bool m_overdue{false};
    /// By the logarithm of the train: the packets that it takes until longer ones have drained.
    std::array<double, 32> m_patience{};

    // Readings of the clock.
    double m_packets{0};
    double m_dueAt{1};
    double m_nextStretchAt{0};
    double m_representedTo{1};
    double m_restartedAt{0};
    double m_shortenedAt{0};

    double m_fetchedPackets{0};
    double m_cycle{0}; ///< from one stretch to the next, on average
    double m_frames{0};
    double m_framesBeforeStretch{0};
    double m_jitter{0};
    // Sums over all surveys.
    double m_surveys{0};
    double m_surveyedTransfers{0};
    double m_surveyedFetches{0};
    // Running means.
    double m_transfers{0};
    double m_stretchFrames{0};
    double m_waitedShare{0};
    /// Slower links get shorter trains, or all others would wait for theirs to drain.
    double m_slowRadioBps{0};
    double m_slowFetchBps{0};
};

} // namespace ns3::fiwi
