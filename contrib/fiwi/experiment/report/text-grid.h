// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <string>
#include <vector>

namespace ns3::fiwi
{

/// A table as text: a label and a cell per column in each row. A row without cells is a heading.
struct TextGrid
{
    struct Row
    {
        std::string label;
        std::vector<std::string> cells;
    };

    std::vector<std::string> columns;
    std::vector<Row> rows;
};

/// Lays it out within 100 columns, in several blocks if need be.
std::string FormatGrid(const TextGrid& grid);

/// Breaks text at spaces to keep within 100 columns, indenting all lines but the first.
std::string WrapText(const std::string& text);

} // namespace ns3::fiwi
