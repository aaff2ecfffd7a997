// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "row-reader.h"
#include "table-layout.h"

namespace ns3::fiwi
{

/**
 * Streams a table as people and spreadsheets save it; every CSV file of users is read by this
 * class. Columns are counted as in the kind, wherever the file has them. Every failure is an
 * InputError that names the file and the line.
 */
class TableReader
{
  public:
    /// The kind must outlive the reader.
    TableReader(TableSource source, const TableKind& kind);

    bool HasColumn(size_t column) const;
    /// Fails, saying what the kind needs, unless the file has this column.
    void Require(size_t column) const;
    /// Whether the file or the user names a unit for the whole column.
    bool HasUnit(size_t column) const;
    /// What was passed over, for the user to know.
    const std::vector<std::string>& GetNotes() const;

    /// Moves to the next row; false at the end. A table without rows is refused.
    bool Next();
    /// Empty if the row or the file lacks it.
    const std::string& GetCell(size_t column) const;
    /// A cell that must not be empty.
    const std::string& GetText(size_t column) const;
    /// A cell that must hold a number in this range, in the column's bare unit.
    double GetNumber(size_t column, double least, double most);
    /// Likewise, but the cell may be empty.
    std::optional<double> FindNumber(size_t column, double least, double most);

    /// The file and the present line, as messages start.
    std::string GetPlace() const;
    [[noreturn]] void Fail(const std::string& complaint) const;
    /// Fails with the column's name and the cell's text before the complaint.
    [[noreturn]] void FailCell(size_t column, const std::string& complaint) const;

  private:
    [[noreturn]] void FailAt(uint64_t line, const std::string& complaint) const;
    void CheckRow();
    bool TakeUnitsRow();
    void CheckUnits(uint64_t line);
    double ParseNumber(size_t column);
    const std::string& ChooseReading(size_t column, const WrittenNumber& number);
    DecimalMark SearchForMark() const;

    TableSource m_source;
    const TableKind& m_kind;
    TableLayout m_layout;
    RowReader m_rows;
    uint64_t m_count{0};
    uint64_t m_totalLine{0}; ///< of the present row, if it looks like a row of totals
};

} // namespace ns3::fiwi
