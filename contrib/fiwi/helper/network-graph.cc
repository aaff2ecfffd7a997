// SPDX-License-Identifier: GPL-2.0-only
// The part of Network that installs the servers of all nodes, and the links between them.
#include "../model/content/server.h"
#include "../model/problem/message.h"
#include "../model/support/choices.h"
#include "../model/support/streams.h"
#include "fiwi-content-helpers.h"
#include "fiwi-network.h"
#include "graph-sites.h"
#include "link-installer.h"

#include "ns3/fiwi-error.h"

#include <algorithm>

namespace ns3::fiwi
{

void
Network::InstallServers(const GraphSites& graph, const std::vector<Ptr<Node>>& nodes)
{
    const auto install = [&](uint32_t index, NodeRole role) {
        const auto application = ServerHelper(m_service).Install(nodes[index], role).Get(0);
        Router::Of(*m_service).FindAt(*nodes[index])->name = graph.names[index];
        return application;
    };
    for (uint32_t index = m_cells.size() + m_relays.size(); index < nodes.size(); ++index)
    {
        const auto origin = DynamicCast<OriginApplication>(install(index, NodeRole::ORIGIN));
        m_origin = m_origin ? m_origin : origin;
    }
    for (uint32_t index = 0; index < m_cells.size() + m_relays.size(); ++index)
    {
        const bool isCell = index < m_cells.size();
        Cell& cell = isCell ? m_cells[index] : m_relays[index - m_cells.size()];
        cell.proxy = DynamicCast<ProxyApplication>(
            install(index, isCell ? NodeRole::CELL : NodeRole::RELAY));
        if (isCell)
        {
            ClientHelper(m_service).Install(NetDeviceContainer(cell.access));
        }
    }
}

void
Network::InstallLinks(const Deployment& deployment,
                      const GraphSites& graph,
                      const std::vector<Ptr<Node>>& nodes)
{
    int64_t stream = streams::RADIO_HOPS;
    for (const LinkSite& link : graph.links)
    {
        const Ptr<Node>& from = nodes[graph.indexOf.at(link.from)];
        NodeContainer to;
        std::vector<double> fibreM;
        for (const std::string& name : link.to)
        {
            const uint32_t index = graph.indexOf.at(name);
            to.Add(nodes[index]);
            const size_t relay = index - m_cells.size();
            const CellSite site =
                index < m_cells.size()
                    ? deployment.cells[index]
                    : (relay < m_relays.size() ? deployment.relays[relay] : CellSite());
            fibreM.push_back(link.fibreM.value_or(site.fibreM));
        }
        try
        {
            if (link.type == LinkType::WIRE)
            {
                InstallWire(link, from, to.Get(0), m_service);
            }
            else if (link.type == LinkType::PON)
            {
                InstallPon(link, deployment, from, to, fibreM, m_service);
            }
            else
            {
                InstallRadioHop(link, deployment, from, to, stream, *m_service);
                stream += streams::PER_RADIO_HOP;
            }
            // A PON checks that its settings fit each other when it is first asked for a figure.
            if (!link.describedAt.empty())
            {
                Router::Of(*m_service).GetHops().back().GetRoundTripS();
            }
        }
        catch (const InputError& unfit)
        {
            RefuseSite(link.describedAt, unfit.what());
        }
    }
}

void
Network::FindBackhauls(const Deployment& deployment)
{
    const auto strategy = RoutingStrategy::Create(deployment.routing);
    SetUnlessOverridden(strategy, "Copies", ChoiceValue(choices::Copyings(), deployment.copies));
    m_service->SetRouting(strategy);

    Router& router = Router::Of(*m_service);
    for (const LiveHop& hop : router.GetHops())
    {
        const auto& devices = m_originDevices;
        if (hop.supplier->role == NodeRole::ORIGIN &&
            std::find(devices.rbegin(), devices.rend(), hop.supplyDevice) == devices.rend())
        {
            m_originDevices.push_back(hop.supplyDevice);
        }
    }
    for (uint32_t index = 0; index < m_cells.size() + m_relays.size(); ++index)
    {
        const Server& server = *router.GetServers()[index];
        const auto way = router.FindWayToOrigin(server);
        const bool downstream = way && way->front()->spoke->GetNode() == server.node;
        if (index >= m_cells.size())
        {
            m_relays[index - m_cells.size()].backhaul = downstream ? way->front()->spoke : nullptr;
            continue;
        }
        if (!downstream)
        {
            RefuseSite(deployment.cells[index].describedAt,
                       Message("the cell '",
                               server.name,
                               way ? "' reaches its origin only against the direction of a PON or "
                                     "radio link; are `from` and `to` swapped?"
                                   : "' has no way to an origin"));
        }
        m_cells[index].backhaul = way->front()->spoke;
    }
    // The devices' attributes may still change, so the ways are found anew when packets need them.
    router.ForgetWays();
}

} // namespace ns3::fiwi
