// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "ns3/fiwi-snapshot.h"

#include <array>

namespace ns3::fiwi
{

/**
 * The least delay (the floor) and the greatest (the bound) that a packet can have, derived by
 * network calculus from a snapshot and its plan. They hold while gains, plan and links stay the
 * same and only content travels. They apply to single packets, not to trains, and cover every way
 * that a user's packets can take. @ingroup fiwi
 */
class DelayBounds
{
  public:
    /// Derives the bounds of every user.
    DelayBounds(const Snapshot& snapshot, const Plan& plan);

    /// The delay of `bytes` of content, sent as `packets` packets, when nothing else is queued.
    double GetFloorS(uint32_t user, Source source, uint64_t bytes, uint32_t packets = 1) const;
    /// The greatest delay of a user's packets from one source; infinite if none can be proven.
    double GetBoundS(uint32_t user, Source source) const;
    /// The greatest bound among the sources that this user's packets can have; 0 if it gets none.
    double GetBoundS(uint32_t user) const;
    /// The floor of the smallest packet on the quickest path; none if nobody is served.
    std::optional<double> GetNetworkFloorS() const;
    /// The greatest bound of any user; none if nobody is served, or some packets have no bound.
    std::optional<double> GetNetworkBoundS() const;
    /// Why some packets have no bound, such as "the wire from 'a' to 'b' loses packets"; else
    /// empty.
    const std::string& WhyUnbounded() const;
    /// The time that the radio takes to send all trains that one transfer may have under way to
    /// this user. A train's delay, which is not measured, is about that long.
    double GetTrainResolutionS(uint32_t user) const;

  private:
    struct PathBounds
    {
        double propagationS{0};
        double secondsPerContentByte{0};
        double secondsPerPacket{0};
        double boundS{UNLIMITED};
        bool occurs{false};
    };

    std::vector<std::array<PathBounds, 3>> m_paths;
    std::vector<double> m_resolutionS;
    std::optional<double> m_networkFloorS;
    std::string m_whyUnbounded;
};

} // namespace ns3::fiwi
