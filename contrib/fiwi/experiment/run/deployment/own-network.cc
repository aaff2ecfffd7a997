// SPDX-License-Identifier: GPL-2.0-only
#include "own-network.h"

#include "../../../model/io/text-file.h"
#include "../../../model/io/unicode.h"
#include "../../../model/problem/message.h"
#include "../../settings/setting.h"
#include "sites.h"
#include "user-input.h"

#include "ns3/fiwi-links.h"
#include "ns3/fiwi-topology.h"

namespace ns3::fiwi
{

OwnNetwork
ReadOwnNetwork(const Settings& settings)
{
    FIWI_REFUSE_IF(settings.Has("problem"),
                   "problem: describes the network itself; leave out it, or the nodes and links");
    FIWI_REFUSE_IF(!settings.Has("pon"),
                   "network: the scenario "
                       << settings.GetPreset()
                       << " plans a wireless backhaul of its own; give its cells with --sites, or "
                          "choose one of "
                       << Join(PresetNames(&RequireSetting("pon"))));
    for (const char* name : {"sites", "layout", "trees", "backhaulLink"})
    {
        RefuseBeside(settings, name, "the network");
    }
    if (!settings.Has("network"))
    {
        return BuildFromTables(settings, *TablesOf(settings));
    }
    const std::string path = settings.GetText("network");
    const std::string text = ReadTextFile(path);
    const size_t start = std::min(text.find_first_not_of(" \t\r\n"), text.size());
    FIWI_REFUSE_IF(text.compare(start, 7, "graph [") == 0,
                   path << ":1: is GML; give the same network's GraphML file");
    return text[start] == '<' ? BuildAroundBackbone(settings, path, ParseGraphml(path, text))
                              : BuildFromTables(settings, ParseNetworkTables(path, text));
}

std::string
ReactivePolicyOf(const std::string& cachePolicy)
{
    return Lowered(cachePolicy) == "planned" ? "" : cachePolicy;
}

CellSite
DescribeRelay(const Settings& settings, const std::string& name, double storageBytes)
{
    const CellSite cell = DescribeCell(settings);
    CellSite relay = MakeRelay(name, storageBytes);
    relay.cacheWPerBit = cell.cacheWPerBit;
    relay.bufferBytes = cell.bufferBytes;
    relay.fibreM = cell.fibreM;
    relay.cachePolicy = storageBytes > 0 ? ReactivePolicyOf(settings.GetText("cachePolicy")) : "";
    return relay;
}

LinkSite
DescribeMetroWire(const Settings& settings, const std::string& origin, const std::string& node)
{
    return MakeWire(origin,
                    node,
                    settings.Has("metroRate") ? settings.GetNumber("metroRate") : 1e12,
                    settings.Has("metroDelay") ? settings.GetNumber("metroDelay") : 0);
}

std::vector<Vector>
PlaceInHexagons(uint32_t cells, double radiusM)
{
    CellSite site;
    site.radiusM = radiusM;
    Deployment grid;
    Topology::Create("hexagonal")->Place(grid, cells, 0, site);
    std::vector<Vector> positions;
    positions.reserve(cells);
    for (const CellSite& cell : grid.cells)
    {
        positions.push_back(cell.position);
    }
    return positions;
}

} // namespace ns3::fiwi
