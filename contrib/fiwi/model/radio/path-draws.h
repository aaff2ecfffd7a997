// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "ns3/mobility-model.h"
#include "ns3/simulator.h"

#include <map>

namespace ns3::fiwi
{

/**
 * A loss model's random draws, one for each pair of nodes in either direction. All are renewed
 * together at the multiples of a coherence time, so that a controller can follow them.
 */
template <typename Value>
class PathDraws
{
  public:
    /// @param coherence zero keeps the draws for ever
    template <typename Draw>
    const Value& Get(const Ptr<MobilityModel>& a,
                     const Ptr<MobilityModel>& b,
                     const Time& coherence,
                     Draw draw)
    {
        const int64_t block =
            coherence.IsZero() ? 0 : Simulator::Now().GetTimeStep() / coherence.GetTimeStep();
        Entry& entry = m_entries[std::minmax(a, b)];
        if (entry.block != block)
        {
            entry = {draw(), block};
        }
        return entry.value;
    }

  private:
    struct Entry
    {
        Value value{};
        int64_t block{-1};
    };

    std::map<std::pair<Ptr<MobilityModel>, Ptr<MobilityModel>>, Entry> m_entries;
};

} // namespace ns3::fiwi
