// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "latency.h"

#include "ns3/fiwi-frame.h"
#include "ns3/fiwi-records.h"

#include <map>
#include <set>

namespace ns3::fiwi
{
class BaseNetDevice;
class Network;
} // namespace ns3::fiwi

namespace ns3::fiwi::jointofdma
{

/**
 * Measures the latency of each link of a periodic workload: the time for which some file is under
 * way on it, from when its first packet is queued to the arrival of its last. A file whose user
 * changes cell is under way on the old links until its last packet there, and anew on the new ones.
 */
class LinkMeter
{
  public:
    struct Link
    {
        double bits{0};
        Time latency;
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
    /// One request on one link: Stage, user or cell, the request's key, its user's handovers so
    /// far.
    using Passage = std::tuple<Stage, uint32_t, uint64_t, uint32_t>;
    /// From and until.
    using Span = std::pair<Time, Time>;

    void OnAsked(const Frame& frame);
    void OnCompleted(const RequestRecord& request);
    static void OnMoved(uint32_t* handovers, Ptr<BaseNetDevice> from, Ptr<BaseNetDevice> to);
    static void OnArrived(LinkMeter* meter, bool backhaul, const Frame& frame);
    void AddUpSpans();

    Links m_links;
    std::optional<Links> m_firstPeriod;
    std::map<Passage, Span> m_spans;   ///< since the last moment without an open request
    std::vector<uint32_t> m_handovers; ///< by user
    std::set<std::pair<uint32_t, uint32_t>> m_open; ///< requests, by user and number
    uint64_t m_periods{0};
    Time m_periodStart;
};

} // namespace ns3::fiwi::jointofdma
