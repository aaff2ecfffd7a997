// SPDX-License-Identifier: GPL-2.0-only
// The part of Network that finds where the requested bytes are.
#include "../model/content/content-frames.h"
#include "../model/content/server.h"

#include "ns3/fiwi-network.h"

namespace ns3::fiwi
{

namespace
{

/// The bytes of a request that a frame to or from a user stands for.
uint64_t
RequestedBytesIn(const Frame& frame)
{
    return frame.protocol == ContentHeader::PROTOCOL && IsOfUser(frame) ? PeekContent(frame).length
                                                                        : 0;
}

void
CountDroppedBytes(std::shared_ptr<uint64_t> total, const Frame& frame, const char* reason)
{
    // Its sender has taken these bytes back.
    const bool sentAgain = std::string_view(reason) == LinkNetDevice::INTERRUPTED || IsLoss(reason);
    *total += sentAgain ? 0 : RequestedBytesIn(frame);
}

} // namespace

void
Network::CountDrops()
{
    const auto countDrop = MakeBoundCallback(CountDroppedBytes, m_droppedBytes);
    for (const auto& device : GetDevices())
    {
        device->TraceConnectWithoutContext("Drop", countDrop);
    }
}

ByteLedger
Network::GetLedger() const
{
    ByteLedger ledger{0, 0, 0, *m_droppedBytes};
    for (const User& user : m_users)
    {
        ledger.requested += user.client->GetRequestedBytes();
        ledger.delivered += user.client->GetDeliveredBytes();
    }
    // What a cell has asked other nodes for, it still owes.
    for (const Server* server : Router::Of(*m_service).GetServers())
    {
        ledger.inFlight += server->GetOwedBytes();
    }
    for (const auto& device : GetDevices())
    {
        device->ForEachFrameInFlight(
            [&](const Frame& frame) { ledger.inFlight += RequestedBytesIn(frame); });
    }
    return ledger;
}

} // namespace ns3::fiwi
