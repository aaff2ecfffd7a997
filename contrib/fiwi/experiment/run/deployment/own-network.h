// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "../../../model/io/graphml.h"
#include "../../../model/io/site-files.h"
#include "../../settings/scenario-file.h"

#include "ns3/fiwi-deployment.h"

#include <set>

namespace ns3::fiwi
{

/// The network that a file describes, with the scenario's values where it gives none.
struct OwnNetwork
{
    std::vector<CellSite> cells;
    std::vector<CellSite> relays;
    std::vector<OriginSite> origins;
    std::vector<LinkSite> links;
    std::set<std::string> unplaced; ///< the nodes whose position means nothing
    std::optional<GeoPoint> centre; ///< what (0, 0) is, if the file is in degrees
    std::vector<std::string> notes;
};

/// That of the file `network`, or else of the scenario's tables. @throws InputError
OwnNetwork ReadOwnNetwork(const Settings& settings);

/// @throws InputError naming the file and line
OwnNetwork BuildFromTables(const Settings& settings, const NetworkTables& tables);
/// A backbone, with origins and PONs where the settings attach them. @throws InputError
OwnNetwork BuildAroundBackbone(const Settings& settings,
                               const std::string& path,
                               const Graphml& backbone);

/// A value of `cachePolicy` as CellSite holds it.
std::string ReactivePolicyOf(const std::string& cachePolicy);
/// A relay with the scenario's cache policy, buffer, fibre and cache power.
CellSite DescribeRelay(const Settings& settings, const std::string& name, double storageBytes);
/// The wire of `metroRate` and `metroDelay`.
LinkSite DescribeMetroWire(const Settings& settings,
                           const std::string& origin,
                           const std::string& node);
/// Positions on a hexagonal grid around (0, 0).
std::vector<Vector> PlaceInHexagons(uint32_t cells, double radiusM);

} // namespace ns3::fiwi
