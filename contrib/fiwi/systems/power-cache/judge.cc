// SPDX-License-Identifier: GPL-2.0-only
#include "judge.h"

#include "../../model/analysis/spectral-efficiency.h"
#include "../../model/problem/message.h"
#include "../../model/solver/link-sharing.h"
#include "problem.h"

#include <algorithm>
#include <iomanip>

namespace ns3::fiwi::powercache
{

namespace
{

/// Goes through a plan node by node.
class Hearing
{
  public:
    explicit Hearing(const Snapshot& snapshot)
        : m_snapshot(snapshot),
          m_scales(snapshot.catalog),
          m_lastHolder(snapshot.catalog.GetCount(), UINT32_MAX),
          m_heldShare(snapshot.users.size(), 0.0),
          m_contents(snapshot.cells.size() + snapshot.relays.size())
    {
    }

    void HearCell(uint32_t index, const CellPlan& plan)
    {
        const CellState& cell = m_snapshot.cells[index];
        const Holding holding = HearCache(index, plan.cached);
        double rateBps = 0;
        double radiatedW = 0;
        double subchannels = 0;
        for (const RadioGrant& grant : plan.access)
        {
            if (grant.powerW != 0 && IsSound(index, grant))
            {
                const PathState& path = m_snapshot.users[grant.receiver].GetPath(index);
                rateBps += grant.share * m_snapshot.access.subcarrierHz *
                           InstantEfficiency(grant.powerW * path.GetSnrPerW(0));
                radiatedW += grant.share * grant.powerW;
                subchannels += grant.share;
                m_heldShare[grant.receiver] += grant.share;
            }
        }
        const double spentW = cell.amplifierFactor * radiatedW + cell.cacheWPerBit * holding.bits;
        Limit("too many subchannels: cell ", index, subchannels, m_snapshot.access.subcarriers, "");
        Limit("storage exceeded: cell ", index, holding.bits, cell.storageBits, " bits");
        Limit("power budget exceeded: cell ", index, spentW, cell.powerW, " W");
        if (!cell.working && rateBps > 0)
        {
            Break("cell ", index, " has failed but transmits");
        }
        m_ratesBps.push_back(rateBps);
        m_feederFlows.push_back({{{cell.feeder.value_or(0), holding.miss}}});
    }

    void HearRelay(uint32_t node, const CellPlan& plan)
    {
        const CellState& relay = m_snapshot.GetStore(node);
        const std::string name = NameNode(node);
        const double bits = HearCache(node, plan.cached).bits;
        Limit("storage exceeded: ", name, bits, relay.storageBits, " bits");
        Limit("power budget exceeded: ", name, relay.cacheWPerBit * bits, relay.powerW, " W");
        if (!plan.access.empty())
        {
            Break(name, " has no users but transmits");
        }
    }

    Verdict Conclude(bool byFeeder)
    {
        for (size_t user = 0; user < m_heldShare.size(); ++user)
        {
            Limit("too many subchannels: user ", user, m_heldShare[user], 1, "");
        }
        byFeeder ? HearFeeders() : HearTransmitters();
        return m_verdict;
    }

  private:
    void HearFeeders()
    {
        m_verdict.objective = SumSuppliedBps(m_feederFlows, m_ratesBps);
        const auto loadsBps = SumLoadsBps(m_feederFlows, m_ratesBps, m_snapshot.feeders.size());
        for (size_t feeder = 0; feeder < loadsBps.size(); ++feeder)
        {
            const double capacityBps = m_snapshot.feeders[feeder].contentRateBps;
            const double loadBps = loadsBps[feeder] - ROUNDING_BPS;
            Limit("backhaul exceeded: feeder ", feeder, loadBps, capacityBps, " bit/s");
        }
    }

