#pragma once

#include "../campaign/campaign-result.h"

namespace ns3::fiwi
{

/**
 * The table for standard output, with the optimizers side by side: every shown figure, or for a
 * sweep the main ones at each point. Empty if no run finished.
 */
std::string FormatSummaryTable(const CampaignResult& result);

/// What a reader must know to trust the figures, each note with the optimizers that it concerns.
std::vector<std::string> CollectNotes(const CampaignResult& result);

} // namespace ns3::fiwi
