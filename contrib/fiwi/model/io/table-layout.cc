// SPDX-License-Identifier: GPL-2.0-only
#include "table-layout.h"

#include "../problem/message.h"
#include "row-reader.h"
#include "unicode.h"

#include "ns3/fiwi-error.h"

#include <algorithm>
#include <cctype>
#include <functional>

namespace ns3::fiwi
{

namespace
{

/// How far down a header is looked for.
constexpr size_t OPENING_ROWS = 50;
constexpr std::string_view WORD_GAPS = " _-./#";

struct OpeningRow
{
    std::vector<std::string> cells;
    uint64_t line{0};
};

std::vector<OpeningRow>
ReadOpening(const std::string& path, char separator)
{
    std::vector<OpeningRow> rows;
    RowReader reader(path, separator);
    while (rows.size() < OPENING_ROWS && reader.Next())
    {
        rows.push_back({reader.GetCells(), reader.GetLine()});
    }
    return rows;
}

bool
IsPlainNumber(const std::string& cell)
{
    const WrittenNumber number(cell);
    return number.IsNumber() && number.unit.empty();
}

bool
IsRowOfNumbers(const OpeningRow& row)
{
    return std::all_of(row.cells.begin(), row.cells.end(), IsPlainNumber);
}

std::string_view
WithoutGaps(std::string_view text)
{
    return text.substr(std::min(text.find_first_not_of(WORD_GAPS), text.size()));
}

/// What follows a name at the start of a heading, whatever the case and the gaps between words.
std::optional<std::string_view>
AfterName(std::string_view heading, std::string_view name)
{
    for (const char letter : Lowered(name))
    {
        if (WORD_GAPS.find(letter) == std::string_view::npos)
        {
            heading = WithoutGaps(heading);
            if (Lowered(heading.substr(0, 1)) != std::string(1, letter))
            {
                return std::nullopt;
            }
            heading.remove_prefix(1);
        }
    }
    const bool wordGoesOn = !heading.empty() && heading[0] >= 'a' && heading[0] <= 'z';
    return wordGoesOn ? std::nullopt : std::optional(WithoutGaps(heading));
}

/// The unit, perhaps empty, if the heading is this name: "power", "Power (dBm)" or "power_w".
std::optional<std::string>
MatchHeading(const std::string& heading, const std::string& name, std::optional<Unit> unit)
{
    // Capitals throughout say nothing of a unit's case: POWER_MW is not in megawatts.
    const bool capitals = std::none_of(heading.begin(), heading.end(), [](unsigned char letter) {
        return std::islower(letter) != 0;
    });
    const std::string text = capitals ? Lowered(heading) : heading;
    const auto rest = AfterName(text, name);
    if (!rest || rest->empty())
    {
        return rest ? std::optional<std::string>("") : std::nullopt;
    }
    std::string_view word = WithoutBrackets(*rest);
    const bool bracketed = word.size() < rest->size();
    if (!unit || *unit == Unit::NONE || *unit == Unit::RATIO)
    {
        // No unit could change what these mean, so a remark in brackets does no harm.
        const bool harmless = bracketed || (unit && (word == "deg" || word == "pct"));
        return harmless ? std::optional<std::string>("") : std::nullopt;
    }
    word.remove_prefix(HasPrefix(word, "in ") || HasPrefix(word, "in_") ? 3 : 0);
    const auto symbol = FindTableUnit(word, *unit);
    return symbol || !bracketed ? symbol : std::string(word);
}

/// What a user has said of one column: "stamp (ms)" is the heading "stamp" with the unit "ms".
struct Wish
{
    Wish(const std::string& text, const TableColumn& column)
        : heading(text)
    {
        const size_t bracket = text.find_first_of("([");
        if (bracket != std::string::npos && column.unit)
        {
            if (const auto symbol =
                    FindTableUnit(WithoutBrackets(text.substr(bracket)), *column.unit))
            {
                heading = Trimmed(text.substr(0, bracket));
                unit = *symbol;
            }
        }
    }

    bool IsPosition() const
    {
        return IsDigits(heading) && heading.size() < 6 && std::stoi(heading) > 0;
    }

    std::string heading;
    std::string unit;
};

class LayoutFinder
{
  public:
    LayoutFinder(const TableSource& source, const TableKind& kind)
        : m_path(source.path),
          m_kind(kind)
    {
        for (const std::string& text : ParseColumnMap(source.columns, kind))
        {
            m_wishes.emplace_back(text, kind.columns[m_wishes.size()]);
        }
        m_layout.places.resize(kind.columns.size());
    }

