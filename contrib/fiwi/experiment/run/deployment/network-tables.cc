// SPDX-License-Identifier: GPL-2.0-only
// Turns [[node]] and [[link]] tables into a network.
#include "../../../model/io/unicode.h"
#include "../../../model/pon/fibre.h"
#include "../../../model/problem/input-limits.h"
#include "../../../model/problem/message.h"
#include "../../settings/setting.h"
#include "own-network.h"
#include "sites.h"
#include "user-input.h"

#include <algorithm>
#include <cmath>

namespace ns3::fiwi
{

namespace
{

using Keys = std::vector<std::string>;

/// The check of a key: its own, or else that of the setting of its name.
const Setting&
CheckOfKey(const std::string& key)
{
    const auto coordinate = [](const char* name) {
        return Setting::Quantity(name,
                                 "",
                                 Unit::METRES,
                                 -limits::COORDINATE_M,
                                 limits::COORDINATE_M);
    };
    const auto alias = [](const char* name, const char* setting) {
        Setting renamed = RequireSetting(setting);
        renamed.name = name;
        return renamed;
    };
    static const std::vector<Setting> own{
        Setting::Choice("role", "", {"origin", "relay", "cell"}),
        Setting::Choice("type", "", {"wire", "pon", "radio"}),
        coordinate("x"),
        coordinate("y"),
        coordinate("z"),
        Setting::Number("latitude", "", -90, 90),
        Setting::Number("longitude", "", -180, 360),
        alias("rate", "linkRate"),
        alias("delay", "metroDelay"),
        alias("bandwidth", "wirelessBandwidth"),
        Setting::Quantity("loss", "", Unit::RATIO, 0, limits::LOSS)};
    const auto found = std::find_if(own.begin(), own.end(), [&](const Setting& setting) {
        return setting.name == key;
    });
    return found != own.end() ? *found : RequireSetting(key);
}

/// Reads the keys of one table, and blames the right line for what is wrong with them.
class KeyReader
{
  public:
    KeyReader(const std::string& path, const WrittenTable& table)
        : m_path(path),
          m_table(table)
    {
    }

    /// Such as "city.toml:12": the key's line if it is there, else the table's.
    std::string Where(const std::string& key = "") const
    {
        const WrittenEntry* entry = Find(key);
        return Message(m_path, ":", entry != nullptr ? entry->line : m_table.line);
    }

    template <typename... Parts>
    void RefuseIf(bool faulty, const std::string& key, const Parts&... cause) const
    {
        FIWI_REFUSE_IF(faulty, Where(key) << ": " << Message(cause...));
    }

    /// @param what such as "a wire"
    void AllowOnly(const Keys& keys, const std::string& what) const
    {
        for (const WrittenEntry& entry : m_table.entries)
        {
            if (std::count(keys.begin(), keys.end(), entry.key) == 0)
            {
                const std::string suggestion = SuggestNearest(entry.key, keys);
                RefuseIf(true,
                         entry.key,
                         entry.key,
                         ": ",
                         what,
                         " has no such key",
                         suggestion.empty() ? "; it takes " + Join(keys) : suggestion,
                         suggestion.empty() && FindSetting(entry.key) != nullptr
                             ? ". A scenario's own settings stand above its tables"
                             : "");
            }
        }
    }

    bool Has(const std::string& key) const
    {
        const WrittenEntry* entry = Find(key);
        return entry != nullptr && entry->values != Keys{"auto"};
    }

    /// In one spelling, as a users file has them.
    Keys GetNames(const std::string& key) const
    {
        const WrittenEntry* entry = Find(key);
        RefuseIf(entry == nullptr, key, "this table needs the key ", key);
        Keys names(entry->values.size());
        std::transform(entry->values.begin(), entry->values.end(), names.begin(), FoldLookalikes);
        return names;
    }

    std::string GetName(const std::string& key) const
    {
        RefuseIf(GetNames(key).size() > 1, key, key, ": give one value, not a list");
        return GetNames(key).front();
    }

    std::string GetText(const std::string& key, const std::string& otherwise) const
    {
        const std::string written = Has(key) ? GetName(key) : otherwise;
        try
        {
            return Has(key) ? CheckOfKey(key).Parse(written) : otherwise;
        }
        catch (const InputError& error)
        {
            throw InputError(Message(Where(key), ": ", error.what()));
        }
    }

