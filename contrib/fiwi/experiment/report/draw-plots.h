// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "plot.h"

#include <map>

namespace ns3::fiwi
{

class OutputFolder;

/// What gnuplot made of some plots.
struct Drawings
{
    std::map<std::string, std::string> svgs; ///< by the plots' names
    std::string failure;                     ///< a sentence, if any plot is not drawn
};

/**
 * Writes each plot's NAME.gp, NAME.dat and NAME.svg into a subfolder, with one gnuplot process.
 * If gnuplot is missing or fails, the scripts and the data are still written.
 */
Drawings DrawPlots(const std::vector<Plot>& plots,
                   OutputFolder& folder,
                   const std::string& subfolder);

} // namespace ns3::fiwi