    TableLayout Find()
    {
        const auto lines = ReadOpening(m_path, RowReader::NO_SEPARATOR);
        FIWI_REFUSE_IF(lines.empty(), m_path + ": is empty; it needs " + m_kind.needs);
        if (std::any_of(m_wishes.begin(), m_wishes.end(), std::mem_fn(&Wish::IsPosition)))
        {
            UsePositions(lines[0]);
        }
        else if (FindHeader())
        {
            UseHeader();
        }
        else
        {
            UseAsList(lines);
        }
        return m_layout;
    }

  private:
    [[noreturn]] void Fail(uint64_t line, const std::string& complaint) const
    {
        throw InputError(Message(m_path, ":", line, ": ", complaint));
    }

    /// The cells that could head a column. Its usual name puts the others out of the question.
    std::vector<ColumnPlace> Match(const std::vector<std::string>& cells, size_t column) const
    {
        const Wish& wish = m_wishes[column];
        const TableColumn& wanted = m_kind.columns[column];
        const auto names = wish.heading.empty() ? wanted.names : std::vector{wish.heading};
        std::vector<ColumnPlace> found;
        for (size_t name = 0; name < names.size() && wish.heading != NO_COLUMN; ++name)
        {
            for (size_t index = 0; index < cells.size(); ++index)
            {
                const auto unit = MatchHeading(cells[index], names[name], wanted.unit);
                if (unit && (!wish.heading.empty() || !IsWishedFor(cells[index])))
                {
                    found.push_back({index, wish.unit.empty() ? *unit : wish.unit});
                }
            }
            if (name == 0 && !found.empty())
            {
                break;
            }
        }
        return found;
    }

    bool IsWishedFor(const std::string& heading) const
    {
        return std::any_of(m_wishes.begin(), m_wishes.end(), [&](const Wish& wish) {
            return !wish.heading.empty() && MatchHeading(heading, wish.heading, std::nullopt);
        });
    }

    /// The header is the row that names the most columns, under any separator.
    bool FindHeader()
    {
        size_t most = 0;
        for (const char separator : {',', ';', '\t', '|'})
        {
            for (const OpeningRow& row : ReadOpening(m_path, separator))
            {
                size_t named = 0;
                for (size_t column = 0; column < m_wishes.size(); ++column)
                {
                    named += Match(row.cells, column).empty() ? 0 : 1;
                }
                if (named > most)
                {
                    most = named;
                    m_layout.separator = separator;
                    m_layout.header = row.cells;
                    m_layout.headerLine = row.line;
                }
            }
        }
        return most > 0;
    }

    void UseHeader()
    {
        const auto& header = m_layout.header;
        std::vector<bool> used(header.size());
        for (size_t column = 0; column < m_wishes.size(); ++column)
        {
            const auto place = m_layout.places[column] = ChoosePlace(column);
            if (place)
            {
                used[place->index] = true;
            }
        }
        std::vector<std::string> unused;
        for (size_t index = 0; index < header.size(); ++index)
        {
            m_layout.width = header[index].empty() ? m_layout.width : index + 1;
            if (!used[index] && !header[index].empty())
            {
                unused.push_back(Cite(header[index]));
            }
        }
        if (!unused.empty())
        {
            m_layout.notes.push_back(m_path + ": these columns are not used: " + Join(unused));
        }
        PassOverTitle();
    }

    std::optional<ColumnPlace> ChoosePlace(size_t column) const
    {
        const auto& header = m_layout.header;
        const auto found = Match(header, column);
        const std::string& name = m_kind.columns[column].names[0];
        const std::string& wished = m_wishes[column].heading;
        if (found.size() > 1)
        {
            Fail(m_layout.headerLine,
                 "both " + Cite(header[found[0].index]) + " and " + Cite(header[found[1].index]) +
                     " could be the column " + name + "; rename one, or choose with --" +
                     m_kind.option + "=" + name + "=NAME");
        }
        if (found.empty() && !wished.empty() && wished != NO_COLUMN)
        {
            Fail(m_layout.headerLine,
                 "there is no column " + Cite(wished) + ", which --" + m_kind.option + " names");
        }
        return found.empty() ? std::nullopt : std::optional(found[0]);
    }

