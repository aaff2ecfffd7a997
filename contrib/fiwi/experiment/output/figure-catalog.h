#pragma once

#include "../../model/io/quantity.h"

#include <string>
#include <vector>

namespace ns3::fiwi
{

enum class FigureGroup
{
    PLANNED,
    ANALYTIC,
    MEASURED,
};

/// What a key of summary.json means.
struct FigureInfo
{
    std::string key;
    std::string label; ///< its row in the table: at most 26 characters, no unit
    Unit unit{Unit::NONE};
    std::string help; ///< one line, no full stop
    bool shown{true}; ///< in the table on standard output; the files hold every figure
    FigureGroup group{FigureGroup::MEASURED};
};

/**
 * Declares figures, at file scope beside the code that makes them:
 *
 *     const FigureDeclaration HANDOVER_FIGURES(FigureGroup::MEASURED, {
 *         {"handovers", "Handovers", Unit::NONE, "Changes of serving cell"},
 *     });
 *
 * A key that nobody declares is still written to the files.
 */
struct FigureDeclaration
{
    FigureDeclaration(FigureGroup group, std::vector<FigureInfo> figures);
};

/// All declared figures by group; in each, those that every system shares come first.
std::vector<FigureInfo> AllFigures();

/// "Planned", "Analytic" or "Measured".
std::string GroupTitle(FigureGroup group);

} // namespace ns3::fiwi