    double GetNumber(const std::string& key, double otherwise = 0) const
    {
        return Has(key) ? ParseQuantity(GetText(key, ""), CheckOfKey(key).unit) : otherwise;
    }

    /// Of two keys that say the same thing, the one that is given; else the first.
    std::string Either(const std::string& one, const std::string& other) const
    {
        RefuseIf(Has(one) && Has(other), other, "give ", one, " or ", other, ", not both");
        return Has(other) ? other : one;
    }

  private:
    const WrittenEntry* Find(const std::string& key) const
    {
        const auto found =
            std::find_if(m_table.entries.begin(),
                         m_table.entries.end(),
                         [&](const WrittenEntry& entry) { return entry.key == key; });
        return found != m_table.entries.end() ? &*found : nullptr;
    }

    const std::string& m_path;
    const WrittenTable& m_table;
};

class NetworkBuilder
{
  public:
    NetworkBuilder(const Settings& settings, const NetworkTables& tables)
        : m_settings(settings),
          m_tables(tables),
          m_usualCell(DescribeCell(settings))
    {
        m_usualCell.cachePolicy = ReactivePolicyOf(settings.GetText("cachePolicy"));
    }

    OwnNetwork Build()
    {
        ChooseCentre();
        for (const WrittenTable& table : m_tables.nodes)
        {
            AddNode({m_tables.path, table});
        }
        FIWI_REFUSE_IF(m_network.cells.empty(),
                       m_tables.path
                           << ":" << (m_tables.nodes.empty() ? 1 : m_tables.nodes[0].line)
                           << ": the network has no cell; give a [[node]] role = \"cell\"");
        PlaceCellsWithoutPosition();
        for (const WrittenTable& table : m_tables.links)
        {
            AddLink({m_tables.path, table});
        }
        // A deployment without origins or links would get the usual ones.
        const CellSite& first = m_network.cells.front();
        FIWI_REFUSE_IF(m_network.origins.empty() || m_network.links.empty(),
                       first.describedAt
                           << ": the cell " << Cite(first.name) << " has no way to an origin; add "
                           << (m_network.origins.empty() ? "a [[node]] with role = \"origin\""
                                                         : "a [[link]]"));
        return std::move(m_network);
    }

  private:
    static bool HasPair(const KeyReader& node, const char* one, const char* other)
    {
        node.RefuseIf(node.Has(one) != node.Has(other),
                      node.Has(one) ? one : other,
                      "give both ",
                      one,
                      " and ",
                      other);
        return node.Has(one);
    }

    /// As in a sites file, the first cell is (0, 0). Failing that, the first node in degrees is.
    void ChooseCentre()
    {
        for (const bool cellsOnly : {true, false})
        {
            for (const WrittenTable& table : m_tables.nodes)
            {
                const KeyReader node(m_tables.path, table);
                if (!m_network.centre && node.Has("latitude") &&
                    (!cellsOnly || node.GetText("role", "") == "cell"))
                {
                    m_network.centre = {node.GetNumber("latitude"), node.GetNumber("longitude")};
                }
            }
        }
    }

    Vector ReadPlace(const KeyReader& node, const std::string& name)
    {
        const bool metres = HasPair(node, "x", "y");
        const bool degrees = HasPair(node, "latitude", "longitude");
        node.RefuseIf(metres && m_network.centre,
                      "x",
                      "give all positions as x and y, or all as latitude and longitude");
        if (!metres && !degrees)
        {
            m_network.unplaced.insert(name);
        }
        const FilePosition place =
            degrees ? ProjectOnMap({node.GetNumber("latitude"), node.GetNumber("longitude")},
                                   *m_network.centre)
                    : FilePosition{node.GetNumber("x"), node.GetNumber("y"), {}};
        if (degrees && std::hypot(place.x, place.y) > limits::MAP_RADIUS_M)
        {
            m_farAway.insert(name);
        }
        return {place.x, place.y, node.GetNumber("z")};
    }

