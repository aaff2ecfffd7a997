// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "ns3/assert.h"
#include "ns3/log.h"

// NS_LOG_COMPONENT_DEFINE allows one component in a translation unit, and ours hold several
// classes. These exist in a release build too, as ns-3 aborts when asked for one that it lacks.
namespace ns3::fiwi::logs
{
inline LogComponent linkDevice("FiwiLinkNetDevice", __FILE__);
inline LogComponent olt("FiwiOltNetDevice", __FILE__);
inline LogComponent onu("FiwiOnuNetDevice", __FILE__);
inline LogComponent ponChannel("FiwiPonChannel", __FILE__);
inline LogComponent base("FiwiBaseNetDevice", __FILE__);
inline LogComponent terminal("FiwiTerminalNetDevice", __FILE__);
inline LogComponent ofdmaChannel("FiwiOfdmaChannel", __FILE__);
inline LogComponent client("FiwiClientApplication", __FILE__);
inline LogComponent proxy("FiwiProxyApplication", __FILE__);
inline LogComponent origin("FiwiOriginApplication", __FILE__);
inline LogComponent controller("FiwiController", __FILE__);
inline LogComponent cacheUpdater("FiwiCacheUpdater", __FILE__);
} // namespace ns3::fiwi::logs

/// NS_LOG_INFO or NS_LOG_LOGIC for one of those components: FIWI_LOG(olt, INFO, "sent " << bytes).
#define FIWI_LOG(component, level, message)                                                        \
    do                                                                                             \
    {                                                                                              \
        [[maybe_unused]] const LogComponent& g_log = logs::component;                              \
        NS_LOG_##level(message);                                                                   \
    } while (false)
