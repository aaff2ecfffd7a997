// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "ns3/net-device-container.h"
#include "ns3/node.h"
#include "ns3/nstime.h"

namespace ns3::fiwi
{

/// Builds full-duplex wires between servers. Unlike ns-3's point-to-point links they carry trains,
/// and have delay bounds. @ingroup fiwi
class WireHelper
{
  public:
    /// @param overheads whether framing and the delay count. @throws InputError
    explicit WireHelper(double rateBps, const Time& delay = Time(), bool overheads = true);

    /// Returns a sender and a receiver from `one` to `other`, and then the same for the way back.
    NetDeviceContainer Install(Ptr<Node> one, Ptr<Node> other) const;

  private:
    double m_rateBps;
    Time m_delay;
    bool m_overheads;
};

} // namespace ns3::fiwi
