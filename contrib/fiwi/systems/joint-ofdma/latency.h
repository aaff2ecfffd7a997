// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "../../model/problem/verdict.h"
#include "problem.h"

#include <array>

namespace ns3::fiwi::jointofdma
{

/// The three sorts of link whose latencies the objective adds up.
enum Stage
{
    CACHED_ACCESS,  ///< a link per user, Eq. 7
    FETCHED_ACCESS, ///< a link per user, Eq. 12
    BACKHAUL,       ///< a link per cell, Eq. 18
    STAGES,
};

struct LinkLoad
{
    double bits{0};
    double rateBps{0};

    /// 0 without bits; infinite with bits and no rate.
    double GetLatencyS() const;
};

/// By Stage, then by user or cell.
using LinkLoads = std::array<std::vector<LinkLoad>, STAGES>;

/// What each link must carry under a plan, and how fast it can.
LinkLoads GetLinkLoads(const Problem& problem, const Plan& plan);

/// The total latency, Eq. 19, and each constraint that the plan breaks.
Verdict Judge(const Problem& problem, const Plan& plan);

} // namespace ns3::fiwi::jointofdma