    void PassOverTitle()
    {
        const auto rows = ReadOpening(m_path, m_layout.separator);
        for (size_t row = 0; row < rows.size() && rows[row].line < m_layout.headerLine; ++row)
        {
            if (rows[row].cells.size() == m_layout.header.size() && IsRowOfNumbers(rows[row]))
            {
                Fail(
                    rows[row].line,
                    Message("data stand above the header, which is on line ", m_layout.headerLine));
            }
            if (row == 0)
            {
                m_layout.notes.push_back(Message(m_path,
                                                 ": all above line ",
                                                 m_layout.headerLine,
                                                 " is taken as a title"));
            }
        }
    }

    void UsePositions(const OpeningRow& first)
    {
        std::vector<std::string> cells = first.cells;
        for (const char separator : {' ', ',', '|', ';', '\t'})
        {
            const auto rows = ReadOpening(m_path, separator);
            if (!rows.empty() && rows[0].cells.size() > 1)
            {
                m_layout.separator = separator;
                cells = rows[0].cells;
            }
        }
        m_layout.width = cells.size();
        for (size_t column = 0; column < m_wishes.size(); ++column)
        {
            const Wish& wish = m_wishes[column];
            if (wish.heading.empty() || wish.heading == NO_COLUMN)
            {
                continue;
            }
            if (!wish.IsPosition() || std::stoul(wish.heading) > cells.size())
            {
                Fail(first.line,
                     Message("--",
                             m_kind.option,
                             " has ",
                             Cite(wish.heading),
                             "; give every column by name, or every one by a number from 1 to ",
                             cells.size()));
            }
            const size_t index = std::stoul(wish.heading) - 1;
            const auto& names = m_kind.columns[column].names;
            if (std::find(names.begin(), names.end(), Lowered(cells[index])) != names.end())
            {
                Fail(first.line,
                     "this is a header, so give --" + m_kind.option + " names, not numbers");
            }
            m_layout.places[column] = {index, wish.unit};
        }
    }

    void UseAsList(const std::vector<OpeningRow>& lines)
    {
        const auto isTable = [](const OpeningRow& row) {
            const std::string& text = row.cells[0];
            const size_t gap = text.find(' ');
            return text.find_first_of(",;\t|") != std::string::npos ||
                   (gap != std::string::npos && IsPlainNumber(text.substr(0, gap)));
        };
        const bool headed = lines.size() > 2 && !IsRowOfNumbers(lines[0]) &&
                            std::all_of(lines.begin() + 1, lines.end(), IsRowOfNumbers);
        if (!m_kind.mayBeList || headed || !m_wishes[0].heading.empty() ||
            std::any_of(lines.begin(), lines.end(), isTable))
        {
            const std::string& name = m_kind.columns[0].names[0];
            Fail(lines[0].line,
                 "found no header that names " + m_kind.needs + "; the file starts " +
                     Cite(lines[0].cells[0]) + ". Add one, or say which column is which, as in --" +
                     m_kind.option + "=" + name + "=NAME, or " + name + "=1 if it has no header");
        }
        m_layout.width = 1;
        m_layout.places[0] = ColumnPlace{};
    }

    const std::string& m_path;
    const TableKind& m_kind;
    std::vector<Wish> m_wishes;
    TableLayout m_layout;
};

} // namespace

std::vector<std::string>
ParseColumnMap(const std::string& text, const TableKind& kind)
{
    std::vector<std::string> names;
    for (const TableColumn& column : kind.columns)
    {
        names.push_back(column.names[0]);
    }
    std::vector<std::string> wishes(names.size());
    std::istringstream items(FoldLookalikes(text));
    for (std::string item; std::getline(items, item, ',');)
    {
        const size_t equals = std::min(item.find('='), item.size());
        const size_t column =
            std::find(names.begin(), names.end(), Lowered(Trimmed(item.substr(0, equals)))) -
            names.begin();
        const std::string wish(Trimmed(item.substr(std::min(equals + 1, item.size()))));
        FIWI_REFUSE_IF(column == names.size() || wish.empty() || !wishes[column].empty(),
                       "--" + kind.option + ": cannot use " + Cite(item) +
                           "; write COLUMN=NAME, with commas between, at most once for each of " +
                           Join(names));
        wishes[column] = wish;
    }
    return wishes;
}

TableLayout
FindTableLayout(const TableSource& source, const TableKind& kind)
{
    return LayoutFinder(source, kind).Find();
}

} // namespace ns3::fiwi
