// SPDX-License-Identifier: GPL-2.0-only
#include "graph-results.h"

#include "../../model/content/content-frames.h"
#include "../../model/content/server.h"
#include "../../model/link/address-key.h"
#include "../../model/problem/message.h"
#include "../../model/support/sim-time.h"
#include "../results/metric-catalog.h"

#include "ns3/fiwi-network.h"
#include "ns3/simulator.h"

#include <cmath>

namespace ns3::fiwi
{

namespace
{

const MetricDeclaration ORIGIN_METRICS(
    MetricGroup::MEASURED,
    {
        {"origin_requests",
         "Requests to origins",
         Unit::NONE,
         "Requests that no cache on their way answered in full"},
        {"origin_bytes",
         "Bytes from origins",
         Unit::BYTES,
         "Content that the origins sent, for users and for cache updates"},
        {"unserved_requests",
         "Unserved requests",
         Unit::NONE,
         "Requests that were left with no way to any copy of their file",
         false},
    });

ResultTable&
LinksOf(OptimizerResult& result)
{
    const auto own = result.tables.find("links");
    const bool taken = own != result.tables.end() && own->second.texts.empty();
    return result.tables[taken ? SPARE_LINKS_TABLE : "links"];
}

/// What has left one node for one neighbour.
struct LinkTotals
{
    struct Waits
    {
        double ticks{0};
        double weight{0};
    };

    uint64_t contentBytes{0};
    uint64_t sentBytes{0};
    int64_t busyTicks{0};
    Waits content;  ///< of timed packets, since a train's wait says nothing of a packet's
    Waits messages; ///< requests and the like
};

/// Listens to one device, which may send to many neighbours.
struct SenderMeter
{
    void OnSent(const Frame& frame)
    {
        LinkTotals* link = links.Find(AddressKey(frame.destination));
        if (link == nullptr || frame.ordinary)
        {
            return;
        }
        const int64_t startTick = frame.hop.started.GetTimeStep();
        link->sentBytes += frame.bytes;
        link->busyTicks += Simulator::Now().GetTimeStep() - std::max(startTick, fromTick);
        // Messages other than content have no flow.
        const bool isContent = frame.flow != 0;
        link->contentBytes += isContent ? ContentBytesOf(frame, transport) : 0;
        LinkTotals::Waits& waits = isContent ? link->content : link->messages;
        const double weight = isContent ? frame.timedWeight : 1;
        waits.ticks += weight * static_cast<double>(startTick - frame.hop.enqueued.GetTimeStep());
        waits.weight += weight;
    }

    Transport transport;
    int64_t fromTick{0};
    KeyTable<LinkTotals*> links{};
};

struct NodeTotals
{
    explicit NodeTotals(const Server& server)
        : requests(static_cast<double>(server.requests)),
          hits(static_cast<double>(server.hits)),
          suppliedBytes(static_cast<double>(server.suppliedBytes))
    {
        const auto power = server.node->GetObject<PowerModel>();
        energyJ = power ? power->GetEnergy().GetTotalJ() : NAN;
    }

    double requests;
    double hits;
    double suppliedBytes;
    double energyJ;
};

class GraphMeter
{
  public:
    explicit GraphMeter(const Network& network)
        : m_service(network.GetService()),
          m_router(Router::Of(*m_service)),
          m_graph(m_router.Describe()),
          m_links(m_graph.hops.size())
    {
    }

    const GraphState& GetGraph() const
    {
        return m_graph;
    }

    void Begin()
    {
        m_start = Simulator::Now();
        for (const Server* server : m_router.GetServers())
        {
            m_atStart.emplace_back(*server);
        }
        for (size_t index = 0; index < m_links.size(); ++index)
        {
            const LiveHop& hop = m_router.GetHops()[index];
            const auto [sender, fresh] = m_senders.try_emplace(
                PeekPointer(hop.supplyDevice),
                SenderMeter{m_service->GetTransport(), m_start.GetTimeStep()});
            sender->second.links.Set(AddressKey(hop.supplyTo), &m_links[index]);
            if (fresh)
            {
                hop.supplyDevice->TraceConnectWithoutContext(
                    "Tx",
                    MakeCallback(&SenderMeter::OnSent, &sender->second));
            }
        }
    }

