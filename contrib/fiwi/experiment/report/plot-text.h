// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <string>

namespace ns3::fiwi
{

/// Valid UTF-8 on one line. Past `mostLetters`, an ellipsis stands for its middle.
std::string PrintableText(const std::string& text, size_t mostLetters = std::string::npos);

/// A gnuplot string, with its quotes, in which nothing is run or expanded.
std::string GnuplotString(const std::string& text, size_t mostLetters);

/// For an element's content or a quoted attribute.
std::string HtmlText(const std::string& text);

} // namespace ns3::fiwi
