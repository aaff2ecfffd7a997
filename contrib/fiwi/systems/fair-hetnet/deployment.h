// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "problem.h"

#include "ns3/fiwi-deployment.h"
#include "ns3/fiwi-settings.h"

namespace ns3::fiwi::fairhetnet
{

/// The macro is cell 0. Each user starts at the nearest femto in range, or else at the macro.
Deployment DeployHetnet(const Settings& settings);
/// A network with just the problem's paths. Each user starts at the cell that it hears loudest.
Deployment DeployProblem(const Problem& problem, const Settings& settings);

} // namespace ns3::fiwi::fairhetnet
