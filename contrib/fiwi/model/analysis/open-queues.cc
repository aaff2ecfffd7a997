// SPDX-License-Identifier: GPL-2.0-only
// docs/validation.md derives these models.
#include "open-queues.h"

#include "../problem/message.h"
#include "../problem/transport-rules.h"
#include "exactness.h"
#include "fetch-queues.h"
#include "relay-effects.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace ns3::fiwi
{

namespace
{

/// The same traffic with the repeats of each burst taken out. Returns the share that is left.
double
MergeRepeats(Snapshot& snapshot)
{
    const double burst = snapshot.traffic.burst;
    std::vector<double> popularity = snapshot.catalog.GetPopularity();
    double left = 0;
    for (double& share : popularity)
    {
        share = (1 - std::pow(1 - share, burst)) / burst;
        left += share;
    }
    snapshot.catalog = Catalog(popularity, snapshot.catalog.GetSizeBits());
    return left;
}

/// Of two requests that begin together and take turns, each waits for the smaller one's size. This
/// is that size's mean over the mean of all, which is 1 for equal files.
double
FindOverlap(const Catalog& catalog)
{
    const std::vector<double>& sizes = catalog.GetSizeBits();
    std::vector<uint32_t> rising(sizes.size());
    std::iota(rising.begin(), rising.end(), 0);
    std::sort(rising.begin(), rising.end(), [&](uint32_t a, uint32_t b) {
        return sizes[a] < sizes[b];
    });
    double larger = 1;
    double smallerBits = 0;
    for (uint32_t file : rising)
    {
        const double share = catalog.GetPopularity()[file];
        larger -= share;
        smallerBits += sizes[file] * share * (share + 2 * larger);
    }
    return smallerBits / catalog.GetMeanRequestBits();
}

class OpenQueues
{
  public:
    /// @param made the share of the traffic's requests that are really made
    OpenQueues(const Snapshot& snapshot, const Plan& plan, const PlannedLinks& links, double made)
        : m_snapshot(snapshot),
          m_plan(plan),
          m_links(links),
          m_rate(made * snapshot.traffic.requestRate),
          m_burst(made * snapshot.traffic.burst),
          m_poisson(snapshot.traffic.pattern == Traffic::Pattern::POISSON),
          m_stored(snapshot.transport.forwarding == Forwarding::STORE_AND_FORWARD),
          m_admitted(AdmittedTransfers(snapshot.transport)),
          m_access(m_links.users.size()),
          m_fetches(snapshot, links, m_rate),
          m_fetchedShare(m_links.cells.size(), 1)
    {
        for (uint32_t user = 0; user < m_links.users.size(); ++user)
        {
            if (m_links.users[user].IsServed())
            {
                m_served.push_back(user);
            }
        }
        ForEachClass(
            [&](uint32_t user, const RequestClass& requests, const RequestService& service) {
                // With one transfer at a time, no other request of the user can use the idle link.
                m_access[user].Add(m_rate * requests.probability,
                                   service.accessS + (m_admitted == 1 ? service.idleS : 0),
                                   requests.spread);
            });
    }

    /// The greatest load of a link, and that link's name.
    std::pair<double, std::string> FindBusiest() const
    {
        std::pair<double, std::string> busiest;
        const auto weigh = [&](const std::vector<Work>& works, const auto& name) {
            const auto isLess = [](const Work& a, const Work& b) { return a.load < b.load; };
            const auto most = std::max_element(works.begin(), works.end(), isLess);
            if (most != works.end() && most->load > busiest.first)
            {
                busiest = {most->load, name(most - works.begin())};
            }
        };
        weigh(m_access, [](uint32_t user) { return Message("the radio link of user ", user); });
        weigh(m_fetches.senders,
              [&](uint32_t sender) { return m_links.NameSender(m_snapshot, sender); });
        weigh(m_fetches.buffers, [&](uint32_t node) { return NameBuffer(node); });
        return busiest;
    }

    Prediction Predict()
    {
        m_overlap = m_poisson ? 1 : FindOverlap(m_snapshot.catalog);
        if (m_snapshot.transport.shareFetches)
        {
            ShareFetches();
        }
        auto [load, busiest] = FindBusiest();
        const std::vector<Room> rooms = SumRoomWork();
        for (size_t cell = 0; cell < rooms.size(); ++cell)
        {
            if (rooms[cell].leastLoad > load)
            {
                load = rooms[cell].leastLoad;
                busiest = "the room in " + NameBuffer(cell);
            }
        }
        Prediction prediction;
        prediction.load = load;
        prediction.model = !m_poisson ? "synchronised batches"
                                      : (m_admitted == 1 ? "M/G/1 first in, first out"
                                                         : "M/G/1 processor sharing");
        // What sharing spares a reactive cache is not modelled, so its overload is no proof.
        const bool proven =
            !m_snapshot.transport.shareFetches || IsExact({Assumption::PLANNED_CACHES});
        if (load >= 1 && proven)
        {
            prediction.unstable =
                Message(busiest, " is offered ", load, " times what it can carry");
        }
        else if (m_served.size() < m_links.users.size())
        {
            prediction.unstable = Message(m_links.users.size() - m_served.size(),
                                          " users make requests but have no rate");
        }
        else if (load < 1 && !MayPileUp(rooms))
        {
            AddMeans(rooms, prediction);
        }
        std::vector<double> cellRates(m_links.cells.size(), 0);
        for (uint32_t user : m_served)
        {
            cellRates[CellOf(user)] += m_rate;
        }
        AddWhatRelaysChange(m_snapshot, m_links, cellRates, prediction);
        return prediction;
    }

  private:
    /// What fetches ask of the room in one relay buffer.
    struct Room
    {
        double leastLoad{0};  ///< were room never held longer than it must be
        double likelyLoad{0}; ///< with the waits for the links
        double fetches{0};    ///< under way at once, on average
        double batchShare{0}; ///< of the room, that a period's requests want at once
    };

    bool IsExact(std::initializer_list<Assumption> assumptions) const
    {
        return fiwi::IsExact(m_snapshot, m_links, assumptions);
    }

    uint32_t CellOf(uint32_t user) const
    {
        return m_links.users[user].cell;
    }

    std::string NameBuffer(uint32_t node) const
    {
        return "the relay buffer of " + NameNode(m_snapshot, m_links, node);
    }

    template <typename Visit>
    void ForEachClass(Visit visit) const
    {
        for (uint32_t user : m_served)
        {
            for (const RequestClass& requests : m_links.cells[CellOf(user)].classes)
            {
                visit(user, requests, ServeRequests(m_snapshot, m_links, user, requests));
            }
        }
    }

    /// The longer misses take, the more of them share a fetch; that settles where the two agree.
    void ShareFetches()
    {
        std::vector<double> others(m_links.cells.size(), m_poisson ? 0 : -1);
        for (uint32_t user : m_served)
        {
            const double load = std::min(m_access[user].load, 0.99);
            others[CellOf(user)] += m_poisson ? load / (1 - load) : m_burst;
        }
        double least = 1;
        double most = m_poisson ? 1e4 : 1;
        const auto share = [&](double stretch) {
            for (uint32_t cell = 0; cell < others.size(); ++cell)
            {
                m_fetchedShare[cell] =
                    FetchedShare(m_snapshot, m_plan, m_links, cell, stretch * others[cell]);
            }
            m_fetches.Load(m_fetchedShare);
        };
        while (most > 1.001 * least)
        {
            const double stretch = std::sqrt(least * most);
            share(stretch);
            double missS = 0;
            double accessS = 0;
            ForEachClass(
                [&](uint32_t user, const RequestClass& kind, const RequestService& service) {
                    missS += kind.probability * (service.fetchedAccessS + FetchWaitS(user, kind));
                    accessS += kind.probability * service.fetchedAccessS;
                });
            (missS > stretch * accessS ? least : most) = stretch;
        }
        share(most);
    }

    std::vector<Room> SumRoomWork() const
    {
        std::vector<Room> rooms(m_fetches.buffers.size());
        ForEachClass([&](uint32_t user,
                         const RequestClass& requests,
                         const RequestService& service) {
            const double bufferBits = m_links.cells[CellOf(user)].bufferBits;
            const double roomBits = FetchRoomBits(m_snapshot, m_links, user, requests.missedBits);
            if (roomBits == 0 || bufferBits == 0)
            {
                return;
            }
            const double share = std::min(1.0, roomBits / bufferBits);
            const double rate = m_rate * requests.probability * m_fetchedShare[CellOf(user)];
            Room& room = rooms[CellOf(user)];
            room.batchShare += share * std::min<double>(m_burst, m_admitted) * rate / m_rate;
            if (m_stored)
            {
                // Room comes free as a piece is sent, and the next piece starts once all of it
                // fits.
                const double storingS = service.roundTripS + service.backhaulS + service.bufferS;
                const double aloneShare = 2 - 1 / share;
                room.leastLoad +=
                    rate *
                    std::max(share * (storingS + service.fetchedAccessS / 2),
                             aloneShare > 0 ? storingS + aloneShare * service.fetchedAccessS : 0);
            }
            const double slowdown =
                m_admitted == 1 ? 1 : 1 / (1 - std::min(m_access[user].load, 0.99));
            const double fetches = rate * (service.idleS + slowdown * service.fetchedAccessS +
                                           (m_poisson ? FetchWaitS(user, requests) : 0));
            const auto takeRoom = [&](size_t /*position*/, const Stage& stage, double /*bits*/) {
                const double nodeShare =
                    std::min(1.0, roomBits / m_links.GetNode(stage.to).bufferBits);
                rooms[stage.to].fetches += fetches;
                rooms[stage.to].likelyLoad += fetches / std::floor(1 / nodeShare);
            };
            m_links.ForEachStage(m_links.cells[CellOf(user)], requests, takeRoom);
        });
        return rooms;
    }

    /// Whether requests hold each other up so much that no link's load tells if they are all
    /// served.
    bool MayPileUp(const std::vector<Room>& rooms) const
    {
        std::vector<double> heldUp(m_links.users.size(), 0);
        ForEachClass([&](uint32_t user, const RequestClass& requests, const RequestService&) {
            const double othersS = m_fetches.GetLongestWaitS(m_links.users[user], requests);
            heldUp[user] +=
                m_rate * requests.probability * std::min(FetchWaitS(user, requests), othersS);
        });
        const auto isBlocked = [&](uint32_t user) {
            return m_poisson && m_admitted == 1 && m_access[user].load + heldUp[user] >= 1;
        };
        const auto isCrowded = [](const Room& room) { return room.likelyLoad > 0.75; };
        return std::any_of(m_served.begin(), m_served.end(), isBlocked) ||
               std::any_of(rooms.begin(), rooms.end(), isCrowded);
    }

    double FetchWaitS(uint32_t user, const RequestClass& requests) const
    {
        return m_fetches.GetWaitS(m_links.users[user], requests);
    }

    /// After Avi-Itzhak and Halfin: first in, first out for one transfer at a time, processor
    /// sharing for many.
    double AccessWaitS(uint32_t user, const RequestService& service) const
    {
        const Work& work = m_access[user];
        const double full = std::pow(work.load, m_admitted);
        return (full * work.GetResidualS() + (work.load - full) * service.accessS) /
               (1 - work.load);
    }

    /// The time that the others of a period's requests add, all of them having begun together.
    double BatchWaitS(uint32_t user,
                      const RequestClass& requests,
                      const RequestService& service) const
    {
        // A request takes turns with those admitted beside it, and is behind half of the rest.
        const double beside = std::min(1.0, (m_admitted - 1) / std::max(1.0, m_burst - 1));
        const double ownAhead = beside * m_overlap + (1 - beside) / 2;
        const double accessS = ownAhead * (m_burst - 1) * m_access[user].load / m_rate;
        const double linksS =
            m_fetches.GetBatchS(m_links.users[user], requests, m_burst, m_overlap);
        return m_stored ? accessS + linksS - service.backhaulS
                        : std::max({service.accessS + accessS, linksS, service.slowestLinkS}) -
                              std::max(service.accessS, service.slowestLinkS);
    }

    void AddMeans(const std::vector<Room>& rooms, Prediction& prediction) const
    {
        using A = Assumption;
        const auto users = static_cast<double>(m_served.size());
        // All that is asked for is delivered, if the verdict "stable" is sure.
        prediction.throughputBps = {
            users * m_rate * m_snapshot.catalog.GetMeanRequestBits(),
            IsExact({A::ONLY_HITS}) ||
                IsExact({A::PLANNED_CACHES, A::OWN_FETCHES, A::AMPLE_BUFFERS, A::SURE_LINKS})};
        // Batches that queue for room follow no model.
        const auto overflows = [](const Room& room) { return room.batchShare > 1; };
        if (!m_poisson && std::any_of(rooms.begin(), rooms.end(), overflows))
        {
            return;
        }

        double delayS = 0;
        ForEachClass([&](uint32_t user,
                         const RequestClass& requests,
                         const RequestService& service) {
            const Room& room = rooms[CellOf(user)];
            const double roomS =
                requests.missedBits > 0 && room.likelyLoad > 0
                    ? service.loneS * WaitFactor(room.likelyLoad, room.fetches / room.likelyLoad)
                    : 0;
            delayS += requests.probability *
                      (service.loneS +
                       (m_poisson ? AccessWaitS(user, service) + FetchWaitS(user, requests) + roomS
                                  : BatchWaitS(user, requests, service)));
        });
        const bool oneQueueEach =
            m_poisson && IsExact({A::NO_OVERHEADS, A::STEADY_RATES, A::ONLY_HITS});
        prediction.fileDelayS = {delayS / users,
                                 oneQueueEach && (IsExact({A::ONE_TRANSFER}) ||
                                                  IsExact({A::ALL_TRANSFERS, A::SHORT_FRAMES}))};
    }

    const Snapshot& m_snapshot;
    const Plan& m_plan;
    const PlannedLinks& m_links;
    double m_rate;
    double m_burst;
    double m_overlap{1};
    bool m_poisson;
    bool m_stored;
    uint32_t m_admitted;
    std::vector<uint32_t> m_served;
    std::vector<Work> m_access;
    FetchQueues m_fetches;
    std::vector<double> m_fetchedShare;
};

} // namespace

Prediction
PredictOpenQueues(const Snapshot& snapshot, const Plan& plan, const PlannedLinks& links)
{
    if (!snapshot.traffic.mergesRepeats)
    {
        return OpenQueues(snapshot, plan, links, 1).Predict();
    }
    Snapshot merged = snapshot;
    const double made = MergeRepeats(merged);
    return OpenQueues(merged, plan, PlannedLinks(merged, plan), made).Predict();
}

double
PlainLinkLoad(const Snapshot& snapshot, const Plan& plan, const PlannedLinks& links)
{
    return OpenQueues(snapshot, plan, links, 1).FindBusiest().first;
}

} // namespace ns3::fiwi
