// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "../results/campaign-result.h"
#include "campaign-plan.h"

namespace ns3::fiwi
{

/**
 * Notes what only the whole campaign shows: values that `auto` chose differently, and means that
 * lack some runs. A difference gets the warnings of both its sides.
 */
void CheckComparability(const CampaignPlan& plan, CampaignResult& result);

} // namespace ns3::fiwi
