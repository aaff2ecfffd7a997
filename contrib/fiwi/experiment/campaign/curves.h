// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "../results/campaign-result.h"
#include "../settings/curve-name.h"

namespace ns3::fiwi
{

/**
 * Only a point's first run keeps its tables, so this turns the curves that the settings name into
 * metrics, "TABLE:Y:X=VALUE": each is the mean of Y over the rows with that X.
 * @throws InputError if no optimizer gave such a table
 */
void AddCurves(const Settings& settings, RunResult& result);

/// Such a curve's means by X, where every run has one. Of a single run, intervals are over rows.
std::map<double, Estimate> ReadCurve(const CurveName& curve, const OptimizerSummary& summary);

} // namespace ns3::fiwi
