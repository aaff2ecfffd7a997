// SPDX-License-Identifier: GPL-2.0-only
// Turns a GraphML backbone, as the Internet Topology Zoo has them, into a network.
#include "../../../model/io/comma-list.h"
#include "../../../model/io/unicode.h"
#include "../../../model/pon/fibre.h"
#include "../../../model/problem/message.h"
#include "../../settings/setting.h"
#include "own-network.h"
#include "sites.h"

#include "ns3/fiwi-links.h"

#include <algorithm>
#include <cmath>

namespace ns3::fiwi
{

namespace
{

class BackboneBuilder
{
  public:
    BackboneBuilder(const Settings& settings, const std::string& path, const Graphml& graph)
        : m_settings(settings),
          m_path(path),
          m_graph(graph),
          m_neighbours(graph.nodes.size())
    {
    }

    OwnNetwork Build()
    {
        NameNodes();
        for (const GraphmlItem& edge : m_graph.edges)
        {
            if (edge.source != edge.target)
            {
                m_neighbours[edge.source].insert(edge.target);
                m_neighbours[edge.target].insert(edge.source);
            }
        }
        LocateNodes();
        AddWires();
        const Nodes origins = m_settings.Has("originAt") ? FindNodes("originAt") : ChooseOrigin();
        const Nodes heads = m_settings.Has("ponAt") ? FindNodes("ponAt") : ChooseHeads(origins);
        m_network.centre = m_places[heads.front()];
        AddRelays(heads);
        AddOrigins(origins);
        AddPons(heads);
        m_network.notes.push_back(Message("Origins attach at ",
                                          ListNames(origins),
                                          ", and PONs at ",
                                          ListNames(heads),
                                          "; see originAt and ponAt."));
        return std::move(m_network);
    }

  private:
    using Nodes = std::vector<uint32_t>;

    std::string Where(const GraphmlItem& item) const
    {
        return Message(m_path, ":", item.line);
    }

    std::optional<double> FindNumber(const GraphmlItem& item, const Setting& check) const
    {
        const auto text = item.data.find(Lowered(check.name));
        try
        {
            return text == item.data.end()
                       ? std::nullopt
                       : std::optional(ParseQuantity(check.Parse(text->second), check.unit));
        }
        catch (const InputError& error)
        {
            throw InputError(Message(Where(item), ": ", error.what()));
        }
    }

    std::string ListNames(const Nodes& nodes) const
    {
        const size_t most = 8;
        std::vector<std::string> names;
        for (size_t index = 0; index < std::min(nodes.size(), most); ++index)
        {
            names.push_back(m_names[nodes[index]]);
        }
        return Join(names) +
               (nodes.size() > most ? Message(" and ", nodes.size() - most, " more") : "");
    }

    /// A node's name is its label, without the commas that part the names in an option.
    void NameNodes()
    {
        std::multiset<std::string> labels;
        for (const GraphmlItem& node : m_graph.nodes)
        {
            std::string label = node.data.count("label") > 0 ? node.data.at("label") : node.id;
            label.erase(std::remove(label.begin(), label.end(), ','), label.end());
            m_names.push_back(*labels.emplace(Trimmed(FoldLookalikes(label))));
        }
        const auto isGenerated = [](std::string_view name) {
            const std::string_view stem = name.substr(0, name.find_last_not_of("0123456789") + 1);
            return stem == "origin" || stem == "cell";
        };
        for (size_t node = 0; node < m_names.size(); ++node)
        {
            std::string& name = m_names[node];
            const bool isTaken = name.empty() || isGenerated(name) ||
                                 std::next(labels.lower_bound(name)) != labels.upper_bound(name);
            name += isTaken ? "#" + m_graph.nodes[node].id : "";
        }
    }

    /// The mean place of a node's neighbours, as far as they have one.
    std::optional<GeoPoint> FindMidst(uint32_t node) const
    {
        std::optional<GeoPoint> midst;
        double count = 0;
        for (const uint32_t neighbour : m_neighbours[node])
        {
            if (const std::optional<GeoPoint>& place = m_places[neighbour])
            {
                GeoPoint mean = midst.value_or(*place);
                ++count;
                mean.latitudeDeg += (place->latitudeDeg - mean.latitudeDeg) / count;
                mean.longitudeDeg +=
                    std::remainder(place->longitudeDeg - mean.longitudeDeg, 360) / count;
                midst = mean;
            }
        }
        return midst;
    }

