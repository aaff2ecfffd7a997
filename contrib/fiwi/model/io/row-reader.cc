// SPDX-License-Identifier: GPL-2.0-only
#include "row-reader.h"

#include "../problem/input-limits.h"
#include "../problem/message.h"
#include "unicode.h"

#include <algorithm>

namespace ns3::fiwi
{

RowReader::RowReader(const std::string& path, char separator)
    : m_text(InputFile(path)),
      m_separator(separator)
{
}

const std::vector<std::string>&
RowReader::GetCells() const
{
    return m_cells;
}

uint64_t
RowReader::GetLine() const
{
    return m_line;
}

const std::string&
RowReader::GetFault() const
{
    return m_fault;
}

int
RowReader::Peek()
{
    while (m_at == m_buffer.size())
    {
        if (m_at - m_rowStart > limits::ROW_BYTES)
        {
            m_fault = Message("the row is over ", limits::ROW_BYTES, " bytes; is a quote open?");
            return END;
        }
        m_buffer.erase(0, m_rowStart);
        m_at -= m_rowStart;
        m_rowStart = 0;
        if (!m_text.Read(m_buffer))
        {
            return END;
        }
    }
    return static_cast<unsigned char>(m_buffer[m_at]);
}

bool
RowReader::StartsWith(std::string_view prefix)
{
    size_t matched = 0;
    for (; matched < prefix.size() && Peek() == prefix[matched]; ++matched)
    {
        ++m_at;
    }
    m_at -= matched;
    return matched == prefix.size();
}

bool
RowReader::IsBlank(int byte) const
{
    return byte == ' ' || (byte == '\t' && m_separator != '\t');
}

void
RowReader::SkipBlanks()
{
    while (IsBlank(Peek()))
    {
        ++m_at;
    }
}

bool
RowReader::SkipLineEnd()
{
    const int byte = Peek();
    if (byte != '\n' && byte != '\r')
    {
        return false;
    }
    ++m_at;
    m_at += byte == '\r' && Peek() == '\n' ? 1 : 0;
    ++m_nextLine;
    return true;
}

void
RowReader::ReadUntil(char stop, std::string& cell)
{
    while (Peek() != END)
    {
        const auto start = m_buffer.cbegin() + m_at;
        const auto end = std::find_if(start, m_buffer.cend(), [stop](char byte) {
            return byte == stop || byte == '\n' || byte == '\r';
        });
        cell.append(&*start, end - start);
        m_at += end - start;
        if (m_at < m_buffer.size())
        {
            return;
        }
    }
}

void
RowReader::ReadQuoted(std::string& cell)
{
    ++m_at;
    while (true)
    {
        ReadUntil('"', cell);
        if (SkipLineEnd())
        {
            cell += ' ';
            continue;
        }
        if (Peek() == END)
        {
            m_fault = "a quote is opened and never closed";
            return;
        }
        ++m_at;
        if (Peek() != '"')
        {
            return;
        }
        cell += m_buffer[m_at++];
    }
}

void
RowReader::ReadCell(std::string& cell)
{
    cell.clear();
    SkipBlanks();
    const bool quoted = Peek() == '"';
    if (quoted)
    {
        ReadQuoted(cell);
    }
    const size_t quotedBytes = cell.size();
    ReadUntil(m_separator, cell);
    if (quoted && cell.find_first_not_of(" \t", quotedBytes) != std::string::npos)
    {
        m_fault = "text follows a closing quote; write a quote inside a cell as \"\"";
    }
    if (!std::all_of(cell.begin(), cell.end(), [](char byte) { return IsAscii(byte); }))
    {
        cell = FoldLookalikes(cell);
    }
    if (!cell.empty() && (cell.front() <= ' ' || cell.back() <= ' '))
    {
        cell = std::string(Trimmed(cell));
    }
}

/// False if the row holds nothing.
bool
RowReader::ReadRow()
{
    const int first = Peek();
    if ((first == '#' && StartsWith("# ")) || (first == '`' && StartsWith("```")))
    {
        std::string comment;
        ReadUntil(NO_SEPARATOR, comment);
        return false;
    }
    size_t count = 0;
    bool filled = false;
    while (true)
    {
        if (count == m_cells.size())
        {
            m_cells.emplace_back();
        }
        ReadCell(m_cells[count]);
        filled = filled || !m_cells[count].empty();
        ++count;
        if (Peek() != m_separator)
        {
            m_cells.resize(count);
            return filled;
        }
        ++m_at;
    }
}

bool
RowReader::Next()
{
    m_fault.clear();
    for (m_rowStart = m_at; Peek() != END; m_rowStart = m_at)
    {
        m_line = m_nextLine;
        const bool filled = ReadRow();
        SkipLineEnd();
        if (filled || !m_fault.empty())
        {
            return true;
        }
    }
    return false;
}

} // namespace ns3::fiwi
