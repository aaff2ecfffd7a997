// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "planned-links.h"

#include <map>

namespace ns3::fiwi
{

/// What requests ask of one link or buffer: sums of rate x time, and of rate x time squared.
struct Work
{
    void Add(double rate, double timeS, double spread)
    {
        load += rate * timeS;
        second += rate * timeS * timeS * spread;
    }

    /// What is left of the request in service, as an arrival finds it.
    double GetResidualS() const
    {
        return load > 0 ? second / (2 * load) : 0;
    }

    double load{0};
    double second{0};
};

/// The mean wait per unit of service where `servers` transfers at full speed fill the link.
double WaitFactor(double load, double servers);

/// The senders and buffers between suppliers and cells, under requests that come at a fixed rate.
class FetchQueues
{
  public:
    /// @param rate of each served user's requests
    FetchQueues(const Snapshot& snapshot, const PlannedLinks& links, double rate);

    /// Sums their work anew. @param fetchedShare of each cell's misses, those that are fetched
    void Load(const std::vector<double>& fetchedShare);

    /// What Poisson arrivals add to a request's time on its way.
    double GetWaitS(const PlannedUser& user, const RequestClass& requests) const;
    /// What the other users would add, were each of them always fetching as much.
    double GetLongestWaitS(const PlannedUser& user, const RequestClass& requests) const;
    /// A request's time on the senders if all users make so many requests together.
    /// @param overlap the part of a rival that is sent before a request ends, if they take turns
    double GetBatchS(const PlannedUser& user,
                     const RequestClass& requests,
                     double burst,
                     double overlap) const;

    std::vector<Work> senders;
    std::vector<Work> buffers; ///< by node

  private:
    double GetTimeS(const Stage& stage, double bits) const;

    const PlannedLinks& m_links;
    double m_rate;
    bool m_stored;
    bool m_fifo;
    std::vector<double> m_fetchedShare;
    std::vector<std::map<uint32_t, double>> m_meanS; ///< of a request, by cell and sender
    std::vector<double> m_senderUsers;
};

} // namespace ns3::fiwi
