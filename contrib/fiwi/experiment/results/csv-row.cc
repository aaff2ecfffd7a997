// SPDX-License-Identifier: GPL-2.0-only
#include "csv-row.h"

#include "../../model/io/quantity.h"

#include <cmath>

namespace ns3::fiwi
{

CsvRow&
CsvRow::Text(const std::string& text)
{
    const bool quoted = text.find_first_of(",;\"\r\n\t") != std::string::npos;
    m_cells += quoted ? "\"" : "";
    m_cells += text.find_first_of("=+-@\t\r") == 0 ? "'" : "";
    for (const char letter : text)
    {
        m_cells.append(letter == '"' ? 2 : 1, letter);
    }
    m_cells += quoted ? "\"," : ",";
    return *this;
}

CsvRow&
CsvRow::Number(double number)
{
    m_cells += std::isfinite(number) ? FormatNumber(number) : "";
    m_cells += ',';
    return *this;
}

std::string
CsvRow::Line() const
{
    return m_cells.substr(0, m_cells.size() - 1) + "\n";
}

} // namespace ns3::fiwi
