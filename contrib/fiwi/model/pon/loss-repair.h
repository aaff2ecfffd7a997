// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "../link/frame-list.h"

#include "ns3/random-variable-stream.h"

#include <cmath>
#include <deque>

namespace ns3::fiwi
{

/**
 * Loses packets at random, and keeps a frame until those of its packets have been sent again. The
 * frame then arrives whole, as it would at a receiver that puts packets back in order.
 */
struct LossRepair
{
    struct Repair
    {
        std::unique_ptr<LinkedFrame> frame;
        uint32_t packets{0}; ///< still to be sent
        Time sendingTime;    ///< spent on it so far
        Time due;            ///< when the receiver will have asked for them
    };

    /// How many of the next packets are lost.
    uint32_t DrawLosses(uint32_t packets, double loss)
    {
        uint32_t lost = 0;
        for (untilLoss -= packets; untilLoss < 0; lost += std::exchange(drawn, true) ? 1 : 0)
        {
            // One draw for each loss instead of each packet: the gaps are geometric.
            untilLoss +=
                (drawn ? 1 : 0) + std::floor(std::log(uniform->GetValue()) / std::log1p(-loss));
        }
        return lost;
    }

    Ptr<UniformRandomVariable> uniform{CreateObject<UniformRandomVariable>()};
    double untilLoss{0}; ///< packets that will arrive before the next is lost
    bool drawn{false};
    std::deque<Repair> waiting;
    Repair sending;
};

} // namespace ns3::fiwi
