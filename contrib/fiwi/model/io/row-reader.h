// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "text-file.h"

#include <string>
#include <vector>

namespace ns3::fiwi
{

/// Streams the rows of a delimited file. Empty rows and comments, which start "# ", are passed
/// over.
class RowReader
{
  public:
    /// As a separator: each line is one cell.
    static constexpr char NO_SEPARATOR = '\0';

    RowReader(const std::string& path, char separator);

    /// Moves to the next row; false at the end.
    bool Next();
    /// Without quotes, surrounding blanks or lookalike letters.
    const std::vector<std::string>& GetCells() const;
    /// The line on which the row starts, counted from 1.
    uint64_t GetLine() const;
    /// What is wrong with the row's quotes or length; empty if nothing.
    const std::string& GetFault() const;

  private:
    static constexpr int END = -1;

    int Peek();
    bool StartsWith(std::string_view prefix);
    bool IsBlank(int byte) const;
    void SkipBlanks();
    bool SkipLineEnd();
    void ReadUntil(char stop, std::string& cell);
    void ReadQuoted(std::string& cell);
    void ReadCell(std::string& cell);
    bool ReadRow();

    TextReader m_text;
    char m_separator;
    std::string m_buffer;
    size_t m_at{0};
    size_t m_rowStart{0};
    uint64_t m_line{0};
    uint64_t m_nextLine{1};
    std::vector<std::string> m_cells;
    std::string m_fault;
};

} // namespace ns3::fiwi
