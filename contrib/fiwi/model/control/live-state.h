// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "ns3/fiwi-link-net-device.h"
#include "ns3/fiwi-ofdma-channel.h"
#include "ns3/fiwi-snapshot.h"

/// Reads the parts of a snapshot from a live network.
namespace ns3::fiwi
{

class ContentService;

/// The wireless backhaul that plans give its grants, if a cell's device is on one.
Ptr<BaseNetDevice> FindPlannedBackhaul(const Ptr<LinkNetDevice>& backhaul,
                                       const ContentService& service);

/// Fills in the cells, relays, feeders, wireless backhaul and graph, given each cell's backhaul
/// device.
void ReadNodes(const std::vector<Ptr<LinkNetDevice>>& backhauls,
               const ContentService& service,
               Snapshot& snapshot);

/// Fills in a user's cell, paths and times.
void ReadUserLink(OfdmaChannel& access, uint32_t user, UserState& state);

} // namespace ns3::fiwi
