// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "run-result.h"

#include "ns3/fiwi-settings.h"

#include <optional>
#include <set>

namespace ns3::fiwi
{

/// A mean over runs.
struct Estimate
{
    double mean{0};
    std::optional<double> halfWidth; ///< of the 95% interval; a single run's is its own
    uint32_t runs{0};                ///< in how many runs the metric stood
};

using Estimates = std::map<std::string, Estimate>;

/// A note or a warning, and in how many runs it was made.
struct CountedNote
{
    std::string text; ///< as the first of those runs gave it
    uint32_t runs{0};
    std::string mark{};           ///< of a warning; a note has none
    std::set<std::string> keys{}; ///< the metrics that get the mark
    std::string kind{};           ///< the same for notes that differ only in their numbers
    uint64_t rngRun{0};           ///< the run that the text is from
    bool ofFirstRun{false};       ///< made in the run that the tables are of
    bool numbersVary{false};
};

/// One optimizer at one point, over all runs.
struct OptimizerSummary
{
    std::string optimizer;
    uint32_t runs{0};
    Estimates metrics;
    std::map<std::string, std::string> natures; ///< "approximation" where the runs disagree
    std::vector<CountedNote> notes;
    std::map<std::string, ResultTable> tables; ///< of the first run alone
    double solverSeconds{0};                   ///< the mean; wall clock
    Metrics firstMetrics;                      ///< of the run that the tables are of
};

/// One optimizer's metrics minus another's, taken run by run.
struct PairedDifference
{
    std::string optimizer;
    std::string baseline;
    uint32_t runs{0};
    Estimates metrics;
    std::vector<CountedNote> notes{}; ///< the warnings of either
};

/// One combination of the swept values.
struct PointResult
{
    std::vector<std::string> values; ///< as options give them, in the order of `swept`
    std::vector<OptimizerSummary> optimizers;
    std::vector<PairedDifference> differences; ///< each optimizer against each before it
};

/// A run that gave no result.
struct FailedRun
{
    size_t point{0};
    uint64_t rngRun{0};
    std::string cause;
    std::string command; ///< repeats it alone, in a shell
};

/// All that a campaign found. A single run is a campaign of one point and one run.
struct CampaignResult
{
    Settings settings;
    uint32_t runs{1};     ///< asked for, per point
    uint64_t firstRun{1}; ///< ns-3's run number
    std::vector<std::string> swept{};
    std::vector<PointResult> points{};
    std::vector<FailedRun> failures{};
    std::map<std::string, std::string> files{}; ///< those of a single run, such as "problem.json"
    /// What `auto` chose and a reader needs to compare, by key: such as "train 8 to 32".
    std::map<std::string, std::string> autoValues{};
};

} // namespace ns3::fiwi