    void LocateNodes()
    {
        Nodes unknown;
        for (const GraphmlItem& node : m_graph.nodes)
        {
            const auto latitude = FindNumber(node, Setting::Number("Latitude", "", -90, 90));
            const auto longitude = FindNumber(node, Setting::Number("Longitude", "", -180, 360));
            if (!latitude || !longitude)
            {
                unknown.push_back(m_places.size());
            }
            m_places.push_back(latitude && longitude
                                   ? std::optional(GeoPoint{*latitude, *longitude})
                                   : std::nullopt);
        }
        // Such nodes may be each other's neighbours, so their places settle in rounds.
        for (int round = 0; round < 200; ++round)
        {
            for (const uint32_t node : unknown)
            {
                m_places[node] = FindMidst(node);
            }
        }
        if (unknown.size() == m_places.size())
        {
            m_network.notes.emplace_back(
                "No node of the network has a Latitude and Longitude, so its edges have no delay.");
        }
        else if (!unknown.empty())
        {
            m_network.notes.push_back("Nodes without coordinates are put amid their neighbours, "
                                      "so their edges' delays are guesses: " +
                                      ListNames(unknown) + ".");
        }
    }

    double ReadRateBps(const GraphmlItem& edge) const
    {
        const double rateBps =
            FindNumber(edge, Setting::Quantity("LinkSpeedRaw", "", Unit::BITS_PER_SECOND, 0, 1e15))
                .value_or(0);
        FIWI_REFUSE_IF(rateBps == 0 && !m_settings.Has("linkRate"),
                       Where(edge)
                           << ": the edge from " << Cite(m_names[edge.source]) << " to "
                           << Cite(m_names[edge.target])
                           << " has no rate (LinkSpeedRaw); give --linkRate for such edges");
        return rateBps > 0 ? rateBps : m_settings.GetNumber("linkRate");
    }

    /// All edges between two nodes become one wire.
    void AddWires()
    {
        struct Bundle
        {
            const GraphmlItem* first;
            std::array<double, 2> rateBps{}; ///< in each direction
        };

        std::map<std::pair<uint32_t, uint32_t>, Bundle> bundles;
        size_t merged = 0;
        for (const GraphmlItem& edge : m_graph.edges)
        {
            if (edge.source != edge.target)
            {
                const auto [entry, fresh] =
                    bundles.try_emplace(std::minmax(edge.source, edge.target), Bundle{&edge});
                const size_t along = edge.source < edge.target ? 0 : 1;
                entry->second.rateBps[along] += ReadRateBps(edge);
                entry->second.rateBps[1 - along] += edge.directed ? 0 : ReadRateBps(edge);
                merged += fresh ? 0 : 1;
            }
        }
        for (const auto& [ends, bundle] : bundles)
        {
            const auto [lesser, greater] = std::minmax(bundle.rateBps[0], bundle.rateBps[1]);
            const auto& one = m_places[ends.first];
            const auto& other = m_places[ends.second];
            m_network.links.push_back(
                MakeWire(m_names[ends.first],
                         m_names[ends.second],
                         lesser > 0 ? lesser : greater,
                         one && other ? GreatCircleM(*one, *other) * FIBRE_S_PER_M : 0));
            m_network.links.back().describedAt = Where(*bundle.first);
        }
        if (merged > 0)
        {
            m_network.notes.emplace_back(
                "Parallel edges are one wire, with the sum of their rates.");
        }
    }

    Nodes FindNodes(const std::string& setting) const
    {
        Nodes nodes;
        for (const std::string& item : SplitCommaList(m_settings.GetText(setting)))
        {
            const std::string name(Trimmed(FoldLookalikes(item)));
            const uint32_t node = std::find(m_names.begin(), m_names.end(), name) - m_names.begin();
            if (node == m_names.size())
            {
                std::vector<std::string> namesakes;
                std::copy_if(
                    m_names.begin(),
                    m_names.end(),
                    std::back_inserter(namesakes),
                    [&](const std::string& known) { return HasPrefix(known, name + "#"); });
                throw InputError(Message(setting,
                                         ": no node of ",
                                         m_path,
                                         " is named ",
                                         Cite(name),
                                         namesakes.empty() ? SuggestNearest(name, m_names)
                                                           : "; give " + Join(namesakes, " or ")));
            }
            FIWI_REFUSE_IF(std::count(nodes.begin(), nodes.end(), node) > 0,
                           setting << ": " << Cite(name) << " stands twice; keep one");
            nodes.push_back(node);
        }
        return nodes;
    }

