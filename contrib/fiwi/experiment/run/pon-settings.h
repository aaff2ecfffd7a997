// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "ns3/fiwi-deployment.h"
#include "ns3/fiwi-settings.h"

namespace ns3::fiwi
{

/// Applies `dba` and `fec`, which mean the same for every system.
void ReadPonSettings(const Settings& settings, Deployment& deployment);

} // namespace ns3::fiwi
