// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "ns3/fiwi-deployment.h"
#include "ns3/fiwi-ofdma-channel.h"
#include "ns3/fiwi-radio-net-device.h"

/// The steps of RadioHelper, for Network, which takes them in another order.
namespace ns3::fiwi
{

Ptr<OfdmaChannel> MakeRadioChannel(const RadioSetup& radio, bool overheads);
Ptr<BaseNetDevice> AddBase(const Ptr<Node>& node, const Ptr<OfdmaChannel>& channel);
/// The terminal gets the paths that the setup's table has for it.
Ptr<TerminalNetDevice> AddTerminal(const Ptr<Node>& node,
                                   const Ptr<OfdmaChannel>& channel,
                                   const RadioSetup& radio);

} // namespace ns3::fiwi
