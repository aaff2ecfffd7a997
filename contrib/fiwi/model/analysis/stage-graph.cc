// SPDX-License-Identifier: GPL-2.0-only
#include "stage-graph.h"

#include "../problem/message.h"

#include <algorithm>
#include <map>
#include <set>

namespace ns3::fiwi
{

namespace
{

constexpr uint32_t NOWHERE = std::numeric_limits<uint32_t>::max();

void
ReadChain(const Snapshot& snapshot, const std::vector<Sender>& radios, StageGraph& graph)
{
    graph.senders = radios;
    for (size_t index = 0; !snapshot.backhaul && index < snapshot.feeders.size(); ++index)
    {
        const FeederState& feeder = snapshot.feeders[index];
        graph.senders.push_back({feeder.service, feeder.saturatedRateBps});
    }
    const auto origin = static_cast<uint32_t>(snapshot.cells.size());
    for (uint32_t index = 0; index < snapshot.cells.size(); ++index)
    {
        const CellState& cell = snapshot.cells[index];
        graph.stages.push_back({origin,
                                index,
                                snapshot.backhaul ? index : cell.feeder.value(),
                                cell.backhaulPropagationS,
                                cell.backhaulRoundTripS});
    }
}

void
ReadGraph(const GraphState& state, const std::vector<Sender>& radios, StageGraph& graph)
{
    for (const TransmitterState& transmitter : state.transmitters)
    {
        graph.senders.push_back(
            {transmitter.rates.service, transmitter.rates.saturatedRateBps, transmitter.loss});
    }
    std::map<std::pair<uint32_t, uint32_t>, size_t> unpaired;
    for (const HopState& hop : state.hops)
    {
        if (state.transmitters[hop.transmitter].planned)
        {
            graph.senders[hop.transmitter] = hop.to < radios.size() ? radios[hop.to] : Sender();
        }
        Stage stage{hop.from, hop.to, hop.transmitter, hop.propagationS, hop.roundTripS};
        if (const auto opposite = unpaired.extract({hop.to, hop.from}))
        {
            stage.creditSender = graph.stages[opposite.mapped()].sender;
            graph.stages[opposite.mapped()].creditSender = stage.sender;
        }
        else
        {
            unpaired[{hop.from, hop.to}] = graph.stages.size();
        }
        graph.stages.push_back(stage);
    }
}

} // namespace

void
StageGraph::ReadStages(const Snapshot& snapshot, const std::vector<Sender>& radios)
{
    const std::vector<HopState>& hops = snapshot.graph.hops;
    isChain = snapshot.IsChain() && std::all_of(hops.begin(), hops.end(), [](const HopState& hop) {
                  return hop.working;
              });
    isChain ? ReadChain(snapshot, radios, *this) : ReadGraph(snapshot.graph, radios, *this);
}

Way
StageGraph::MakeWay(Routes::Way hops, bool startsAtOrigin) const
{
    Way way{std::move(hops), startsAtOrigin};
    // A way that goes aside and back may cross one sender twice.
    std::map<uint32_t, double> crossings;
    for (uint32_t index : way.stages)
    {
        const Stage& stage = stages[index];
        const Sender& sender = senders[stage.sender];
        way.open = way.open && sender.service.peakRateBps > 0;
        way.contentBps = std::min(way.contentBps, sender.contentBps / ++crossings[stage.sender]);
        way.nominalBps = std::min(way.nominalBps, sender.GetNominalBps());
        way.roundTripS += stage.roundTripS;
        way.bitS +=
            1 / (sender.PromisesService() ? sender.service.rateBps : sender.GetNominalBps());
    }
    return way;
}

Way
StageGraph::AddDeadWay(uint32_t cell)
{
    stages.push_back({NOWHERE, cell, static_cast<uint32_t>(senders.size())});
    senders.emplace_back();
    return MakeWay({static_cast<uint32_t>(stages.size() - 1)}, false);
}

std::string
StageGraph::NameSender(const Snapshot& snapshot, uint32_t sender) const
{
    std::set<uint32_t> from;
    std::set<uint32_t> to;
    for (const Stage& stage : stages)
    {
        if (stage.sender == sender)
        {
            from.insert(stage.from);
            to.insert(stage.to);
        }
    }
    const auto name = [&](const std::set<uint32_t>& nodes) {
        const std::string first = NameNode(snapshot, *this, *nodes.begin());
        return nodes.size() > 1 ? Message(first, " and ", nodes.size() - 1, " more") : first;
    };
    if (from.count(NOWHERE) > 0)
    {
        return "the broken way from an origin to " + name(to);
    }
    if (isChain)
    {
        return Message(snapshot.backhaul ? "the backhaul link of cell " : "the feeder of PON ",
                       sender);
    }
    const LinkType type = snapshot.graph.transmitters[sender].type;
    const char* kind = type == LinkType::WIRE ? "wire" : (type == LinkType::PON ? "PON" : "radio");
    return Message("the ", kind, " from ", name(from), " to ", name(to));
}

std::string
NameNode(const Snapshot& snapshot, const StageGraph& graph, uint32_t node)
{
    return graph.isChain ? Message("cell ", node) : "'" + snapshot.graph.nodes[node].name + "'";
}

} // namespace ns3::fiwi
