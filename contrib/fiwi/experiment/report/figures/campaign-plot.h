// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "../../results/campaign-result.h"
#include "plot-recipe.h"

namespace ns3::fiwi
{

/**
 * A line for each optimizer, key and combination of the other swept values. The caption gains
 * the number of deployments and what a reader must know to trust the lines.
 * @throws InputError if the campaign has nothing for it to show
 */
Plot PlotCampaign(const PlotRecipe& recipe, const CampaignResult& result);

} // namespace ns3::fiwi
