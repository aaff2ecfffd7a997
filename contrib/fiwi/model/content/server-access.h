// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "ns3/fiwi-graph.h"
#include "ns3/ptr.h"

namespace ns3
{
class Node;
}

namespace ns3::fiwi
{

class ContentService;
class OriginApplication;
class ProxyApplication;
class Server;

/// Starts the server of an application on a node, unless it runs already. It has no links yet.
Server& StartServer(OriginApplication& origin, Ptr<Node> node, Ptr<ContentService> service);
Server& StartServer(ProxyApplication& proxy,
                    Ptr<Node> node,
                    Ptr<ContentService> service,
                    NodeRole role,
                    uint32_t cell);

} // namespace ns3::fiwi
