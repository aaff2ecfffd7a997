// SPDX-License-Identifier: GPL-2.0-only
#include "table-reader.h"

#include "../problem/message.h"
#include "unicode.h"

#include "ns3/fiwi-error.h"

#include <algorithm>
#include <charconv>

namespace ns3::fiwi
{

TableReader::TableReader(TableSource source, const TableKind& kind)
    : m_source(std::move(source)),
      m_kind(kind),
      m_layout(FindTableLayout(m_source, kind)),
      m_rows(m_source.path, m_layout.separator)
{
    while (m_rows.GetLine() < m_layout.headerLine && m_rows.Next())
    {
    }
    CheckUnits(m_layout.headerLine);
}

bool
TableReader::HasColumn(size_t column) const
{
    return m_layout.places[column].has_value();
}

void
TableReader::Require(size_t column) const
{
    if (!HasColumn(column))
    {
        const std::string& name = m_kind.columns[column].names[0];
        FailAt(std::max<uint64_t>(1, m_layout.headerLine),
               "there is no column " + name + "; the file needs " + m_kind.needs +
                   ". If it goes by another name, give --" + m_kind.option + "=" + name + "=NAME");
    }
}

bool
TableReader::HasUnit(size_t column) const
{
    const auto& place = m_layout.places[column];
    return place && !place->unit.empty();
}

const std::vector<std::string>&
TableReader::GetNotes() const
{
    return m_layout.notes;
}

bool
TableReader::Next()
{
    if (!m_rows.Next() || (m_count == 0 && TakeUnitsRow() && !m_rows.Next()))
    {
        if (m_count == 0)
        {
            Fail("no rows follow the header");
        }
        if (m_totalLine != 0)
        {
            FailAt(m_totalLine, "the last row looks like totals; remove it");
        }
        return false;
    }
    ++m_count;
    CheckRow();
    return true;
}

void
TableReader::CheckRow()
{
    const auto& cells = m_rows.GetCells();
    if (!m_rows.GetFault().empty())
    {
        Fail(m_rows.GetFault());
    }
    for (size_t index = m_layout.width; index < cells.size(); ++index)
    {
        if (!cells[index].empty())
        {
            Fail(Message("the row has ",
                         index + 1,
                         " cells, but the table has ",
                         m_layout.width,
                         " columns; write decimals with a point, and put text that holds the "
                         "separator in quotes"));
        }
    }
    if (cells == m_layout.header)
    {
        Fail("the header stands here again; remove it");
    }
    const bool total = m_layout.width > 1 && cells[0].size() == 5 && Lowered(cells[0]) == "total";
    m_totalLine = total ? m_rows.GetLine() : 0;
}

/// A row below the header with units, and no numbers, in the numeric columns.
bool
TableReader::TakeUnitsRow()
{
    auto places = m_layout.places;
    bool found = false;
    for (size_t column = 0; column < places.size(); ++column)
    {
        const auto unit = m_kind.columns[column].unit;
        const std::string_view word = WithoutBrackets(GetCell(column));
        auto& place = places[column];
        if (!place || word.empty() || word == "-")
        {
            found = found || (unit && word == "-");
            continue;
        }
        const auto symbol = unit ? FindTableUnit(word, *unit) : std::nullopt;
        if (!symbol || (!place->unit.empty() && place->unit != *symbol))
        {
            return false;
        }
        place->unit = *symbol;
        found = true;
    }
    m_layout.places = places;
    CheckUnits(m_rows.GetLine());
    return found;
}

void
TableReader::CheckUnits(uint64_t line)
{
    for (size_t column = 0; column < m_layout.places.size(); ++column)
    {
        auto& place = m_layout.places[column];
        const auto unit = m_kind.columns[column].unit;
        try
        {
            if (place && unit)
            {
                ParseQuantity("1 " + place->unit, *unit);
            }
        }
        catch (const InputError& error)
        {
            FailAt(line, "in the column " + m_kind.columns[column].names[0] + ", " + error.what());
        }
    }
}

const std::string&
TableReader::GetCell(size_t column) const
{
    static const std::string none;
    const auto& place = m_layout.places[column];
    const auto& cells = m_rows.GetCells();
    return place && place->index < cells.size() ? cells[place->index] : none;
}

const std::string&
TableReader::GetText(size_t column) const
{
    const std::string& cell = GetCell(column);
    if (cell.empty())
    {
        Fail(m_kind.columns[column].names[0] + " is empty; give it a value, or remove the row");
    }
    return cell;
}

double
TableReader::GetNumber(size_t column, double least, double most)
{
    const double value = ParseNumber(column);
    if (value < least || value > most)
    {
        const Unit unit = m_kind.columns[column].unit.value_or(Unit::NONE);
        FailCell(column,
                 value < least ? "is too small; give at least " + FormatExactQuantity(least, unit)
                               : "is too large; give at most " + FormatExactQuantity(most, unit));
    }
    return value;
}

std::optional<double>
TableReader::FindNumber(size_t column, double least, double most)
{
    return GetCell(column).empty() ? std::nullopt : std::optional(GetNumber(column, least, most));
}

double
TableReader::ParseNumber(size_t column)
{
    const std::string& cell = GetText(column);
    // Long traces are all whole numbers without units, so these skip the rest.
    uint64_t whole = 0;
    const auto [end, error] = std::from_chars(cell.data(), cell.data() + cell.size(), whole);
    if (error == std::errc() && end == cell.data() + cell.size() && !HasUnit(column))
    {
        return static_cast<double>(whole);
    }
    const Unit unit = m_kind.columns[column].unit.value_or(Unit::NONE);
    if (const auto seconds = unit == Unit::SECONDS ? ParseTimestamp(cell) : std::nullopt)
    {
        return *seconds;
    }

    const WrittenNumber number(cell);
    std::string symbol = m_layout.places[column].value_or(ColumnPlace{}).unit;
    if (!number.unit.empty() && (unit != Unit::NONE || number.unit != "°"))
    {
        symbol = FindTableUnit(number.unit, unit).value_or(number.unit);
    }
    if (!number.IsNumber() || (!number.unit.empty() && WrittenNumber(number.unit).IsNumber()))
    {
        FailCell(column, "is not a number");
    }
    const std::string& plain = ChooseReading(column, number);
    const bool fractional = plain.find_first_of("eE") == std::string::npos &&
                            plain.find_first_of("123456789", plain.find('.')) != std::string::npos;
    if (unit == Unit::BYTES && symbol.empty() && fractional)
    {
        FailCell(column, "is no whole number of bytes; add its unit, or drop thousands marks");
    }
    try
    {
        return ParseQuantity(symbol.empty() ? plain : plain + " " + symbol, unit);
    }
    catch (const InputError& refusal)
    {
        Fail(m_kind.columns[column].names[0] + " " + refusal.what());
    }
}

const std::string&
TableReader::ChooseReading(size_t column, const WrittenNumber& number)
{
    DecimalMark& mark = m_source.mark;
    if (mark == DecimalMark::UNKNOWN && number.IsAmbiguous())
    {
        // Where commas part the cells, a point is the decimal mark by convention.
        const bool plain =
            m_layout.separator == ',' && GetCell(column).find(',') == std::string::npos;
        mark = plain ? DecimalMark::POINT : SearchForMark();
        if (mark == DecimalMark::UNKNOWN)
        {
            FailCell(column,
                     "could be " + number.underPoint.value_or("") + " or " +
                         number.underComma.value_or("") +
                         ", and no other number settles it; give --decimalMark=point or "
                         "--decimalMark=comma");
        }
    }
    mark = mark == DecimalMark::UNKNOWN ? number.GetEvidence() : mark;
    const auto& reading = mark == DecimalMark::COMMA ? number.underComma : number.underPoint;
    if (!reading)
    {
        FailCell(column,
                 Message("does not fit the file's decimal ",
                         mark == DecimalMark::COMMA ? "comma" : "point",
                         "; write all numbers one way"));
    }
    return *reading;
}

DecimalMark
TableReader::SearchForMark() const
{
    RowReader rows(m_source.path, m_layout.separator);
    while (rows.Next())
    {
        const auto& cells = rows.GetCells();
        for (size_t column = 0; column < m_layout.places.size(); ++column)
        {
            const auto& place = m_layout.places[column];
            if (rows.GetLine() > m_layout.headerLine && place && place->index < cells.size() &&
                m_kind.columns[column].unit)
            {
                const DecimalMark mark = WrittenNumber(cells[place->index]).GetEvidence();
                if (mark != DecimalMark::UNKNOWN)
                {
                    return mark;
                }
            }
        }
    }
    return DecimalMark::UNKNOWN;
}

std::string
TableReader::GetPlace() const
{
    return Message(m_source.path, ":", m_rows.GetLine());
}

void
TableReader::FailAt(uint64_t line, const std::string& complaint) const
{
    throw InputError(Message(m_source.path, ":", line, ": ", complaint));
}

void
TableReader::Fail(const std::string& complaint) const
{
    FailAt(m_rows.GetLine(), complaint);
}

void
TableReader::FailCell(size_t column, const std::string& complaint) const
{
    Fail(m_kind.columns[column].names[0] + " " + Cite(GetCell(column)) + " " + complaint);
}

} // namespace ns3::fiwi
