// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "../results/output-folder.h"
#include "campaign-plan.h"
#include "run-journal.h"

namespace ns3::fiwi
{

/**
 * The journal for a plan's runs: the folder's own if it is of the same campaign, else an empty one.
 * Another campaign's is discarded with `overwrite`, and set aside in the default folder.
 * @throws InputError if neither is the case
 */
RunJournal OpenJournal(const CampaignPlan& plan, OutputFolder& folder, bool outIsDefault);

/// Forgets the stored runs and their files.
void DiscardJournal(const OutputFolder& folder);

/// Where a run may write files, until they are published. The folder is not made.
std::string StagingFolder(const CampaignPlan& plan, uint64_t task);

/// Moves the files that the stored runs wrote to their places in the output folder.
void PublishRunFiles(const CampaignPlan& plan, const RunJournal& journal, OutputFolder& folder);

} // namespace ns3::fiwi
