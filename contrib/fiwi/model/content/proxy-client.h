// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "transfer.h"

#include "ns3/fiwi-proxy-application.h"

namespace ns3::fiwi
{

/// One user's requests at one cell.
struct ProxyApplication::Client
{
    uint32_t admitted{0};
    std::deque<Order> waiting;
    ProxyApplication* movedTo{nullptr}; ///< where it went, unless it is here
    EventId interruption;               ///< nothing is admitted until this has run
};

} // namespace ns3::fiwi