    bool HasBegun() const
    {
        return !m_atStart.empty();
    }

    void AddNodes(ResultTable& table, Metrics& metrics) const
    {
        table.columns.insert(table.columns.end(),
                             {"requests",
                              "hits",
                              "misses",
                              "unserved_requests",
                              "supplied_bytes",
                              "cached_bytes",
                              "energy_j"});
        for (const Server* server : m_router.GetServers())
        {
            const NodeTotals now(*server);
            const NodeTotals& then = m_atStart[server->index];
            const double requests = now.requests - then.requests;
            const double hits = now.hits - then.hits;
            const double bytes = now.suppliedBytes - then.suppliedBytes;
            const auto unserved = static_cast<double>(server->CountStranded());
            std::vector<double>& row = table.rows[server->index];
            row.insert(row.end(),
                       {requests,
                        hits,
                        requests - hits,
                        unserved,
                        bytes,
                        server->cache ? static_cast<double>(server->cache->GetStoredBytes()) : NAN,
                        now.energyJ - then.energyJ});
            const bool isOrigin = server->role == NodeRole::ORIGIN;
            metrics["origin_requests"] += isOrigin ? requests : 0;
            metrics["origin_bytes"] += isOrigin ? bytes : 0;
            metrics["unserved_requests"] += unserved;
        }
    }

    void AddLinks(ResultTable& table) const
    {
        table.columns.insert(
            table.columns.end(),
            {"bytes", "sent_bytes", "utilization", "shared_utilization", "wait_mean_s"});
        std::map<Sender, double> sharedS;
        for (size_t hop = 0; hop < m_links.size(); ++hop)
        {
            sharedS[SenderOf(hop)] += GetBusyS(hop);
        }
        const double durationS = ToSeconds(Simulator::Now() - m_start);
        for (size_t hop = 0; hop < m_links.size(); ++hop)
        {
            const LinkTotals& link = m_links[hop];
            const LinkTotals::Waits& waits = link.contentBytes > 0 ? link.content : link.messages;
            table.rows[hop].insert(table.rows[hop].end(),
                                   {static_cast<double>(link.contentBytes),
                                    static_cast<double>(link.sentBytes),
                                    GetBusyS(hop) / durationS,
                                    sharedS[SenderOf(hop)] / durationS,
                                    waits.ticks / waits.weight / TicksPerSecond()});
        }
    }

  private:
    /// What hops share: the upstream of a PON, named by its OLT, or else a transmitter.
    using Sender = std::pair<const LinkNetDevice*, uint32_t>;

    bool IsUpstream(size_t index) const
    {
        const LiveHop& hop = m_router.GetHops()[index];
        return hop.type == LinkType::PON && hop.supplyDevice == hop.spoke;
    }

    Sender SenderOf(size_t index) const
    {
        const LiveHop& hop = m_router.GetHops()[index];
        // Each receiver of a radio hop has subcarriers of its own.
        return IsUpstream(index)             ? Sender(PeekPointer(Opposite(index).supplyDevice), 0)
               : hop.type == LinkType::RADIO ? Sender(PeekPointer(hop.supplyDevice), index)
                                             : Sender(nullptr, m_graph.hops[index].transmitter);
    }

    /// The two directions of a link stand side by side.
    const LiveHop& Opposite(size_t index) const
    {
        return m_router.GetHops()[index ^ 1];
    }

