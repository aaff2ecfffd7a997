// SPDX-License-Identifier: GPL-2.0-only
#include "graph-sites.h"

#include "../model/pon/fibre.h"
#include "../model/problem/input-limits.h"
#include "../model/problem/message.h"
#include "fiwi-links.h"

#include "ns3/fiwi-error.h"

#include <algorithm>
#include <cmath>
#include <set>

namespace ns3::fiwi
{

namespace
{

std::string
NameOfCell(const Deployment& deployment, size_t cell)
{
    const std::string& name = deployment.cells[cell].name;
    return name.empty() ? Message("cell", cell) : name;
}

void
CheckLink(const LinkSite& link, const GraphSites& graph)
{
    const auto refuse = [&](const std::string& cause) {
        RefuseSite(link.describedAt, Message("the link from '", link.from, "' ", cause));
    };
    std::set<std::string> ends;
    std::vector<std::string> names = link.to;
    names.push_back(link.from);
    for (const std::string& name : names)
    {
        if (graph.indexOf.count(name) == 0)
        {
            refuse(Message("names the node '", name, "', but there is none of that name"));
        }
        if (!ends.insert(name).second)
        {
            refuse(Message("has '", name, "' at two of its ends"));
        }
    }
    const bool wire = link.type == LinkType::WIRE;
    if (link.to.empty() || (wire && link.to.size() > 1))
    {
        refuse(wire ? "is a wire, and needs one node to go to" : "needs nodes to go to");
    }
    if (wire && !(link.rateBps >= 1 && link.rateBps <= 1e15))
    {
        refuse("needs a rate, from 1bps to 1000Tbps");
    }
    if (!(link.delayS >= 0 && link.delayS <= limits::WIRE_DELAY_S) || (!wire && link.delayS > 0))
    {
        refuse(wire ? Message("needs a delay from 0 to ", limits::WIRE_DELAY_S, " s")
                    : "is no wire, so its length gives its delay");
    }
    if (!(link.loss >= 0 && link.loss <= limits::LOSS) ||
        (link.type == LinkType::RADIO && link.loss > 0))
    {
        refuse(link.type == LinkType::RADIO ? "is a radio hop, which loses no packet"
                                            : Message("needs a loss from 0 to ", limits::LOSS));
    }
}

void
CheckSize(const Deployment& deployment, const GraphSites& graph)
{
    size_t pairs = 0;
    for (const LinkSite& link : graph.links)
    {
        pairs += link.to.size();
    }
    if (graph.names.size() > limits::NODES || pairs > limits::LINKS)
    {
        RefuseSite(graph.links.back().describedAt,
                   Message("the network has ",
                           graph.names.size(),
                           " nodes and ",
                           pairs,
                           " links; at most ",
                           limits::NODES,
                           " and ",
                           limits::LINKS,
                           " are possible"));
    }
    if (deployment.routing != "path" && graph.names.size() > limits::SIDEWAYS_NODES)
    {
        RefuseSite(graph.links.back().describedAt,
                   Message("routing: only `path` can serve more than ",
                           limits::SIDEWAYS_NODES,
                           " nodes, and the network has ",
                           graph.names.size()));
    }
}

} // namespace

void
RefuseSite(const std::string& describedAt, const std::string& cause)
{
    throw InputError(describedAt.empty() ? cause : describedAt + ": " + cause);
}

GraphSites::GraphSites(const Deployment& deployment)
    : origins(deployment.origins),
      links(deployment.links)
{
    if (origins.empty())
    {
        origins.push_back({"origin", deployment.origin});
    }
    const auto add = [&](const std::string& name, const std::string& describedAt) {
        if (name.empty() || !indexOf.emplace(name, names.size()).second)
        {
            RefuseSite(describedAt,
                       name.empty() ? "a node needs a name"
                                    : Message("two nodes are named '", name, "'"));
        }
        names.push_back(name);
    };
    std::vector<Vector> positions;
    for (size_t cell = 0; cell < deployment.cells.size(); ++cell)
    {
        add(NameOfCell(deployment, cell), deployment.cells[cell].describedAt);
        positions.push_back(deployment.cells[cell].position);
    }
    const std::vector<std::string> cellNames = names;
    for (const CellSite& relay : deployment.relays)
    {
        add(relay.name, relay.describedAt);
    }
    for (const OriginSite& origin : origins)
    {
        add(origin.name, origin.describedAt);
    }

    if (deployment.wirelessBackhaul && !links.empty())
    {
        RefuseSite(links.front().describedAt,
                   "a network with links of its own cannot have the scenario's wireless backhaul");
    }
    if (links.empty())
    {
        links = deployment.wirelessBackhaul
                    ? std::vector{MakeRadioHop(origins.front().name, cellNames)}
                    : ListTrees(deployment, origins.front().name);
    }
    if (deployment.neighbourBps > 0)
    {
        const auto wires = ListNeighbourWires(cellNames, positions, deployment.neighbourBps);
        links.insert(links.end(), wires.begin(), wires.end());
    }
    for (const LinkSite& link : links)
    {
        CheckLink(link, *this);
    }
    CheckSize(deployment, *this);
}

std::vector<LinkSite>
ListTrees(const Deployment& deployment, const std::string& head)
{
    std::map<uint32_t, std::vector<std::string>> trees;
    for (size_t cell = 0; cell < deployment.cells.size(); ++cell)
    {
        trees[deployment.cells[cell].tree].push_back(NameOfCell(deployment, cell));
    }
    std::vector<LinkSite> links;
    links.reserve(trees.size());
    for (auto& [tree, cells] : trees)
    {
        links.push_back(MakePon(head, std::move(cells)));
    }
    return links;
}

std::vector<LinkSite>
ListNeighbourWires(const std::vector<std::string>& names,
                   const std::vector<Vector>& positions,
                   double rateBps)
{
    const auto forEachPair = [&](const auto& visit) {
        for (size_t one = 0; one < positions.size(); ++one)
        {
            for (size_t other = one + 1; other < positions.size(); ++other)
            {
                visit(one, other, CalculateDistance(positions[one], positions[other]));
            }
        }
    };
    std::vector<double> reachM(positions.size(), UNLIMITED);
    forEachPair([&](size_t one, size_t other, double distanceM) {
        reachM[one] = std::min(reachM[one], 1.3 * distanceM);
        reachM[other] = std::min(reachM[other], 1.3 * distanceM);
    });
    std::vector<LinkSite> wires;
    forEachPair([&](size_t one, size_t other, double distanceM) {
        // Past the limit, the caller refuses the network.
        if (distanceM <= std::max(reachM[one], reachM[other]) && wires.size() <= limits::LINKS)
        {
            const double delayS = std::min(distanceM * FIBRE_S_PER_M, limits::WIRE_DELAY_S);
            wires.push_back(MakeWire(names[one], names[other], std::max(1.0, rateBps), delayS));
        }
    });
    return wires;
}

} // namespace ns3::fiwi
