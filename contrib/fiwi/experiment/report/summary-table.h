// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "../results/campaign-result.h"
#include "../results/metric-catalog.h"
#include "text-grid.h"

namespace ns3::fiwi
{

/**
 * The table for standard output, with the optimizers side by side: every shown metric, or for a
 * sweep the main ones at each point. Empty if no run finished.
 */
std::string FormatSummaryTable(const CampaignResult& result);

/// That table before it is laid out.
struct SummaryTable
{
    TextGrid grid;
    std::vector<std::string> footnotes;
};

SummaryTable MakeSummaryTable(const CampaignResult& result);

/// The scenario and the runs.
std::string SummaryTitle(const CampaignResult& result);

/// The optimizers at any point, in the order of the table's columns.
std::vector<std::string> OptimizersOf(const CampaignResult& result);

/// Whether a metric says enough about this result to stand in its table.
bool IsShown(const CampaignResult& result, const MetricInfo& metric);

/// Whether a sweep shows it to explain the others: users go unserved, say, or `auto` chose it.
bool ExplainsSweep(const CampaignResult& result, const std::string& key);

/// What the intervals of a single run are; empty if it has none, or there are several runs.
std::string DescribeOwnIntervals(const CampaignResult& result);

} // namespace ns3::fiwi
