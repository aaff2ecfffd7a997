// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "../../settings/scenario-file.h"
#include "../plot.h"

#include <map>

namespace ns3::fiwi
{

/// The one key that a plot may show besides the metrics: it is wall-clock time.
constexpr const char* SOLVER_SECONDS_KEY = "solver_seconds";

/// What a [[plot]] table asks for. docs/figures.md describes its keys.
struct PlotRecipe
{
    std::string place; ///< "FILE:LINE", for messages
    Plot blank;        ///< with all but the series and the axes' units
    std::string table; ///< if not empty, the keys below are its columns
    std::string x;
    std::vector<std::string> y;
    std::vector<std::string> references; ///< the same for every optimizer, so drawn once
    std::map<std::string, std::string> legend;
    std::map<std::string, std::vector<std::string>> where; ///< in the values' standard spelling
    std::optional<PlotSeries::Style> style;

    /// Those of `y`, then the references.
    std::vector<std::string> Keys() const;
};

/// @throws InputError naming the file and line
PlotRecipe ReadPlotRecipe(const std::string& path, const WrittenTable& table);

/// Refuses, before any run is made, a plot that asks for what the settings do not sweep.
void RequirePlottable(const PlotRecipe& recipe, const Settings& settings);

} // namespace ns3::fiwi
