#pragma once

#include "campaign-result.h"

namespace ns3::fiwi
{

/// One column of a run's table against another. The setting `curves` writes it TABLE:Y:X.
struct CurveName
{
    std::string table;
    std::string y;
    std::string x;

    std::string Format() const;
};

/// Reads the setting's comma list. @throws InputError
std::vector<CurveName> ParseCurves(const std::string& list);

/**
 * Only a point's first run keeps its tables, so this turns the curves that the settings name into
 * figures, "TABLE:Y:X=VALUE": each is the mean of Y over the rows with that X.
 * @throws InputError if no optimizer gave such a table
 */
void AddCurves(const Settings& settings, RunResult& result);

/// Such a curve's means by X, where every run has one. Of a single run, intervals are over rows.
std::map<double, Estimate> ReadCurve(const CurveName& curve, const OptimizerSummary& summary);

} // namespace ns3::fiwi
