// SPDX-License-Identifier: GPL-2.0-only
// docs/validation.md derives these models.
#include "fetch-queues.h"

#include <algorithm>
#include <boost/container/small_vector.hpp>
#include <boost/math/special_functions/gamma.hpp>
#include <cmath>

namespace ns3::fiwi
{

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
    // The wait is then below 1e-150, and Boost would overflow on the way to it.
    if (servers > 100 && load < 0.01)
    {
        return 0;
    }
    // Erlang's loss and delay formulas, continued to a fractional number of servers.
    servers = std::min(servers, 1e5);
    const double offered = servers * load;
    const double lost = boost::math::gamma_p_derivative(servers + 1, offered) /
                        boost::math::gamma_q(servers + 1, offered);
    return lost / (1 - load * (1 - lost)) / (servers * (1 - load));
}

FetchQueues::FetchQueues(const Snapshot& snapshot, const PlannedLinks& links, double rate)
    : m_links(links),
      m_rate(rate),
      m_stored(snapshot.transport.forwarding == Forwarding::STORE_AND_FORWARD),
      m_fifo(snapshot.transport.scheduling == Scheduling::FIFO),
      m_meanS(links.cells.size()),
      m_senderUsers(links.senders.size(), 0)
{
    std::vector<double> cellUsers(links.cells.size(), 0);
    for (const PlannedUser& user : links.users)
    {
        cellUsers[user.cell] += user.IsServed() ? 1 : 0;
    }
    for (size_t index = 0; index < links.cells.size(); ++index)
    {
        const PlannedCell& cell = links.cells[index];
        m_meanS[index][links.stages[cell.ways.front().stages.front()].sender] = 0;
        for (const RequestClass& requests : cell.classes)
        {
            links.ForEachStage(cell, requests, [&](size_t, const Stage& stage, double bits) {
                m_meanS[index][stage.sender] += requests.probability * GetTimeS(stage, bits);
            });
        }
        for (const auto& [sender, meanS] : m_meanS[index])
        {
            m_senderUsers[sender] += cellUsers[index];
        }
    }
    Load(std::vector<double>(links.cells.size(), 1));
}

double
FetchQueues::GetTimeS(const Stage& stage, double bits) const
{
    return bits / m_links.senders[stage.sender].contentBps;
}

void
FetchQueues::Load(const std::vector<double>& fetchedShare)
{
    m_fetchedShare = fetchedShare;
    senders.assign(m_links.senders.size(), {});
    buffers.assign(m_links.cells.size() + m_links.relays.size(), {});
    for (const PlannedUser& user : m_links.users)
    {
        const PlannedCell& cell = m_links.cells[user.cell];
        for (size_t index = 0; user.IsServed() && index < cell.classes.size(); ++index)
        {
            const RequestClass& requests = cell.classes[index];
            const double rate = m_rate * requests.probability * fetchedShare[user.cell];
            m_links.ForEachStage(
                cell,
                requests,
                [&](size_t position, const Stage& stage, double bits) {
                    senders[stage.sender].Add(rate, GetTimeS(stage, bits), requests.spread);
                    buffers[stage.to].Add(rate,
                                          m_links.GetBufferS(position, stage, bits),
                                          requests.spread);
                });
        }
    }
}

double
FetchQueues::GetWaitS(const PlannedUser& user, const RequestClass& requests) const
{
    const PlannedCell& cell = m_links.cells[user.cell];
    const Way& way = cell.ways[requests.way];
    const auto waitS = [&](const Work& work, double ownS, double servers, bool inOrder) {
        return ownS > 0 ? WaitFactor(work.load, servers) * servers *
                              (inOrder ? work.GetResidualS() : ownS)
                        : 0;
    };
    const double fetchBps = std::min(user.fetched.leastBps * m_links.payloadShare, way.contentBps);
    boost::container::small_vector<std::pair<double, double>, 8> waitsAndBps;
    double buffersS = 0;
    m_links.ForEachStage(cell, requests, [&](size_t position, const Stage& stage, double bits) {
        const double linkBps = m_links.senders[stage.sender].contentBps;
        const Work& work = senders[stage.sender];
        // Only the supplier sends the oldest transfer first. Relayed frames mix as they come.
        const bool inOrder = m_fifo && position + 1 == way.stages.size();
        const double servers = m_stored ? 1 : std::max(1.0, linkBps / fetchBps);
        waitsAndBps.emplace_back(waitS(work, GetTimeS(stage, bits), servers, inOrder),
                                 work.load * linkBps);
        buffersS += waitS(buffers[stage.to], m_links.GetBufferS(position, stage, bits), 1, m_fifo);
    });
    if (waitsAndBps.empty())
    {
        return 0;
    }
    // Under cut-through, traffic that has met at the worst link does not queue again. Another link
    // adds its wait for as much as it carries beyond that.
    const auto worst = std::max_element(waitsAndBps.begin(), waitsAndBps.end());
    double linksS = 0;
    for (auto link = waitsAndBps.begin(); link != waitsAndBps.end(); ++link)
    {
        const bool whole = m_stored || link == worst;
        const double share = link->second > worst->second ? 1 - worst->second / link->second : 0;
        linksS += whole ? link->first : (share > 0 ? share * link->first : 0);
    }
    return linksS + buffersS;
}

double
FetchQueues::GetLongestWaitS(const PlannedUser& user, const RequestClass& requests) const
{
    double waitS = 0;
    m_links.ForEachStage(m_links.cells[user.cell],
                         requests,
                         [&](size_t, const Stage& stage, double bits) {
                             waitS += (m_senderUsers[stage.sender] - 1) * GetTimeS(stage, bits);
                         });
    return waitS;
}

double
FetchQueues::GetBatchS(const PlannedUser& user,
                       const RequestClass& requests,
                       double burst,
                       double overlap) const
{
    const PlannedCell& cell = m_links.cells[user.cell];
    const size_t stages = cell.ways[requests.way].stages.size();
    double batchS = 0;
    m_links.ForEachStage(cell, requests, [&](size_t position, const Stage& stage, double bits) {
        const double ownS = m_meanS[user.cell].at(stage.sender) * m_fetchedShare[user.cell];
        const double othersS = std::max(0.0, burst * senders[stage.sender].load / m_rate - ownS);
        const bool inOrder = m_fifo && position + 1 == stages;
        const double stageS = GetTimeS(stage, bits) + (inOrder ? 0.5 : overlap) * othersS;
        batchS = m_stored ? batchS + stageS : std::max(batchS, stageS);
    });
    return batchS;
}

} // namespace ns3::fiwi
