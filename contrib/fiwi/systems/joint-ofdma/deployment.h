// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "problem.h"

#include "ns3/fiwi-deployment.h"
#include "ns3/fiwi-settings.h"

namespace ns3::fiwi::jointofdma
{

/// The network of the preset `multicell-ofdma`, as the settings change it.
Deployment DeployAroundOrigin(const Settings& settings);

/// A network with a problem's gains as tables, and its requests as the first period's.
Deployment DeployProblem(const Problem& problem, const Settings& settings);

} // namespace ns3::fiwi::jointofdma
