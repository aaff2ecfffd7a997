// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "ns3/fiwi-content-service.h"
#include "ns3/fiwi-deployment.h"
#include "ns3/node-container.h"

/// Makes the devices and channels that a deployment describes.
namespace ns3::fiwi
{

/// Joins the servers of two nodes by a wire.
void InstallWire(const LinkSite& link, Ptr<Node> one, Ptr<Node> other, Ptr<ContentService> service);

/// Joins the server of one node to those of others by a PON. @param fibreM for each of those
void InstallPon(const LinkSite& link,
                const Deployment& deployment,
                Ptr<Node> olt,
                const NodeContainer& onus,
                const std::vector<double>& fibreM,
                Ptr<ContentService> service);

/// The same by radio: the deployment's wireless backhaul if it has one, and else a hop of fixed
/// shares.
void InstallRadioHop(const LinkSite& link,
                     const Deployment& deployment,
                     Ptr<Node> sender,
                     const NodeContainer& receivers,
                     int64_t stream,
                     const ContentService& service);

} // namespace ns3::fiwi
