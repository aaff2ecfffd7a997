// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "../results/campaign-result.h"

namespace ns3::fiwi
{

/**
 * What a reader must know to trust the metrics, warnings first. Like notes are given once, with the
 * optimizers and points that they concern.
 */
std::vector<std::string> CollectNotes(const CampaignResult& result);

/// The optimizers that gave a metric each nature.
std::map<std::string, std::set<std::string>> NaturesOf(const CampaignResult& result,
                                                       const std::string& key);

} // namespace ns3::fiwi
