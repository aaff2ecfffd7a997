// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "campaign-result.h"
#include "metric-catalog.h"

#include <functional>

namespace ns3::fiwi
{

class OutputFolder;

using RunVisitor = std::function<void(uint64_t rngRun, const RunResult&)>;
/// Visits a point's finished runs in order. They may be too many to hold at once.
using RunSource = std::function<void(size_t point, const RunVisitor&)>;

/// Writes a single run's files, the CSV files and, last, summary.json.
void WriteResultFiles(const CampaignResult& result, const RunSource& runs, OutputFolder& folder);

/// The text of summary.json.
std::string FormatSummaryJson(const CampaignResult& result);

/// The metrics that stand anywhere in the result: the declared in their order, then the others.
std::vector<MetricInfo> MetricsOf(const CampaignResult& result);

/// A swept value in the setting's bare unit, if it is a number.
std::optional<double> SweptNumber(const std::string& name, const std::string& value);

/// Such as "radius=50m zipf=0.6"; empty without a sweep.
std::string DescribePoint(const std::vector<std::string>& swept,
                          const std::vector<std::string>& values);

} // namespace ns3::fiwi
