// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "planned-links.h"

#include "ns3/fiwi-prediction.h"

namespace ns3::fiwi
{

/// As Predict(), but it keeps the values that are only good enough to choose a run's length by.
Prediction PredictRoughly(const Snapshot& snapshot, const Plan& plan, const PlannedLinks& links);

} // namespace ns3::fiwi
