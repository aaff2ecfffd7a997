// SPDX-License-Identifier: GPL-2.0-only
// docs/validation.md derives these models.
#include "open-queues.h"

#include "../problem/message.h"
#include "../problem/transport-rules.h"
#include "exactness.h"

#include <algorithm>
#include <boost/math/special_functions/gamma.hpp>
#include <cmath>

namespace ns3::fiwi
{

namespace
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
double
WaitFactor(double load, double servers)
{
    if (load >= 1)
    {
        return UNLIMITED;
    }
    if (servers <= 1 || load <= 0)
    {
        return load / (1 - load);
    }
    // Erlang's loss and delay formulas, continued to a fractional number of servers.
    servers = std::min(servers, 1e5);
    const double offered = servers * load;
    const double lost = boost::math::gamma_p_derivative(servers + 1, offered) /
                        boost::math::gamma_q(servers + 1, offered);
    return lost / (1 - load * (1 - lost)) / (servers * (1 - load));
}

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

class OpenQueues
{
  public:
    /// @param made the share of the traffic's requests that are really made
    OpenQueues(const Snapshot& snapshot, const Plan& plan, double made)
        : m_snapshot(snapshot),
          m_plan(plan),
          m_links(snapshot, plan),
          m_rate(made * snapshot.traffic.requestRate),
          m_burst(made * snapshot.traffic.burst),
          m_poisson(snapshot.traffic.pattern == Traffic::Pattern::POISSON),
          m_stored(snapshot.transport.forwarding == Forwarding::STORE_AND_FORWARD),
          m_fifo(snapshot.transport.scheduling == Scheduling::FIFO),
          m_admitted(AdmittedTransfers(snapshot.transport)),
          m_access(m_links.users.size()),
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
        SumFetchWork();
    }

    /// The greatest load of a link, and that link's name.
    std::pair<double, std::string> FindBusiest() const
    {
        std::pair<double, std::string> busiest;
        const auto weigh = [&](const std::vector<Work>& links, const char* name) {
            for (size_t index = 0; index < links.size(); ++index)
            {
                if (links[index].load > busiest.first)
                {
                    busiest = {links[index].load, Message(name, index)};
                }
            }
        };
        weigh(m_access, "the radio link of user ");
        weigh(m_backhaul,
              m_snapshot.backhaul ? "the backhaul link of cell " : "the feeder of PON ");
        weigh(m_buffer, "the relay buffer of cell ");
        return busiest;
    }

    Prediction Predict()
    {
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
                busiest = Message("the room in the relay buffer of cell ", cell);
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
        return prediction;
    }

  private:
    /// What fetches ask of the room in one relay buffer.
    struct Room
    {
        double leastLoad{0};  ///< were room never held longer than it must be
        double likelyLoad{0}; ///< with the waits for the links
        double fetches{0};    ///< under way at once, on average
    };

    bool IsExact(std::initializer_list<Assumption> assumptions) const
    {
        return fiwi::IsExact(m_snapshot, m_links, assumptions);
    }

    uint32_t CellOf(uint32_t user) const
    {
        return m_links.users[user].cell;
    }

    uint32_t GroupOf(uint32_t user) const
    {
        return m_links.cells[CellOf(user)].backhaulGroup;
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

    void SumFetchWork()
    {
        m_backhaul.assign(m_links.groupRateBps.size(), {});
        m_buffer.assign(m_links.cells.size(), {});
        ForEachClass(
            [&](uint32_t user, const RequestClass& requests, const RequestService& service) {
                const double rate = m_rate * requests.probability * m_fetchedShare[CellOf(user)];
                m_backhaul[GroupOf(user)].Add(rate, service.backhaulS, requests.spread);
                m_buffer[CellOf(user)].Add(rate, service.bufferS, requests.spread);
            });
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
            SumFetchWork();
        };
        while (most > 1.001 * least)
        {
            const double stretch = std::sqrt(least * most);
            share(stretch);
            double missS = 0;
            double accessS = 0;
            ForEachClass(
                [&](uint32_t user, const RequestClass& kind, const RequestService& service) {
                    missS +=
                        kind.probability * (service.fetchedAccessS + FetchWaitS(user, service));
                    accessS += kind.probability * service.fetchedAccessS;
                });
            (missS > stretch * accessS ? least : most) = stretch;
        }
        share(most);
    }

