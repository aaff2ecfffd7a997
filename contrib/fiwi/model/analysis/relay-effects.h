// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "planned-links.h"

#include "ns3/fiwi-prediction.h"

namespace ns3::fiwi
{

/// Completes a model's prediction with the share of requests that reach an origin, and says if
/// relays do something that the models leave out.
void AddWhatRelaysChange(const Snapshot& snapshot,
                         const PlannedLinks& links,
                         const std::vector<double>& cellRequestsPerS,
                         Prediction& prediction);

} // namespace ns3::fiwi
