// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "dual.h"

namespace ns3::fiwi::ofdma
{

/// Owners of subcarriers, changed by augmenting paths so that links get one that they can use.
class Matching
{
  public:
    /// @param owner per subcarrier: NO_LINK or a link that can use it
    Matching(const ScaledProblem& problem, std::vector<uint32_t> owner);

    /// Sees that the link has a subcarrier and no other loses its last; false if that cannot be.
    bool Serve(uint32_t link);
    const std::vector<uint32_t>& GetOwners() const;

  private:
    /// The link's best subcarrier among those that their owners can spare, or NO_LINK.
    uint32_t FindSpare(uint32_t link) const;

    const ScaledProblem& m_problem;
    std::vector<uint32_t> m_owner;
    std::vector<uint32_t> m_held;
    uint32_t m_served{0};
};

/// An owner for each subcarrier, close to the time shares, such that every link has one.
std::vector<uint32_t> Round(const ScaledProblem& problem, const DualSolution& dual);

} // namespace ns3::fiwi::ofdma
