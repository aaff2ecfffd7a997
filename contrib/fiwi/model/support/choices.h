// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "attributes.h"

/// The words for the enumerations of fiwi-snapshot.h, shared by attributes and settings.
namespace ns3::fiwi::choices
{

inline Choices
Fadings()
{
    return {"none", "rayleigh", "ergodic"};
}

inline Choices
Interferences()
{
    return {"none", "always-on", "active"};
}

inline Choices
Schedulers()
{
    return {"round-robin", "fifo"};
}

inline Choices
Forwardings()
{
    return {"cut-through", "store-and-forward"};
}

inline Choices
Copyings()
{
    return {"everywhere", "edge", "down"};
}

} // namespace ns3::fiwi::choices
