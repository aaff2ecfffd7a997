// SPDX-License-Identifier: GPL-2.0-only
#include "text-grid.h"

#include <algorithm>

namespace ns3::fiwi
{

namespace
{

constexpr size_t PAGE_WIDTH = 100;
constexpr size_t WIDEST_LABEL = 44;
constexpr size_t NARROWEST_LABEL = 26;
constexpr size_t COLUMN_GAP = 2;

/// A heading, or a label too long for its column, takes a line of its own.
std::string
FormatGridRow(const TextGrid::Row& row,
              size_t labelWidth,
              const std::vector<size_t>& widths,
              size_t first)
{
    if (row.cells.empty())
    {
        return WrapText(row.label);
    }
    const bool fits = row.label.size() <= labelWidth;
    std::string line = fits ? row.label : "";
    line.resize(labelWidth, ' ');
    for (size_t i = 0; i < widths.size(); ++i)
    {
        const std::string& cell = row.cells[first + i];
        line.append(widths[i] - cell.size(), ' ').append(cell);
    }
    line.erase(line.find_last_not_of(' ') + 1);
    return (fits ? "" : WrapText(row.label)) + line + (line.empty() ? "" : "\n");
}

size_t
GridColumnWidth(const TextGrid& grid, size_t column)
{
    size_t width = grid.columns[column].size();
    for (const TextGrid::Row& row : grid.rows)
    {
        width = std::max(width, row.cells.empty() ? 0 : row.cells[column].size());
    }
    return width + COLUMN_GAP;
}

/// That of the longest label, or less if the columns then fit in one block.
size_t
GridLabelWidth(const TextGrid& grid)
{
    size_t taken = 0;
    for (size_t column = 0; column < grid.columns.size(); ++column)
    {
        taken += GridColumnWidth(grid, column);
    }
    const bool oneBlock = taken + NARROWEST_LABEL <= PAGE_WIDTH;
    const size_t room = oneBlock ? std::min(WIDEST_LABEL, PAGE_WIDTH - taken) : WIDEST_LABEL;
    size_t width = 0;
    for (const TextGrid::Row& row : grid.rows)
    {
        const bool counts = !row.cells.empty() && row.label.size() <= room;
        width = std::max(width, counts ? row.label.size() : 0);
    }
    return width;
}

} // namespace

std::string
FormatGrid(const TextGrid& grid)
{
    const size_t labelWidth = GridLabelWidth(grid);
    std::string text;
    for (size_t first = 0; first < grid.columns.size();)
    {
        std::vector<size_t> widths;
        for (size_t used = labelWidth; first + widths.size() < grid.columns.size();)
        {
            const size_t width = GridColumnWidth(grid, first + widths.size());
            used += width;
            if (used > PAGE_WIDTH && !widths.empty())
            {
                break;
            }
            widths.push_back(width);
        }
        text += "\n" + FormatGridRow({"", grid.columns}, labelWidth, widths, first);
        for (const TextGrid::Row& row : grid.rows)
        {
            text += FormatGridRow(row, labelWidth, widths, first);
        }
        first += widths.size();
    }
    return text;
}

std::string
WrapText(const std::string& text)
{
    const std::string indent = "  ";
    std::string rest = text;
    std::replace_if(
        rest.begin(),
        rest.end(),
        [](unsigned char letter) { return letter < ' '; },
        ' ');
    std::string wrapped;
    while (rest.size() > PAGE_WIDTH)
    {
        size_t cut = rest.rfind(' ', PAGE_WIDTH);
        if (cut == std::string::npos || cut <= indent.size())
        {
            // A long word, such as a path, stays whole so that it can be copied.
            cut = rest.find(' ', PAGE_WIDTH);
        }
        if (cut == std::string::npos)
        {
            break;
        }
        wrapped += rest.substr(0, cut) + "\n";
        rest.replace(0, cut + 1, indent);
    }
    return wrapped + rest + "\n";
}

} // namespace ns3::fiwi
