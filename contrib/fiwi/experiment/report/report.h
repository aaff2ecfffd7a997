// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "../results/campaign-result.h"

namespace ns3::fiwi
{

class OutputFolder;

/**
 * Replaces the folder's report.html, network.svg and plots/; with `report` off, only removes them.
 * Says on standard error if a plot is not drawn.
 */
void WriteReport(const CampaignResult& result, OutputFolder& folder);

} // namespace ns3::fiwi
