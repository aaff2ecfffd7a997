// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "ns3/fiwi-snapshot.h"

#include <array>

namespace ns3::fiwi
{

/**
 * The least and the greatest delay that a packet can have, by network calculus, from a snapshot
 * and its plan alone. They hold while gains and plan stay as they are and only content travels.
 * They are those of single packets, whatever the snapshot's train is.
 */
class DelayBounds
{
  public:
    /// Derives the bounds of every user.
    DelayBounds(const Snapshot& snapshot, const Plan& plan);

    /// The delay of a packet with so many content bytes, in so many packets, along an empty path.
    double GetFloorS(uint32_t user, Source source, uint64_t bytes, uint32_t packets = 1) const;
    /// The most that any such packet is delayed; infinite if a link on its path has no rate.
    double GetBoundS(uint32_t user, Source source) const;
    /// The greatest bound among the sources that this user's packets can have; 0 if it gets none.
    double GetBoundS(uint32_t user) const;
    /// The floor of the smallest packet on the quickest path; none if nobody is served.
    std::optional<double> GetNetworkFloorS() const;
    /// The greatest bound of any user; none if nobody is served.
    std::optional<double> GetNetworkBoundS() const;
    /// The air time of a window of this user's trains: about the delay of a train, which is not
    /// timed.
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
};

} // namespace ns3::fiwi