    Nodes ChooseOrigin() const
    {
        const auto most =
            std::max_element(m_neighbours.begin(),
                             m_neighbours.end(),
                             [](const auto& a, const auto& b) { return a.size() < b.size(); });
        return {static_cast<uint32_t>(most - m_neighbours.begin())};
    }

    /// The edge of the network: of the nodes that reach an origin, those with fewest neighbours.
    Nodes ChooseHeads(const Nodes& origins) const
    {
        std::set<uint32_t> reached(origins.begin(), origins.end());
        Nodes queue = origins;
        for (size_t next = 0; next < queue.size(); ++next)
        {
            for (const uint32_t neighbour : m_neighbours[queue[next]])
            {
                if (reached.insert(neighbour).second)
                {
                    queue.push_back(neighbour);
                }
            }
        }
        // The Zoo marks other operators' nodes with Internal = 0. Those come last.
        std::map<std::pair<bool, size_t>, Nodes> ranks;
        for (const uint32_t node : reached)
        {
            const auto& data = m_graph.nodes[node].data;
            const bool foreign = data.count("internal") > 0 && data.at("internal") == "0";
            ranks[{foreign, m_neighbours[node].size()}].push_back(node);
        }
        Nodes heads = ranks.begin()->second;
        heads.resize(std::min<size_t>(heads.size(), m_settings.GetInteger("cells")));
        return heads;
    }

    void AddRelays(const Nodes& heads)
    {
        const double oltBytes = m_settings.GetNumber("oltStorage");
        for (uint32_t node = 0; node < m_names.size(); ++node)
        {
            const bool isOlt = oltBytes > 0 && std::count(heads.begin(), heads.end(), node) > 0;
            CellSite& relay = m_network.relays.emplace_back(
                DescribeRelay(m_settings,
                              m_names[node],
                              isOlt ? oltBytes : m_settings.GetNumber("relayStorage")));
            relay.describedAt = Where(m_graph.nodes[node]);
            if (m_places[node] && m_network.centre)
            {
                const FilePosition place = ProjectOnMap(*m_places[node], *m_network.centre);
                relay.position = {place.x, place.y, 0};
            }
            else
            {
                m_network.unplaced.insert(relay.name);
            }
        }
    }

    void AddOrigins(const Nodes& nodes)
    {
        for (const uint32_t node : nodes)
        {
            const std::string name =
                nodes.size() > 1 ? Message("origin", m_network.origins.size()) : "origin";
            m_network.origins.push_back({name, {}, Where(m_graph.nodes[node])});
            m_network.unplaced.insert(name);
            m_network.links.push_back(DescribeMetroWire(m_settings, name, m_names[node]));
            m_network.links.back().describedAt = Where(m_graph.nodes[node]);
        }
    }

    /// Each PON gets an equal run of the cells, around its node.
    void AddPons(const Nodes& heads)
    {
        const size_t cells = m_settings.GetInteger("cells");
        FIWI_REFUSE_IF(heads.size() > cells,
                       "ponAt: each PON needs a cell; give --cells=" << heads.size() << " or more");
        CellSite cell = DescribeCell(m_settings);
        cell.cachePolicy = ReactivePolicyOf(m_settings.GetText("cachePolicy"));
        for (size_t pon = 0; pon < heads.size(); ++pon)
        {
            const CellSite& head = m_network.relays[heads[pon]];
            const size_t count = (pon + 1) * cells / heads.size() - m_network.cells.size();
            // The PONs of nodes without a place stand in a row.
            const double apartM = 4 * cell.radiusM * (1 + std::sqrt(1.0 * cells / heads.size()));
            const Vector middle = m_network.unplaced.count(head.name) > 0
                                      ? Vector(pon * apartM, 0, 0)
                                      : head.position;
            LinkSite& link = m_network.links.emplace_back(MakePon(head.name, {}));
            link.describedAt = cell.describedAt = head.describedAt;
            for (const Vector& offset : PlaceInHexagons(count, cell.radiusM))
            {
                cell.name = link.to.emplace_back(Message("cell", m_network.cells.size()));
                cell.position = middle + offset;
                m_network.cells.push_back(cell);
            }
        }
    }

    const Settings& m_settings;
    const std::string& m_path;
    const Graphml& m_graph;
    std::vector<std::string> m_names;
    std::vector<std::set<uint32_t>> m_neighbours;
    std::vector<std::optional<GeoPoint>> m_places;
    OwnNetwork m_network;
};

} // namespace

OwnNetwork
BuildAroundBackbone(const Settings& settings, const std::string& path, const Graphml& backbone)
{
    return BackboneBuilder(settings, path, backbone).Build();
}

} // namespace ns3::fiwi
