// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "ns3/fiwi-plan.h"

namespace ns3::fiwi
{

/// A constraint counts as met when it is exceeded by no more than this factor.
constexpr double CONSTRAINT_SLACK = 1 + 1e-6;

} // namespace ns3::fiwi