    double GetBusyS(size_t index) const
    {
        // An upstream frame may be spread over many bursts, with others' bursts in between.
        return IsUpstream(index) ? 8 * static_cast<double>(m_links[index].sentBytes) /
                                       Opposite(index).supplyDevice->GetReceiveRateBps(DEFAULT_LANE)
                                 : static_cast<double>(m_links[index].busyTicks) / TicksPerSecond();
    }

    Ptr<ContentService> m_service;
    Router& m_router;
    GraphState m_graph;
    std::vector<LinkTotals> m_links; ///< by hop
    std::map<const LinkNetDevice*, SenderMeter> m_senders;
    std::vector<NodeTotals> m_atStart; ///< empty during the warm-up
    Time m_start;
};

std::vector<Vector>
ListPositions(const Deployment& deployment)
{
    std::vector<Vector> positions;
    for (const auto* sites : {&deployment.cells, &deployment.relays})
    {
        for (const CellSite& site : *sites)
        {
            positions.push_back(site.position);
        }
    }
    for (const OriginSite& origin : deployment.origins)
    {
        positions.push_back(origin.position);
    }
    positions.push_back(deployment.origin);
    return positions;
}

} // namespace

void
AddGraphTables(const Deployment& deployment,
               const GraphRemarks& remarks,
               const GraphState& graph,
               OptimizerResult& result)
{
    const std::vector<Vector> positions = ListPositions(deployment);
    ResultTable nodes{{"name", "role", "x_m", "y_m", "storage_bytes"}, {}};
    for (const NodeState& node : graph.nodes)
    {
        const Vector at = remarks.unplaced.count(node.name) > 0 ? Vector(NAN, NAN, NAN)
                                                                : positions.at(nodes.rows.size());
        nodes.texts["name"].push_back(node.name);
        nodes.texts["role"].emplace_back(
            std::array{"cell", "relay", "origin"}.at(static_cast<size_t>(node.role)));
        nodes.rows.push_back(
            {NAN, NAN, at.x, at.y, node.role == NodeRole::ORIGIN ? NAN : node.storageBits / 8});
    }
    result.tables["nodes"] = std::move(nodes);

    ResultTable links{{"from", "to", "type", "capacity_bps", "propagation_s"}, {}};
    for (const HopState& hop : graph.hops)
    {
        const TransmitterState& sender = graph.transmitters[hop.transmitter];
        links.texts["from"].push_back(graph.nodes[hop.from].name);
        links.texts["to"].push_back(graph.nodes[hop.to].name);
        links.texts["type"].emplace_back(
            std::array{"wire", "pon", "radio"}.at(static_cast<size_t>(sender.type)));
        links.rows.push_back({NAN,
                              NAN,
                              NAN,
                              sender.planned ? NAN : sender.rates.saturatedRateBps,
                              hop.propagationS});
    }
    LinksOf(result) = std::move(links);
}

System::Measurement
WatchGraph(const Deployment& deployment,
           const GraphRemarks& remarks,
           const Network& network,
           double warmupS)
{
    const auto meter = std::make_shared<GraphMeter>(network);
    if (Seconds(warmupS).IsZero())
    {
        meter->Begin();
    }
    else
    {
        Simulator::Schedule(Seconds(warmupS), &GraphMeter::Begin, meter.get());
    }
    return [&deployment, &remarks, meter](OptimizerResult& result) {
        if (!meter->HasBegun())
        {
            return;
        }
        AddGraphTables(deployment, remarks, meter->GetGraph(), result);
        meter->AddNodes(result.tables["nodes"], result.metrics);
        meter->AddLinks(LinksOf(result));
        if (const double unserved = result.metrics["unserved_requests"]; unserved > 0)
        {
            result.warnings.push_back(
                {"unserved requests",
                 {"unserved_requests", "throughput_bps", "hit_ratio", "*file_delay_*"},
                 Message(FormatNumber(unserved),
                         " requests were left with no way to any copy of their file. The delays "
                         "leave them out, and a user who waits for one asks for no more.")});
        }
    };
}

} // namespace ns3::fiwi
