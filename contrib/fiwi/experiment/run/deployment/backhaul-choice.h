// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "ns3/fiwi-deployment.h"
#include "ns3/fiwi-settings.h"

namespace ns3::fiwi
{

/// Applies `backhaulLink` and `trees` to any system's deployment. @throws InputError
void ChooseBackhaul(const Settings& settings, Deployment& deployment);

} // namespace ns3::fiwi
