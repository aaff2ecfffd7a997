// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "ns3/fiwi-deployment.h"

#include <map>

namespace ns3::fiwi
{

/// A deployment's nodes and links, with those that it leaves to be generated.
struct GraphSites
{
    /// @throws InputError, naming the node or link and where it was described, if they do not fit.
    explicit GraphSites(const Deployment& deployment);

    std::vector<std::string> names; ///< of cells, relays and origins, in that order
    std::map<std::string, uint32_t> indexOf;
    std::vector<OriginSite> origins;
    std::vector<LinkSite> links;
};

/// The PONs from one node to a deployment's cells, a link for each tree.
std::vector<LinkSite> ListTrees(const Deployment& deployment, const std::string& head);

/// A wire between two cells, if either has no other that is much nearer.
std::vector<LinkSite> ListNeighbourWires(const std::vector<std::string>& names,
                                         const std::vector<Vector>& positions,
                                         double rateBps);

/// Throws an InputError that begins with where something was described, if that is known.
[[noreturn]] void RefuseSite(const std::string& describedAt, const std::string& cause);

} // namespace ns3::fiwi
