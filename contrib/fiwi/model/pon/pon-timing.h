// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "burst-schedule.h"
#include "line-clock.h"

#include <memory>

namespace ns3::fiwi
{

/// The clocks that a PON's devices share, built from the channel's attributes.
struct PonTiming
{
    PonProfile profile;                    ///< with the attributes applied
    std::unique_ptr<BurstSchedule> bursts; ///< null where the upstream needs no grants
    LineClock unscheduled;                 ///< the upstream then
    LineClock down;
    LinkService service; ///< of the downstream with the most grants, for wire bytes
};

} // namespace ns3::fiwi
