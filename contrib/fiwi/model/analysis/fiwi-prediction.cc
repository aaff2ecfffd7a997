// SPDX-License-Identifier: GPL-2.0-only
// docs/validation.md derives these models.
#include "fiwi-prediction.h"

#include "exactness.h"
#include "open-queues.h"
#include "relay-effects.h"
#include "rough-prediction.h"
#include "shared-links.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace ns3::fiwi
{

namespace
{

/// The models for users who ask for a file when an earlier one has ended.
class ClosedQueues
{
  public:
    ClosedQueues(const Snapshot& snapshot, const Plan& plan, const PlannedLinks& links)
        : m_snapshot(snapshot),
          m_plan(plan),
          m_links(links),
          m_stored(snapshot.transport.forwarding == Forwarding::STORE_AND_FORWARD),
          m_meanBits(snapshot.catalog.GetMeanRequestBits()),
          m_cellUsers(m_links.cells.size(), 0)
    {
        for (uint32_t user = 0; user < m_links.users.size(); ++user)
        {
            if (m_links.users[user].IsServed())
            {
                m_served.push_back(user);
                ++m_cellUsers[m_links.users[user].cell];
                m_loneSumS += Mean(user, &RequestService::loneS);
            }
        }
    }

    Prediction Isolated() const
    {
        using A = Assumption;
        const double delayS = m_loneSumS / static_cast<double>(m_served.size());
        if (!std::isfinite(delayS) || (!m_stored && LacksRoom(false)))
        {
            return {};
        }
        const bool exact = IsExact({A::NO_OVERHEADS, A::STEADY_RATES, A::ONLY_HITS}) ||
                           IsExact({A::NO_OVERHEADS,
                                    A::STEADY_RATES,
                                    A::PLANNED_CACHES,
                                    A::STORE_AND_FORWARD,
                                    A::SURE_LINKS,
                                    A::PLAIN_RELAYS});
        Prediction prediction{Estimate{m_meanBits / delayS, exact},
                              Estimate{delayS, exact},
                              {},
                              "lone downloads",
                              ""};
        AddWhatRelaysChange(m_snapshot, m_links, m_cellUsers, prediction);
        return prediction;
    }

    Prediction Saturated() const
    {
        using A = Assumption;
        if (m_served.empty() || LacksRoom(true))
        {
            return {};
        }
        const std::vector<double> usersBps = SaturatedBps();
        const double throughputBps = Total(usersBps);
        const bool exact = IsExact({A::NO_OVERHEADS, A::STEADY_RATES, A::ONLY_HITS}) ||
                           IsExact({A::NO_OVERHEADS,
                                    A::STEADY_RATES,
                                    A::PLANNED_CACHES,
                                    A::WHOLE_FILES,
                                    A::OWN_FETCHES,
                                    A::CUT_THROUGH,
                                    A::ROUND_ROBIN,
                                    A::TINY_FRAMES,
                                    A::ONE_LINK,
                                    A::SURE_LINKS,
                                    A::EQUAL_USERS,
                                    A::AMPLE_BUFFERS});
        Prediction prediction{Estimate{throughputBps, exact},
                              {},
                              {},
                              m_stored ? "mean value analysis"
                                       : "bursty misses on a shared backhaul",
                              ""};
        if (std::isfinite(m_loneSumS) && throughputBps > 0)
        {
            // Little's law, with one request in the network for each served user.
            prediction.fileDelayS = {static_cast<double>(m_served.size()) * m_meanBits /
                                         throughputBps,
                                     exact};
        }
        std::vector<double> cellRequestsPerS(m_links.cells.size(), 0);
        for (size_t index = 0; index < m_served.size(); ++index)
        {
            cellRequestsPerS[m_links.users[m_served[index]].cell] += usersBps[index] / m_meanBits;
        }
        AddWhatRelaysChange(m_snapshot, m_links, cellRequestsPerS, prediction);
        return prediction;
    }

  private:
    static double Total(const std::vector<double>& values)
    {
        return std::accumulate(values.begin(), values.end(), 0.0);
    }

    bool IsExact(std::initializer_list<Assumption> assumptions) const
    {
        return fiwi::IsExact(m_snapshot, m_links, assumptions);
    }

    double Mean(uint32_t user, double RequestService::*part) const
    {
        return MeanService(m_snapshot, m_links, user, part);
    }

    /// Whether a relay buffer can hold fetches up, which the models do not cover.
    bool LacksRoom(bool allUsers) const
    {
        return std::any_of(m_served.begin(), m_served.end(), [&](uint32_t user) {
            const uint32_t index = m_links.users[user].cell;
            const PlannedCell& cell = m_links.cells[index];
            const double fetches = std::ceil(cell.missShare * (allUsers ? m_cellUsers[index] : 1));
            const double roomBits = FetchRoomBits(m_snapshot, m_links, user, m_meanBits);
            return fetches > 0 && (cell.bufferBits < fetches * roomBits ||
                                   (allUsers && std::isfinite(cell.bufferRateBps)));
        });
    }

    /// Of each served user. @param missStretch how much longer a miss takes than the mean request
    std::vector<double> SaturatedBps(double missStretch) const
    {
        std::vector<double> fetchedShare;
        for (uint32_t cell = 0; cell < m_links.cells.size(); ++cell)
        {
            const double others = missStretch * (m_cellUsers[cell] - 1);
            fetchedShare.push_back(FetchedShare(m_snapshot, m_plan, m_links, cell, others));
        }
        // Cut-through waits for its first frame to cross the backhaul, which tiny ones do at once.
        const auto pause =
            m_stored || !std::isfinite(m_loneSumS) || IsExact({Assumption::TINY_FRAMES})
                ? &RequestService::roundTripS
                : &RequestService::idleS;
        std::vector<SaturatedUser> users;
        for (uint32_t user : m_served)
        {
            // A pause takes a user off the backhaul just as a hit does, but delivers nothing.
            const PlannedUser& radio = m_links.users[user];
            const double rateBps = radio.fetched.leastBps * m_links.payloadShare;
            const double cycleS = Mean(user, &RequestService::requestS) + Mean(user, pause) +
                                  Mean(user, &RequestService::accessS);
            users.push_back(
                {radio.cell,
                 rateBps,
                 fetchedShare[radio.cell] * Mean(user, &RequestService::fetchedAccessS) / cycleS,
                 m_meanBits / (rateBps * cycleS)});
        }
        return ShareLinks(m_links, users, m_stored);
    }

    std::vector<double> SaturatedBps() const
    {
        std::vector<double> usersBps = SaturatedBps(1);
        double radioBps = 0;
        double missedBps = 0;
        for (uint32_t user : m_served)
        {
            const PlannedUser& radio = m_links.users[user];
            radioBps += radio.rateBps * m_links.payloadShare;
            missedBps += radio.rateBps * m_links.payloadShare * m_links.cells[radio.cell].missShare;
        }
        // Slow misses overlap more often, so share more fetches, and so are less slow.
        double stretch = 1;
        for (int round = 0; m_snapshot.transport.shareFetches && missedBps > 0 && round < 8;
             ++round)
        {
            const double miss = missedBps / radioBps;
            const double timeOnMisses = 1 - (1 - miss) * std::min(1.0, Total(usersBps) / radioBps);
            stretch = std::sqrt(stretch * timeOnMisses / miss);
            usersBps = SaturatedBps(stretch);
        }
        return usersBps;
    }

    const Snapshot& m_snapshot;
    const Plan& m_plan;
    const PlannedLinks& m_links;
    bool m_stored;
    double m_meanBits;
    std::vector<uint32_t> m_served;
    std::vector<double> m_cellUsers;
    double m_loneSumS{0};
};

bool
HasModel(const Snapshot& snapshot, const Plan& plan)
{
    const Traffic& traffic = snapshot.traffic;
    const bool closed = traffic.pattern == Traffic::Pattern::SATURATED ||
                        traffic.pattern == Traffic::Pattern::ISOLATED;
    // The models pool a cell's backhaul, but a file's lane cannot borrow an idle one's rate.
    return !snapshot.users.empty() && !HasFileLanes(plan) &&
           traffic.pattern != Traffic::Pattern::UNKNOWN && (closed || traffic.requestRate > 0);
}

} // namespace

Prediction
PredictRoughly(const Snapshot& snapshot, const Plan& plan, const PlannedLinks& links)
{
    if (!HasModel(snapshot, plan))
    {
        return {};
    }
    switch (snapshot.traffic.pattern)
    {
    case Traffic::Pattern::SATURATED:
        return ClosedQueues(snapshot, plan, links).Saturated();
    case Traffic::Pattern::ISOLATED:
        return ClosedQueues(snapshot, plan, links).Isolated();
    default:
        return PredictOpenQueues(snapshot, plan, links);
    }
}

Prediction
Predict(const Snapshot& snapshot, const Plan& plan)
{
    Prediction none;
    if (!HasModel(snapshot, plan))
    {
        return none;
    }
    const PlannedLinks links(snapshot, plan);
    none.whyAbsent = links.whyRough;
    if (!none.whyAbsent.empty())
    {
        return none;
    }
    const Prediction prediction = PredictRoughly(snapshot, plan, links);
    none.whyAbsent = prediction.whyAbsent;
    return none.whyAbsent.empty() ? prediction : none;
}

} // namespace ns3::fiwi
