// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "che.h"
#include "planned-links.h"

namespace ns3::fiwi
{

/// Sums of popularity x size to the powers 0, 1 and 2 over some files.
struct SizeMoments
{
    void Add(double popularity, double bits)
    {
        files += popularity > 0 ? 1 : 0;
        probability += popularity;
        first += popularity * bits;
        second += popularity * bits * bits;
    }

    void Add(const SizeMoments& others, double share)
    {
        probability += share * others.probability;
        first += share * others.first;
        second += share * others.second;
    }

    RequestClass AsClass(bool cached, uint32_t way = 0) const
    {
        const double meanBits = first / probability;
        return {probability,
                cached ? meanBits : 0,
                cached ? 0 : meanBits,
                second / (first * meanBits),
                way};
    }

    uint32_t files{0};
    double probability{0};
    double first{0};
    double second{0};
};

/// What a cell or relay holds under a plan; nothing if its cache is reactive.
const std::vector<CachedFile>& GetPlannedContent(const Snapshot& snapshot,
                                                 const Plan& plan,
                                                 uint32_t node);

/// The room of a node's reactive cache, and its model. A policy that has none is taken for LRU,
/// which is only a guide.
std::pair<double, CheModel> DescribeReactiveCache(const Snapshot& snapshot,
                                                  const Plan& plan,
                                                  uint32_t node);

/// Gives each cell its classes of requests and its ways. The users and stages must be known.
void ClassifyRequests(const Snapshot& snapshot, const Plan& plan, PlannedLinks& links);

} // namespace ns3::fiwi
