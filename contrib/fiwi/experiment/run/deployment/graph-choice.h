// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "ns3/fiwi-deployment.h"
#include "ns3/fiwi-settings.h"

#include <set>

namespace ns3::fiwi
{

/// What the results must tell of a graph, and a Deployment does not hold.
struct GraphRemarks
{
    std::set<std::string> unplaced; ///< the nodes whose position means nothing
    std::vector<std::string> notes;
};

/// Whether cells may ask others than those on their way to the origin.
bool RoutesSideways(const Settings& settings);

/**
 * Gives a deployment its relays, origins, links and routing: those of `network`, or of `oltStorage`
 * and the like. Call it last, since a node's own cache policy must stand. @throws InputError
 */
GraphRemarks ChooseGraph(const Settings& settings, Deployment& deployment);

} // namespace ns3::fiwi
