#pragma once

#include "../campaign/campaign-result.h"
#include "figure-catalog.h"
#include "text-grid.h"

namespace ns3::fiwi
{

/**
 * The table for standard output, with the optimizers side by side: every shown figure, or for a
 * sweep the main ones at each point. Empty if no run finished.
 */
std::string FormatSummaryTable(const CampaignResult& result);

/// That table before it is laid out.
struct SummaryTable
{
    TextGrid grid;
    std::string footnote; ///< may be empty
};

SummaryTable MakeSummaryTable(const CampaignResult& result);

/// The scenario and the runs.
std::string SummaryTitle(const CampaignResult& result);

/// The optimizers at any point, in the order of the table's columns.
std::vector<std::string> OptimizersOf(const CampaignResult& result);

/// An objective that is the planned throughput is not shown: it reads better there, with its unit.
bool IsShown(const CampaignResult& result, const FigureInfo& figure);

/// What a reader must know to trust the figures, each note with the optimizers that it concerns.
std::vector<std::string> CollectNotes(const CampaignResult& result);

} // namespace ns3::fiwi
