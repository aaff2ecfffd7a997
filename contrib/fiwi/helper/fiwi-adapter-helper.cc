// SPDX-License-Identifier: GPL-2.0-only
#include "fiwi-adapter-helper.h"

#include "../model/link/adapter-net-device.h"
#include "../model/problem/message.h"

#include "ns3/channel.h"
#include "ns3/fiwi-error.h"

namespace ns3::fiwi
{

NetDeviceContainer
AdapterHelper::Install(const NetDeviceContainer& devices) const
{
    if (devices.GetN() < 2)
    {
        throw InputError("a link needs at least two devices");
    }
    for (auto device = devices.Begin(); device != devices.End(); ++device)
    {
        const std::string type = (*device)->GetInstanceTypeId().GetName();
        if (type.rfind("ns3::Lte", 0) == 0)
        {
            throw InputError(Message(type, " carries only IP; make the ports over sockets"));
        }
        if ((*device)->IsPointToPoint() &&
            (!(*device)->GetChannel() || (*device)->GetChannel() != devices.Get(0)->GetChannel()))
        {
            throw InputError("these point-to-point devices are not the ends of one link");
        }
    }
    return AdapterNetDevice::Install(MakeDeviceCarriers(devices));
}

NetDeviceContainer
AdapterHelper::Install(const std::string& protocol,
                       Ptr<Node> server,
                       const Address& address,
                       const NodeContainer& peers) const
{
    TypeId factory;
    if (!TypeId::LookupByNameFailSafe(protocol, &factory))
    {
        throw InputError(Message("there is no socket factory '",
                                 protocol,
                                 "'; give ns3::UdpSocketFactory or ns3::TcpSocketFactory"));
    }
    if (peers.GetN() == 0)
    {
        throw InputError("a server's port needs at least one peer");
    }
    return AdapterNetDevice::Install(MakeSocketCarriers(factory, server, address, peers));
}

} // namespace ns3::fiwi