    std::vector<Room> SumRoomWork() const
    {
        std::vector<Room> rooms(m_links.cells.size());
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
                                           (m_poisson ? FetchWaitS(user, service) : 0));
            room.fetches += fetches;
            room.likelyLoad += fetches / std::floor(1 / share);
        });
        return rooms;
    }

    /// Whether requests hold each other up so much that no link's load tells if they are all
    /// served.
    bool MayPileUp(const std::vector<Room>& rooms) const
    {
        std::vector<double> groupUsers(m_backhaul.size(), 0);
        for (uint32_t user : m_served)
        {
            ++groupUsers[GroupOf(user)];
        }
        std::vector<double> heldUp(m_links.users.size(), 0);
        ForEachClass(
            [&](uint32_t user, const RequestClass& requests, const RequestService& service) {
                const double othersS = (groupUsers[GroupOf(user)] - 1) * service.backhaulS;
                heldUp[user] +=
                    m_rate * requests.probability * std::min(FetchWaitS(user, service), othersS);
            });
        const auto isBlocked = [&](uint32_t user) {
            return m_poisson && m_admitted == 1 && m_access[user].load + heldUp[user] >= 1;
        };
        const auto isCrowded = [](const Room& room) { return room.likelyLoad > 0.75; };
        return std::any_of(m_served.begin(), m_served.end(), isBlocked) ||
               std::any_of(rooms.begin(), rooms.end(), isCrowded);
    }

    /// What Poisson arrivals add at the backhaul and the buffer, each as if it were the only stage.
    double FetchWaitS(uint32_t user, const RequestService& service) const
    {
        const auto waitS = [&](const Work& work, double ownS, double servers) {
            return ownS > 0 ? WaitFactor(work.load, servers) * servers *
                                  (m_fifo ? work.GetResidualS() : ownS)
                            : 0;
        };
        const double radioBps = m_links.users[user].fetched.leastBps * m_links.payloadShare;
        const double servers =
            m_stored ? 1 : std::max(1.0, m_links.groupRateBps[GroupOf(user)] / radioBps);
        return waitS(m_backhaul[GroupOf(user)], service.backhaulS, servers) +
               waitS(m_buffer[CellOf(user)], service.bufferS, 1);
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
    double BatchWaitS(uint32_t user, const RequestService& service) const
    {
        const double ownAhead = m_admitted == 1 ? 0.5 : 1;
        const double accessS = ownAhead * (m_burst - 1) * m_access[user].load / m_rate;
        const double ownS = MeanService(m_snapshot, m_links, user, &RequestService::backhaulS);
        const double othersS = std::max(0.0,
                                        m_burst * m_backhaul[GroupOf(user)].load / m_rate -
                                            ownS * m_fetchedShare[CellOf(user)]);
        const double backhaulS = service.backhaulS > 0 ? (m_fifo ? 0.5 : 1) * othersS : 0;
        return m_stored ? accessS + backhaulS
                        : std::max(service.accessS + accessS, service.backhaulS + backhaulS) -
                              std::max(service.accessS, service.backhaulS);
    }

    void AddMeans(const std::vector<Room>& rooms, Prediction& prediction) const
    {
        using A = Assumption;
        const auto users = static_cast<double>(m_served.size());
        // All that is asked for is delivered, if the verdict "stable" is sure.
        prediction.throughputBps = {
            users * m_rate * m_snapshot.catalog.GetMeanRequestBits(),
            IsExact({A::ONLY_HITS}) ||
                IsExact({A::PLANNED_CACHES, A::OWN_FETCHES, A::AMPLE_BUFFERS})};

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
                       (m_poisson ? AccessWaitS(user, service) + FetchWaitS(user, service) + roomS
                                  : BatchWaitS(user, service)));
        });
        const bool oneQueueEach =
            m_poisson && IsExact({A::NO_OVERHEADS, A::STEADY_RATES, A::ONLY_HITS});
        prediction.fileDelayS = {delayS / users,
                                 oneQueueEach && (IsExact({A::ONE_TRANSFER}) ||
                                                  IsExact({A::ALL_TRANSFERS, A::SHORT_FRAMES}))};
    }

    const Snapshot& m_snapshot;
    const Plan& m_plan;
    PlannedLinks m_links;
    double m_rate;
    double m_burst;
    bool m_poisson;
    bool m_stored;
    bool m_fifo;
    uint32_t m_admitted;
    std::vector<uint32_t> m_served;
    std::vector<Work> m_access;
    std::vector<Work> m_backhaul;
    std::vector<Work> m_buffer;
    std::vector<double> m_fetchedShare;
};

} // namespace

Prediction
PredictOpenQueues(const Snapshot& snapshot, const Plan& plan)
{
    if (!snapshot.traffic.mergesRepeats)
    {
        return OpenQueues(snapshot, plan, 1).Predict();
    }
    Snapshot merged = snapshot;
    const double made = MergeRepeats(merged);
    return OpenQueues(merged, plan, made).Predict();
}

double
PlainLinkLoad(const Snapshot& snapshot, const Plan& plan)
{
    return OpenQueues(snapshot, plan, 1).FindBusiest().first;
}

} // namespace ns3::fiwi
