// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "ns3/fiwi-link-net-device.h"
#include "ns3/fiwi-ofdma-channel.h"
#include "ns3/fiwi-snapshot.h"

/// Reads the parts of a snapshot from a live network.
namespace ns3::fiwi
{

/// Fills in the cells, the feeders and the wireless backhaul, given each cell's backhaul device.
void ReadCells(const std::vector<Ptr<LinkNetDevice>>& backhauls, Snapshot& snapshot);

/// Fills in a user's cell, paths and times.
void ReadUserLink(OfdmaChannel& access, uint32_t user, UserState& state);

} // namespace ns3::fiwi
