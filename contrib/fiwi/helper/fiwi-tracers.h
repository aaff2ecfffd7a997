// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "ns3/fiwi-network.h"

namespace ns3::fiwi
{

/**
 * Writes a CSV row for each request as it ends. The file is complete after Simulator::Destroy().
 * @throws InputError if the file cannot be written, now or while the simulation runs.
 */
void TraceRequests(const Network& network, const std::string& path);

/// Writes a CSV row for each packet, or train, as it arrives; otherwise like TraceRequests().
void TracePackets(const Network& network, const std::string& path);

/// The same for a network that is wired by hand: the clients that this service has by now.
void TraceRequests(Ptr<ContentService> service, const std::string& path);
/// Likewise.
void TracePackets(Ptr<ContentService> service, const std::string& path);

} // namespace ns3::fiwi
