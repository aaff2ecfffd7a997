// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "../../campaign/campaign.h"

namespace ns3::fiwi
{

/// Whether the options name figures, or a scenario file that has plots. @throws InputError
bool AsksForFigures(const std::vector<std::string>& options);

/**
 * Runs those figures' campaigns, and writes the plots and index.html. Under MPI every rank calls
 * it.
 * @param finished is told of each campaign, on rank 0
 * @throws as RunCampaign() does
 */
void MakeFigures(const std::vector<std::string>& options,
                 const CampaignOptions& campaign,
                 const std::function<void(const CampaignResult&)>& finished);

} // namespace ns3::fiwi
