// docs/validation.md derives these models.
#include "fiwi-prediction.h"

#include "../problem/message.h"
#include "../problem/transport-rules.h"
#include "bursty-misses.h"
#include "planned-links.h"

#include <algorithm>
#include <boost/math/special_functions/gamma.hpp>
#include <cmath>

namespace ns3::fiwi
{

namespace
{

/// The time that one request needs of each stage, and alone in the network.
struct Service
{
    double accessS{0};
    double backhaulS{0};
    double bufferS{0};
    double loneS{0};
    double idleS{0}; ///< of loneS, what the radio link spends waiting for the first fetched bytes
};

/// Sums over requests of rate x time and of rate x time squared, at one request per user and
/// second.
struct Work
{
    void Add(const RequestClass& requests, double timeS)
    {
        first += requests.probability * timeS;
        second += requests.probability * timeS * timeS * requests.spread;
    }

    /// What is left of the request in service, as an arrival finds it.
    double GetResidualS() const
    {
        return first > 0 ? second / (2 * first) : 0;
    }

    double first{0};
    double second{0};
};

/// The mean wait per unit of service where `servers` transfers at full speed fill the link.
double
WaitFactor(double load, double servers)
{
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

class Predictor
{
  public:
    Predictor(const Snapshot& snapshot, const Plan& plan)
        : m_snapshot(snapshot),
          m_links(snapshot, plan),
          m_stored(snapshot.transport.forwarding == Forwarding::STORE_AND_FORWARD),
          m_fifo(snapshot.transport.scheduling == Scheduling::FIFO),
          m_access(m_links.users.size()),
          m_backhaul(m_links.groupRateBps.size()),
          m_buffer(m_links.cells.size())
    {
        for (uint32_t user = 0; user < m_links.users.size(); ++user)
        {
            if (m_links.users[user].IsServed())
            {
                m_served.push_back(user);
                AddWork(user);
            }
        }
    }

    Prediction Predict() const
    {
        const Traffic& traffic = m_snapshot.traffic;
        if (m_links.users.empty() || traffic.pattern == Traffic::Pattern::UNKNOWN)
        {
            return {};
        }
        if (traffic.pattern == Traffic::Pattern::SATURATED)
        {
            return Saturated();
        }
        if (traffic.pattern == Traffic::Pattern::ISOLATED)
        {
            return Isolated();
        }
        return traffic.requestRate > 0 ? AtFixedRate() : Prediction();
    }

  private:
    const PlannedCell& CellOf(uint32_t user) const
    {
        return m_links.cells[m_links.users[user].cell];
    }

    Service Serve(uint32_t index, const RequestClass& requests) const
    {
        const PlannedUser& user = m_links.users[index];
        const PlannedCell& cell = CellOf(index);
        Service service;
        service.accessS = (requests.cachedBits / user.cached.leastBps +
                           requests.missedBits / user.fetched.leastBps) /
                          m_links.payloadShare;
        if (requests.missedBits > 0)
        {
            service.backhaulS = requests.missedBits / m_links.groupRateBps[cell.backhaulGroup];
            service.bufferS =
                cell.bufferBits > 0 ? requests.missedBits / cell.bufferRateBps : UNLIMITED;
            // The round trip allows for the longest wait for an upstream grant; half is usual.
            const CellState& state = m_snapshot.cells[user.cell];
            service.idleS = state.backhaulRoundTripS / 2 + state.backhaulPropagationS;
        }
        const double sumS = service.accessS + service.backhaulS + service.bufferS;
        const double slowestS = std::max({service.accessS, service.backhaulS, service.bufferS});
        const double frameShare = std::min(1.0,
                                           8.0 * FrameBytes(m_snapshot.transport) /
                                               (requests.cachedBits + requests.missedBits));
        const bool inTurn = m_stored || std::isinf(sumS);
        service.idleS +=
            inTurn ? service.backhaulS + service.bufferS : frameShare * (sumS - slowestS);
        service.loneS = m_snapshot.users[index].requestS + m_snapshot.users[index].propagationS +
                        service.idleS + (inTurn ? service.accessS : slowestS);
        return service;
    }

    void AddWork(uint32_t user)
    {
        for (const RequestClass& requests : CellOf(user).classes)
        {
            const Service service = Serve(user, requests);
            // Under fifo no other request of the user can fill that gap.
            m_access[user].Add(requests, service.accessS + (m_fifo ? service.idleS : 0));
            m_backhaul[CellOf(user).backhaulGroup].Add(requests, service.backhaulS);
            m_buffer[m_links.users[user].cell].Add(requests, service.bufferS);
            m_loneSumS += requests.probability * service.loneS;
            m_missesOccur = m_missesOccur || requests.missedBits > 0;
        }
    }

    /// Whether the packets have nothing that the models leave out.
    bool IsIdeal() const
    {
        return !m_snapshot.transport.overheads &&
               m_snapshot.access.interference != Interference::ACTIVE &&
               !m_snapshot.transport.shareFetches;
    }

    Prediction Isolated() const
    {
        const double delayS = m_loneSumS / static_cast<double>(m_served.size());
        if (!std::isfinite(delayS))
        {
            return {};
        }
        const bool exact = IsIdeal() && (m_stored || !m_missesOccur);
        return {Estimate{m_snapshot.catalog.GetMeanRequestBits() / delayS, exact},
                Estimate{delayS, exact},
                {},
                "lone downloads",
                ""};
    }

    /// Whether a relay buffer can hold up saturated users, which the models do not cover.
    bool BufferLimits() const
    {
        const auto members = m_snapshot.GetUsersByCell();
        const double frameBits = 8.0 * FrameBytes(m_snapshot.transport);
        const double unitBits =
            m_stored ? m_snapshot.catalog.GetMeanRequestBits()
                     : std::min(m_snapshot.catalog.GetMeanRequestBits(), 16 * frameBits);
        for (uint32_t index = 0; index < members.size(); ++index)
        {
            const PlannedCell& cell = m_links.cells[index];
            const double fetches =
                std::ceil(cell.missShare * static_cast<double>(members[index].size()));
            if (fetches > 0 &&
                (cell.bufferBits < fetches * unitBits || std::isfinite(cell.bufferRateBps)))
            {
                return true;
            }
        }
        return false;
    }

    Prediction Saturated() const
    {
        if (m_served.empty() || BufferLimits())
        {
            return {};
        }
        std::vector<std::vector<SaturatedUser>> groups(m_links.groupRateBps.size());
        bool equalUsers = true;
        for (uint32_t user : m_served)
        {
            const PlannedCell& cell = CellOf(user);
            auto& group = groups[cell.backhaulGroup];
            group.push_back(
                {m_links.users[user].fetched.leastBps * m_links.payloadShare, cell.missShare});
            equalUsers = equalUsers && !cell.holdsParts &&
                         std::abs(group.back().rateBps / group.front().rateBps - 1) < 1e-9 &&
                         group.back().missShare == group.front().missShare;
        }
        double throughputBps = 0;
        for (size_t group = 0; group < groups.size(); ++group)
        {
            const auto model = m_stored ? StoredThroughputBps : SaturatedThroughputBps;
            throughputBps +=
                groups[group].empty() ? 0 : model(groups[group], m_links.groupRateBps[group]);
        }
        const bool exact = IsIdeal() && (!m_missesOccur || (equalUsers && !m_stored && !m_fifo));
        Prediction prediction{Estimate{throughputBps, exact},
                              {},
                              {},
                              m_stored ? "mean value analysis"
                                       : "bursty misses on a shared backhaul",
                              ""};
        if (std::isfinite(m_loneSumS) && throughputBps > 0)
        {
            // Little's law, with one request in the network for each served user.
            prediction.fileDelayS = {static_cast<double>(m_served.size()) *
                                         m_snapshot.catalog.GetMeanRequestBits() / throughputBps,
                                     exact};
        }
        return prediction;
    }

    void FindBusiest(Prediction& prediction) const
    {
        std::string busiest;
        prediction.load = 0;
        const auto weigh = [&](const std::vector<Work>& links, const char* name) {
            for (size_t index = 0; index < links.size(); ++index)
            {
                const double load = links[index].first * m_snapshot.traffic.requestRate;
                if (load > *prediction.load)
                {
                    prediction.load = load;
                    busiest = Message(name, index);
                }
            }
        };
        weigh(m_access, "the radio link of user ");
        weigh(m_backhaul,
              m_snapshot.backhaul ? "the backhaul link of cell " : "the feeder of PON ");
        weigh(m_buffer, "the relay buffer of cell ");
        if (*prediction.load >= 1)
        {
            prediction.unstable =
                Message(busiest, " is offered ", *prediction.load, " times what it can carry");
        }
        else if (m_served.size() < m_links.users.size())
        {
            prediction.unstable = Message(m_links.users.size() - m_served.size(),
                                          " users make requests but have no rate");
        }
    }

    /// The time that Poisson arrivals add to a lone download: at each stage as if it were the only
    /// one.
    double PoissonWaitS(uint32_t user, const Service& service, double backhaulServers) const
    {
        const double rate = m_snapshot.traffic.requestRate;
        const auto waitS = [&](const Work& work, double ownS, double servers) {
            return ownS > 0 ? WaitFactor(rate * work.first, servers) * servers *
                                  (m_fifo ? work.GetResidualS() : ownS)
                            : 0;
        };
        return waitS(m_access[user], service.accessS, 1) +
               waitS(m_backhaul[CellOf(user).backhaulGroup], service.backhaulS, backhaulServers) +
               waitS(m_buffer[m_links.users[user].cell], service.bufferS, 1);
    }

    /// The time that the others of a period's requests add, all of them having begun together.
    double BatchWaitS(uint32_t user, const Service& service) const
    {
        const double burst = m_snapshot.traffic.burst;
        const double aheadShare = m_fifo ? 0.5 : 1;
        const double ownS = m_access[user].first;
        const Work& backhaul = m_backhaul[CellOf(user).backhaulGroup];
        double othersS = burst * backhaul.first;
        for (const RequestClass& requests : CellOf(user).classes)
        {
            othersS -= requests.probability * Serve(user, requests).backhaulS;
        }
        const double accessS = aheadShare * (burst - 1) * ownS;
        const double backhaulS = service.backhaulS > 0 ? aheadShare * othersS : 0;
        return m_stored ? accessS + backhaulS
                        : std::max(service.accessS + accessS, service.backhaulS + backhaulS) -
                              std::max(service.accessS, service.backhaulS);
    }

    Prediction AtFixedRate() const
    {
        const bool poisson = m_snapshot.traffic.pattern == Traffic::Pattern::POISSON;
        Prediction prediction;
        prediction.model = !poisson
                               ? "synchronised batches"
                               : (m_fifo ? "M/G/1 first in, first out" : "M/G/1 processor sharing");
        FindBusiest(prediction);
        if (!prediction.unstable.empty())
        {
            return prediction;
        }
        double delayS = 0;
        for (uint32_t user : m_served)
        {
            const double rateBps = m_links.users[user].fetched.leastBps * m_links.payloadShare;
            const double servers =
                m_stored
                    ? 1
                    : std::max(1.0, m_links.groupRateBps[CellOf(user).backhaulGroup] / rateBps);
            for (const RequestClass& requests : CellOf(user).classes)
            {
                const Service service = Serve(user, requests);
                delayS += requests.probability *
                          (service.loneS + (poisson ? PoissonWaitS(user, service, servers)
                                                    : BatchWaitS(user, service)));
            }
        }
        const auto users = static_cast<double>(m_served.size());
        prediction.throughputBps = {users * m_snapshot.traffic.requestRate *
                                        m_snapshot.catalog.GetMeanRequestBits(),
                                    true};
        prediction.fileDelayS = {delayS / users, IsIdeal() && poisson && !m_missesOccur};
        return prediction;
    }

    const Snapshot& m_snapshot;
    PlannedLinks m_links;
    bool m_stored;
    bool m_fifo;
    std::vector<uint32_t> m_served;
    std::vector<Work> m_access;
    std::vector<Work> m_backhaul;
    std::vector<Work> m_buffer;
    double m_loneSumS{0};
    bool m_missesOccur{false};
};

} // namespace

Prediction
Predict(const Snapshot& snapshot, const Plan& plan)
{
    // The models pool a cell's backhaul, but a file's lane cannot borrow an idle one's rate.
    const auto isForOneFile = [](const RadioGrant& grant) { return grant.lane != DEFAULT_LANE; };
    if (std::any_of(plan.backhaul.begin(), plan.backhaul.end(), isForOneFile))
    {
        return {};
    }
    return Predictor(snapshot, plan).Predict();
}

} // namespace ns3::fiwi
