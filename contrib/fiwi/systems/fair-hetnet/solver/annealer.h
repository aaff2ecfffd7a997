// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "reseating.h"

#include <random>

namespace ns3::fiwi::fairhetnet
{

/// Simulated annealing over association, subcarriers and rough powers.
class Annealer
{
  public:
    Annealer(const AccessState& state, uint64_t seed);

    /**
     * Runs a part of the schedule, which cools from a progress of 0 to a progress of 1.
     * @param work the number of changes to price over the whole schedule
     * @param movesUsers if not, a reseating only seats a user anew in its own cell
     */
    void Cool(AccessState& state, double from, double to, double work, bool movesUsers);
    /// Forces a whole cell's users, or a few from anywhere, on one cell: no single move leads
    /// there.
    void Kick(AccessState& state);
    /// In [0, 1).
    double DrawUniform();

  private:
    uint32_t DrawIndex(size_t count);
    double DrawPowerW(const AccessState& state, uint32_t cell);
    /// Drafts a random change; false if the draw came to nothing.
    bool Propose(AccessState& state);
    bool ProposeInRow(AccessState& state, uint32_t subcarrier, uint32_t cell);
    void ChangeSlots(AccessState& state, double temperature, uint64_t work);
    uint64_t MoveUser(AccessState& state, double temperature, double leniency, bool movesUsers);

    /// Knuth's MMIX generator, of which only the high bits are used. A Mersenne twister costs 10%.
    std::linear_congruential_engine<uint64_t, 6364136223846793005U, 1442695040888963407U, 0>
        m_generator;
    Reseating m_reseating;
    std::vector<std::pair<uint32_t, uint32_t>> m_moves; ///< every user with every cell, shuffled
    size_t m_nextMove{0};
};

} // namespace ns3::fiwi::fairhetnet
