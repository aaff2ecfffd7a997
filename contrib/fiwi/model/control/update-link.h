// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "ns3/fiwi-content-header.h"
#include "ns3/fiwi-link-net-device.h"

namespace ns3::fiwi
{

/// A cell's way to get files for its cache from one server, in background frames.
class UpdateLink
{
  public:
    /// The EtherType: the second of the two that IEEE 802 keeps for experiments.
    static constexpr uint16_t PROTOCOL = 0x88b6;

    /// Is told that so many bytes of the download with this number have arrived.
    using Receiver = std::function<void(uint32_t download, uint64_t bytes)>;

    /// @param device the cell's end of a channel whose first device is the server's
    UpdateLink(Ptr<LinkNetDevice> device, Transport transport, Receiver receiver);
    UpdateLink(const UpdateLink&) = delete;
    UpdateLink& operator=(const UpdateLink&) = delete;

    /// Asks for as many of the range's first bytes as the window allows, and returns how many.
    uint64_t Ask(ContentHeader range);
    /// Equal for links whose bytes wait for the same transmitter.
    std::pair<uint32_t, uint64_t> GetTransmitter() const;

  private:
    Ptr<LinkNetDevice> m_device;
    Ptr<LinkNetDevice> m_server;
    Transport m_transport;
    uint64_t m_outstandingBytes{0};
};

} // namespace ns3::fiwi