    void HearTransmitters()
    {
        const Supply supply(m_snapshot);
        const std::vector<CellFlow> flows = supply.FindFlows(m_contents);
        m_verdict.objective = SumSuppliedBps(flows, m_ratesBps);
        const std::vector<double> capacitiesBps = supply.GetCapacitiesBps();
        const std::vector<double> loadsBps = SumLoadsBps(flows, m_ratesBps, capacitiesBps.size());
        const GraphState& graph = m_snapshot.graph;
        std::vector<std::vector<const HopState*>> hops(loadsBps.size());
        for (const HopState& hop : graph.hops)
        {
            hops[hop.transmitter].push_back(&hop);
        }
        for (size_t link = 0; link < loadsBps.size(); ++link)
        {
            if (loadsBps[link] > capacitiesBps[link])
            {
                const std::string ends = Message(graph.nodes[hops[link][0]->from].name,
                                                 " to ",
                                                 graph.nodes[hops[link][0]->to].name,
                                                 hops[link].size() > 1 ? " and others" : "");
                const double loadBps = loadsBps[link] - ROUNDING_BPS;
                Limit("backhaul exceeded: the link from ",
                      ends,
                      loadBps,
                      capacitiesBps[link],
                      " bit/s");
            }
        }
    }

    std::string NameNode(uint32_t node) const
    {
        return node < m_snapshot.cells.size() ? Message("cell ", node)
                                              : "relay " + m_snapshot.graph.nodes[node].name;
    }

    Holding HearCache(uint32_t node, const std::vector<CachedFile>& cached)
    {
        std::vector<CachedFile>& counted = m_contents[node];
        counted.reserve(cached.size());
        for (const CachedFile& held : cached)
        {
            if (held.file >= m_lastHolder.size())
            {
                Break("no such file: ", NameNode(node), " caches file ", held.file);
                continue;
            }
            if (m_lastHolder[held.file] == node)
            {
                Break("a file is cached twice: file ", held.file, " in ", NameNode(node));
                continue;
            }
            if (held.fraction != 1)
            {
                Break("files are cached whole: ", NameNode(node), " has part of file ", held.file);
            }
            m_lastHolder[held.file] = node;
            counted.push_back(held);
        }
        return m_scales.Weigh(counted);
    }

    bool IsSound(uint32_t cell, const RadioGrant& grant)
    {
        const uint32_t user = grant.receiver;
        if (user >= m_snapshot.users.size() || m_snapshot.users[user].cell != cell)
        {
            Break("cell ", cell, " serves user ", user, ", who is not one of its own");
            return false;
        }
        if (!(grant.powerW >= 0 && grant.share >= 0))
        {
            Break("negative power or time: cell ", cell, " gives it to user ", user);
            return false;
        }
        return true;
    }

    template <typename Name>
    void Limit(const char* what, const Name& name, double used, double most, const char* unit)
    {
        if (!(used <= most * CONSTRAINT_SLACK))
        {
            Break(what, name, " takes ", std::setprecision(8), used, " of ", most, unit);
        }
    }

    template <typename... Parts>
    void Break(const Parts&... parts)
    {
        m_verdict.broken.push_back(Message(parts...));
    }

    const Snapshot& m_snapshot;
    Scales m_scales;
    std::vector<uint32_t> m_lastHolder;  ///< per file, the last node seen to cache it
    std::vector<double> m_heldShare;     ///< per user, its subchannels
    Contents m_contents;                 ///< without what cannot be
    std::vector<double> m_ratesBps;      ///< per cell
    std::vector<CellFlow> m_feederFlows; ///< per cell, if its feeder carried all its misses
    Verdict m_verdict;
};

} // namespace

Verdict
Judge(const Snapshot& snapshot, const Plan& plan)
{
    const bool byFeeder = SplitsByFeeder(snapshot);
    RequireFit(byFeeder ? WhyUnfit(snapshot) : WhyNoGraphProblem(snapshot));
    if (!plan.relays.empty() && plan.relays.size() != snapshot.relays.size())
    {
        return {
            0,
            {Message("the plan has ", plan.relays.size(), " relays of ", snapshot.relays.size())}};
    }
    if (plan.cells.size() != snapshot.cells.size())
    {
        return {0,
                {Message("the plan has ", plan.cells.size(), " cells of ", snapshot.cells.size())}};
    }
    Hearing hearing(snapshot);
    for (uint32_t cell = 0; cell < plan.cells.size(); ++cell)
    {
        hearing.HearCell(cell, plan.cells[cell]);
    }
    for (uint32_t relay = 0; relay < snapshot.relays.size(); ++relay)
    {
        hearing.HearRelay(plan.cells.size() + relay,
                          plan.relays.empty() ? CellPlan{snapshot.relays[relay].cached, {}, {}}
                                              : plan.relays[relay]);
    }
    return hearing.Conclude(byFeeder);
}

} // namespace ns3::fiwi::powercache