    void AddNode(const KeyReader& node)
    {
        const std::string role = node.GetText("role", "relay");
        Keys keys{"name", "role", "x", "y", "z", "latitude", "longitude"};
        if (role != "origin")
        {
            keys.insert(keys.end(),
                        {"storage",
                         "cachePolicy",
                         "buffer",
                         "fibre",
                         "power",
                         "circuitPower",
                         "cachePower"});
        }
        if (role == "cell")
        {
            keys.insert(keys.end(), {"radius", "amplifierFactor"});
        }
        node.AllowOnly(keys, (role == "origin" ? "an " : "a ") + role);
        const std::string name = node.GetName("name");
        node.RefuseIf(Trimmed(name).empty(), "name", "a node needs a name");
        const auto [known, fresh] = m_nodes.emplace(name, node);
        node.RefuseIf(!fresh,
                      "name",
                      "two nodes are named ",
                      Cite(name),
                      "; the first is at ",
                      known->second.Where("name"));
        node.RefuseIf(m_nodes.size() > limits::NODES,
                      "",
                      "too many nodes; the limit is ",
                      limits::NODES);
        const Vector position = ReadPlace(node, name);
        if (role == "origin")
        {
            m_network.origins.push_back({name, position, node.Where()});
            return;
        }
        CellSite site = role == "cell" ? m_usualCell
                                       : DescribeRelay(m_settings, name, node.GetNumber("storage"));
        site.name = name;
        site.describedAt = node.Where();
        site.position = position;
        ReadStore(node, role == "cell", site);
        (role == "cell" ? m_network.cells : m_network.relays).push_back(std::move(site));
        node.RefuseIf(m_network.cells.size() > limits::CELLS,
                      "",
                      "too many cells; the limit is ",
                      limits::CELLS);
    }

    void ReadStore(const KeyReader& node, bool isCell, CellSite& site)
    {
        for (const auto& [key, value] : {std::pair("storage", &site.storageBytes),
                                         {"buffer", &site.bufferBytes},
                                         {"fibre", &site.fibreM},
                                         {"power", &site.powerW},
                                         {"circuitPower", &site.circuitW},
                                         {"cachePower", &site.cacheWPerBit},
                                         {"radius", &site.radiusM},
                                         {"amplifierFactor", &site.amplifierFactor}})
        {
            *value = node.GetNumber(key, *value);
        }
        const std::string policy = ReactivePolicyOf(node.GetText("cachePolicy", site.cachePolicy));
        site.cachePolicy = isCell || site.storageBytes > 0 ? policy : "";
        if (site.cachePolicy != policy)
        {
            m_network.notes.push_back(
                Message("The relay ",
                        Cite(site.name),
                        " has a cachePolicy but no storage, and so no cache."));
        }
    }

    void PlaceCellsWithoutPosition()
    {
        std::vector<CellSite>& cells = m_network.cells;
        const auto isUnplaced = [&](const CellSite& cell) {
            return m_network.unplaced.count(cell.name) > 0;
        };
        const auto first = std::find_if(cells.begin(), cells.end(), isUnplaced);
        if (first == cells.end())
        {
            return;
        }
        FIWI_REFUSE_IF(m_network.unplaced.size() < m_nodes.size(),
                       first->describedAt << ": the cell " << Cite(first->name)
                                          << " needs x and y, or latitude and longitude, since "
                                             "other nodes have a position");
        double radiusM = 0;
        for (const CellSite& cell : cells)
        {
            radiusM = std::max(radiusM, cell.radiusM);
        }
        const std::vector<Vector> grid = PlaceInHexagons(cells.size(), radiusM);
        for (size_t cell = 0; cell < cells.size(); ++cell)
        {
            cells[cell].position = cells[cell].position + grid[cell];
            m_network.unplaced.erase(cells[cell].name);
        }
    }

    void RequireNode(const KeyReader& link, const char* key, const std::string& name) const
    {
        if (m_nodes.count(name) == 0)
        {
            Keys names;
            for (const auto& [known, node] : m_nodes)
            {
                names.push_back(known);
            }
            link.RefuseIf(true,
                          key,
                          key,
                          ": no node is named ",
                          Cite(name),
                          SuggestNearest(name, names));
        }
    }

