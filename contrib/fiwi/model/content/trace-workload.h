// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "../io/trace.h"

#include "ns3/fiwi-workload.h"

namespace ns3::fiwi
{

/// A trace, and how a network is to take it.
struct Replay
{
    Trace trace;
    uint64_t skipped{0};          ///< the first requests, which went into the popularity instead
    std::vector<uint32_t> userOf; ///< the network's user for each of the trace's
};

/**
 * Makes a trace's requests: at their times, or without times each when the last has ended. If the
 * trace names no users, the served users take turns.
 */
class TraceWorkload : public Workload
{
  public:
    static TypeId GetTypeId();

    void SetReplay(std::shared_ptr<const Replay> replay);
    Traffic GetTraffic() const override;
    std::optional<uint64_t> GetTotalRequests() const override;

  private:
    void DoStart() override;
    void OnCompleted(uint32_t user) override;
    void Advance();
    uint32_t NextInTurn();

    std::shared_ptr<const Replay> m_replay;
    std::optional<TraceReader> m_reader;
    std::optional<TraceRequest> m_next;
    double m_firstS{0};
    Time m_start;
    uint32_t m_turn{0};
    std::optional<uint32_t> m_awaited;
};

} // namespace ns3::fiwi
