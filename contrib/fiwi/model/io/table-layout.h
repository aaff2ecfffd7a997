// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "cell-value.h"

#include <optional>
#include <string>
#include <vector>

namespace ns3::fiwi
{

/// A column that a kind of table may have.
struct TableColumn
{
    std::vector<std::string> names; ///< in small letters; the usual one first
    std::optional<Unit> unit;       ///< none for text
};

/// A kind of table.
struct TableKind
{
    std::vector<TableColumn> columns;
    std::string needs;     ///< for messages, such as "x and y"
    std::string option;    ///< the setting that maps other column names
    bool mayBeList{false}; ///< a file without header or separators is the first column alone
};

/// A user's table, and what they have said of it.
struct TableSource
{
    std::string path;
    /// Such as "content=url, time=stamp (ms), user=none"; or numbers from 1 if it has no header.
    std::string columns{};
    DecimalMark mark{DecimalMark::UNKNOWN};
};

/// Where a file has a column.
struct ColumnPlace
{
    size_t index{0};
    std::string unit; ///< of its bare numbers; may be empty
};

/// How a file lays out its table.
struct TableLayout
{
    char separator{','};
    std::vector<std::string> header;                ///< empty if there is none
    uint64_t headerLine{0};                         ///< data follow this line
    size_t width{0};                                ///< the most cells that a row may fill
    std::vector<std::optional<ColumnPlace>> places; ///< one per column of the kind
    std::vector<std::string> notes;                 ///< what is passed over
};

/// Finds the separator, the header and the columns from a file's first rows. @throws InputError
TableLayout FindTableLayout(const TableSource& source, const TableKind& kind);

/// What a user has said of each column of a kind; empty where nothing. @throws InputError
std::vector<std::string> ParseColumnMap(const std::string& text, const TableKind& kind);

/// In a column map: the file's column of this name is not to be used.
constexpr std::string_view NO_COLUMN = "none";

} // namespace ns3::fiwi
