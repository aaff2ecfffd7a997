#pragma once

#include "../../../model/analysis/joint-ofdma-latency.h"

#include "ns3/fiwi-content-header.h"
#include "ns3/fiwi-frame.h"

#include <unordered_map>

namespace ns3::fiwi
{
class Network;
}

namespace ns3::fiwi::jointofdma
{

/**
 * Measures the latency of each link of a periodic workload: the time for which some file is under
 * way on it, from the hand-over of its first packet to the arrival of its last.
 */
class LinkMeter
{
  public:
    struct Link
    {
        double bits{0};
        Time latency;
        uint32_t filesUnderWay{0};
        Time since;
    };

    /// By Stage, then by user or cell.
    using Links = std::array<std::vector<Link>, STAGES>;

    /// Starts to listen. It must outlive the simulation's run.
    explicit LinkMeter(const Network& network);
    LinkMeter(const LinkMeter&) = delete;
    LinkMeter& operator=(const LinkMeter&) = delete;

    uint64_t GetPeriods() const;
    /// Sums over all periods; none while a request is unfinished.
    std::optional<Links> GetTotals() const;
    /// The first period's; none unless it ended before the next began.
    std::optional<Links> GetFirstPeriod() const;

  private:
    /// What is left of one request, by Stage.
    struct Progress
    {
        std::array<uint64_t, STAGES> missingBytes{};
        std::array<bool, STAGES> begun{};
    };

    void OnAsked(const Frame& frame);
    void OnOrdered(const ContentHeader& request, uint64_t cachedBytes);
    static void OnHandedOver(LinkMeter* meter, bool backhaul, const Frame& frame);
    static void OnArrived(LinkMeter* meter, bool backhaul, const Frame& frame);
    Link& GetLink(Stage stage, const ContentHeader& data);

    Links m_links;
    std::optional<Links> m_firstPeriod;
    std::unordered_map<uint64_t, Progress> m_requests;
    uint64_t m_periods{0};
    Time m_periodStart;
};

} // namespace ns3::fiwi::jointofdma
