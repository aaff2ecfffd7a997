// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <string>

namespace ns3::fiwi
{

/// One line of a CSV file, as RFC 4180 has it.
class CsvRow
{
  public:
    /// Text that a spreadsheet would take for a formula gets an apostrophe in front.
    CsvRow& Text(const std::string& text);
    /// In full precision; what is not finite leaves the cell empty.
    CsvRow& Number(double number);
    /// With its newline.
    std::string Line() const;

  private:
    std::string m_cells; ///< each followed by a comma
};

} // namespace ns3::fiwi
