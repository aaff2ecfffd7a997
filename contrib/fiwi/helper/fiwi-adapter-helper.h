// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "ns3/net-device-container.h"
#include "ns3/node-container.h"

namespace ns3::fiwi
{

/**
 * Makes ports for content, which are LinkNetDevices, over ns-3's own devices and sockets. They send
 * lost packets again and find the link's rate. Give them to ServerHelper::Join() or
 * ClientHelper::Install(). @ingroup fiwi
 */
class AdapterHelper
{
  public:
    /**
     * Over devices, the first of which reaches each of the others. They need no IP.
     * @return a port for each, in the same order
     * @throws InputError
     */
    NetDeviceContainer Install(const NetDeviceContainer& devices) const;

    /**
     * Over sockets. Each node needs an IP stack, and by the first request a route.
     * @param protocol "ns3::UdpSocketFactory" or "ns3::TcpSocketFactory"
     * @param address an IP address of the server, and a free port
     * @return the server's port, then the peers' in order
     * @throws InputError
     */
    NetDeviceContainer Install(const std::string& protocol,
                               Ptr<Node> server,
                               const Address& address,
                               const NodeContainer& peers) const;
};

} // namespace ns3::fiwi
