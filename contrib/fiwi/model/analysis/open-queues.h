// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "request-service.h"

#include "ns3/fiwi-prediction.h"

namespace ns3::fiwi
{

/// The prediction for Poisson or periodic requests, which come whether or not earlier ones ended.
Prediction PredictOpenQueues(const Snapshot& snapshot, const Plan& plan, const PlannedLinks& links);

/// The busiest link's load, were every request made and every miss fetched.
double PlainLinkLoad(const Snapshot& snapshot, const Plan& plan, const PlannedLinks& links);

} // namespace ns3::fiwi
