// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "../results/run-result.h"

namespace ns3::fiwi
{

/// Sets a finished run's predictions against its measurements, and warns where the two disagree.
void CheckTheory(bool backlogGrows, OptimizerResult& result);

} // namespace ns3::fiwi
