// SPDX-License-Identifier: GPL-2.0-only
#include "plot-text.h"

#include "../../model/io/unicode.h"

#include <map>

namespace ns3::fiwi
{

namespace
{

std::string
WithEscapes(const std::string& text, const std::map<char, const char*>& escapes)
{
    std::string escaped;
    for (const char letter : text)
    {
        const auto escape = escapes.find(letter);
        escape == escapes.end() ? escaped += letter : escaped += escape->second;
    }
    return escaped;
}

} // namespace

std::string
PrintableText(const std::string& text, size_t mostLetters)
{
    constexpr char32_t unknown = 0xFFFD;
    std::u32string letters;
    for (size_t at = 0; at < text.size();)
    {
        const size_t start = at;
        const char32_t letter = TakeUtf8(text, at).value_or(unknown);
        at = std::max(at, start + 1);
        const bool isControl = letter < 0x20 || (letter >= 0x7F && letter < 0xA0);
        const bool isBarredFromXml = letter == 0xFFFE || letter == 0xFFFF;
        letters += isControl ? U' ' : isBarredFromXml ? unknown : letter;
    }
    if (letters.size() > mostLetters)
    {
        letters.replace(mostLetters / 2, letters.size() - mostLetters + 1, 1, U'\u2026');
    }
    std::string printable;
    for (const char32_t letter : letters)
    {
        AppendUtf8(printable, letter);
    }
    return printable;
}

std::string
GnuplotString(const std::string& text, size_t mostLetters)
{
    std::string printable = PrintableText(text, mostLetters);
    // gnuplot copies "&#x" into an SVG unescaped. An invisible word joiner prevents that.
    for (size_t at = 0; (at = printable.find("&#", at)) != std::string::npos;)
    {
        printable.insert(++at, "\xE2\x81\xA0");
    }
    // Octal escapes are read after backquotes are run and macros expanded.
    return '"' +
           WithEscapes(printable,
                       {{'`', "\\140"}, {'@', "\\100"}, {'\\', "\\134"}, {'"', "\\\""}}) +
           '"';
}

std::string
HtmlText(const std::string& text)
{
    return WithEscapes(PrintableText(text),
                       {{'&', "&amp;"}, {'<', "&lt;"}, {'>', "&gt;"}, {'"', "&quot;"}});
}

} // namespace ns3::fiwi