    void AddLink(const KeyReader& table)
    {
        const std::map<std::string, Keys> keysOf{
            {"wire", {"rate", "delay", "fibre", "loss"}},
            {"pon", {"pon", "backhaul", "rate", "fibre", "dba", "fec", "loss"}},
            {"radio", {"wirelessPower", "power", "wirelessBandwidth", "bandwidth"}}};
        const std::string type = table.GetText("type", "wire");
        Keys keys = keysOf.at(type);
        keys.insert(keys.begin(), {"type", "from", "to"});
        table.AllowOnly(keys, "a link of type " + type);
        LinkSite& link = m_network.links.emplace_back();
        link.describedAt = table.Where();
        link.from = table.GetName("from");
        link.to = table.GetNames("to");
        link.loss = table.GetNumber("loss");
        RequireNode(table, "from", link.from);
        for (const std::string& name : link.to)
        {
            RequireNode(table, "to", name);
        }
        if (type == "wire")
        {
            ReadWire(table, link);
        }
        else if (type == "pon")
        {
            ReadPon(table, link);
        }
        else
        {
            ReadRadio(table, link);
        }
    }

    void ReadWire(const KeyReader& table, LinkSite& link) const
    {
        table.RefuseIf(!table.Has("rate") && !m_settings.Has("linkRate"),
                       "",
                       "the wire from ",
                       Cite(link.from),
                       " has no rate; add rate = \"10Gbps\", say, or give --linkRate");
        link.rateBps =
            table.Has("rate") ? table.GetNumber("rate") : m_settings.GetNumber("linkRate");
        link.delayS = table.Either("delay", "fibre") == "fibre"
                          ? table.GetNumber("fibre") * FIBRE_S_PER_M
                          : table.GetNumber("delay");
    }

    void ReadPon(const KeyReader& table, LinkSite& link) const
    {
        link.type = LinkType::PON;
        const std::string rate = table.Either("backhaul", "rate");
        link.pon = table.GetText("pon", table.Has(rate) ? "ideal" : m_settings.GetText("pon"));
        link.rateBps = table.GetNumber(rate);
        const bool ideal = link.pon == "ideal";
        table.RefuseIf(table.Has(rate) && !ideal,
                       rate,
                       rate,
                       ": has an effect only with pon=ideal");
        table.RefuseIf(table.Has(rate) && link.rateBps < 1, rate, rate, ": give at least 1bps");
        link.dba = table.GetText("dba", ideal ? "fixed" : m_settings.GetText("dba"));
        link.fec =
            table.GetText("fec", link.pon == "gpon" ? m_settings.GetText("fec") : "") == "true";
        table.RefuseIf(*link.fec && link.pon != "gpon",
                       "fec",
                       "fec: has an effect only with pon=gpon");
        if (!table.Has("fibre"))
        {
            return;
        }
        link.fibreM = table.GetNumber("fibre");
        for (const std::string& name : link.to)
        {
            table.RefuseIf(m_nodes.at(name).Has("fibre"),
                           "fibre",
                           "fibre: the node ",
                           Cite(name),
                           " has one too; give it for the link, or for each of its nodes");
        }
    }

    void ReadRadio(const KeyReader& table, LinkSite& link) const
    {
        link.type = LinkType::RADIO;
        link.powerW = table.GetNumber(table.Either("wirelessPower", "power"),
                                      m_settings.GetNumber("wirelessPower"));
        link.bandwidthHz = table.GetNumber(table.Either("wirelessBandwidth", "bandwidth"),
                                           m_settings.GetNumber("wirelessBandwidth"));
        table.RefuseIf(link.powerW == 0, "", "a radio hop without power has no rate");
        Keys ends = link.to;
        ends.push_back(link.from);
        for (const std::string& name : ends)
        {
            table.RefuseIf(m_network.unplaced.count(name) > 0,
                           "",
                           "a radio hop's rate follows from its length, so give ",
                           Cite(name),
                           " a position");
            table.RefuseIf(m_farAway.count(name) > 0,
                           "",
                           Cite(name),
                           " is too far from the first cell for a radio hop's length to be right; "
                           "are latitude and longitude swapped?");
        }
    }

    const Settings& m_settings;
    const NetworkTables& m_tables;
    CellSite m_usualCell;
    std::map<std::string, KeyReader> m_nodes;
    std::set<std::string> m_farAway; ///< where the flat map distorts distances
    OwnNetwork m_network;
};

} // namespace

OwnNetwork
BuildFromTables(const Settings& settings, const NetworkTables& tables)
{
    for (const char* name :
         {"oltStorage", "relayStorage", "metroRate", "metroDelay", "originAt", "ponAt"})
    {
        RefuseBeside(settings, name, tables.path);
    }
    return NetworkBuilder(settings, tables).Build();
}

} // namespace ns3::fiwi
