// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "ns3/fiwi-deployment.h"
#include "ns3/fiwi-ofdma-channel.h"
#include "ns3/fiwi-radio-net-device.h"
#include "ns3/net-device-container.h"
#include "ns3/node-container.h"

namespace ns3::fiwi
{

/// Builds the bases and terminals of one OfdmaChannel. Their nodes need a MobilityModel.
/// @ingroup fiwi
class RadioHelper
{
  public:
    /// Makes the channel. @param overheads whether propagation and the uplink take time
    explicit RadioHelper(RadioSetup setup = {}, bool overheads = true);

    /// The channel, for its attributes and AssignStreams().
    Ptr<OfdmaChannel> GetChannel() const;

    /**
     * Builds a base and its terminals, and calls GrantEqually().
     * @return the base's device, then the terminals' in order
     * @throws InputError
     */
    NetDeviceContainer Install(Ptr<Node> base,
                               const NodeContainer& terminals,
                               double radiatedW = 1) const;

    /// Gives each terminal of a base an equal part of the band and of this power.
    static void GrantEqually(Ptr<BaseNetDevice> base, double radiatedW);

  private:
    RadioSetup m_setup;
    Ptr<OfdmaChannel> m_channel;
};

} // namespace ns3::fiwi
