// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "plot-recipe.h"

namespace ns3::fiwi
{

/// A scenario file with plots: one campaign, and what to draw of it.
struct FigureFile
{
    /// @throws InputError naming the file and line
    FigureFile(std::string filePath, std::string fileText);

    /// Lets the options override the file, and checks the plots against the outcome.
    void ApplyOptions(const std::vector<std::string>& options);

    std::string path;
    std::string text;
    Settings settings;
    std::vector<PlotRecipe> plots;
};

/// Ships figure files: their texts by their names. The build declares each system's.
struct FigureFileDeclaration
{
    explicit FigureFileDeclaration(std::map<std::string, std::string> texts);
};

/// The files of systems/NAME/figures/, as they were when the module was built.
std::vector<FigureFile> ShippedFigureFiles();

/**
 * The shipped files, with only the plots that a comma list names: each item is `all`, a name, or
 * a name's first words. @throws InputError listing the names
 */
std::vector<FigureFile> ChooseFigures(const std::string& names);

} // namespace ns3::fiwi
