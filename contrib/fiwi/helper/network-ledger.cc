// SPDX-License-Identifier: GPL-2.0-only
// The part of Network that finds where the requested bytes are.
#include "../model/content/content-frames.h"

#include "ns3/fiwi-network.h"

namespace ns3::fiwi
{

namespace
{

/// The bytes of a request that a frame stands for.
uint64_t
RequestedBytesIn(const Frame& frame)
{
    return frame.protocol == ContentHeader::PROTOCOL ? PeekContent(frame).length : 0;
}

void
CountDroppedBytes(std::shared_ptr<uint64_t> total, const Frame& frame, const char* reason)
{
    // Its sender has taken these bytes back.
    const bool sentAgain = std::string_view(reason) == LinkNetDevice::INTERRUPTED;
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
    ByteLedger ledger{0, 0, m_origin->GetPendingBytes(), *m_droppedBytes};
    for (const User& user : m_users)
    {
        ledger.requested += user.client->GetRequestedBytes();
        ledger.delivered += user.client->GetDeliveredBytes();
    }
    for (const Cell& cell : m_cells)
    {
        ledger.inFlight += cell.proxy->GetPendingBytes();
    }
    for (const auto& device : GetDevices())
    {
        device->ForEachFrameInFlight(
            [&](const Frame& frame) { ledger.inFlight += RequestedBytesIn(frame); });
    }
    // What is on its way to a cell that its user has left is pending in the present cell too.
    ledger.inFlight += m_origin->GetCancelledBytes();
    for (const Cell& cell : m_cells)
    {
        ledger.inFlight -= cell.proxy->GetUnwantedBytes();
    }
    return ledger;
}

} // namespace ns3::fiwi
