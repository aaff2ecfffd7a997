// SPDX-License-Identifier: GPL-2.0-only
#include "unicode.h"

#include <algorithm>
#include <array>
#include <charconv>

namespace ns3::fiwi
{

namespace
{

struct Accent
{
    char32_t mark;
    std::u16string_view plain;
    std::u16string_view joined;
};

constexpr std::array<Accent, 14> ACCENTS{{
    {0x300, u"AEIOUaeiou", u"ÀÈÌÒÙàèìòù"},
    {0x301, u"AEIOUYaeiouyCcLlNnRrSsZz", u"ÁÉÍÓÚÝáéíóúýĆćĹĺŃńŔŕŚśŹź"},
    {0x302, u"AEIOUaeiouCcGgHhJjSsWwYy", u"ÂÊÎÔÛâêîôûĈĉĜĝĤĥĴĵŜŝŴŵŶŷ"},
    {0x303, u"ANOanoIiUu", u"ÃÑÕãñõĨĩŨũ"},
    {0x304, u"AaEeIiOoUu", u"ĀāĒēĪīŌōŪū"},
    {0x306, u"AaEeGgIiOoUu", u"ĂăĔĕĞğĬĭŎŏŬŭ"},
    {0x307, u"CcEeGgIZz", u"ĊċĖėĠġİŻż"},
    {0x308, u"AEIOUaeiouyY", u"ÄËÏÖÜäëïöüÿŸ"},
    {0x30A, u"AaUu", u"ÅåŮů"},
    {0x30B, u"OoUu", u"ŐőŰű"},
    {0x30C, u"CcDdEeLlNnRrSsTtZz", u"ČčĎďĚěĽľŇňŘřŠšŤťŽž"},
    {0x326, u"SsTt", u"ȘșȚț"},
    {0x327, u"CcGgKkLlNnRrSsTt", u"ÇçĢģĶķĻļŅņŖŗŞşŢţ"},
    {0x328, u"AaEeIiUu", u"ĄąĘęĮįŲų"},
}};

/// Puts the accent on the text's last letter, if there is such a letter.
bool
JoinAccent(std::string& text, char32_t mark)
{
    for (const Accent& accent : ACCENTS)
    {
        if (accent.mark == mark && !text.empty())
        {
            const size_t index = accent.plain.find(static_cast<unsigned char>(text.back()));
            if (index != std::u16string_view::npos)
            {
                text.pop_back();
                AppendUtf8(text, accent.joined[index]);
                return true;
            }
        }
    }
    return false;
}

char32_t
PlainForm(char32_t letter)
{
    if (letter >= 0xFF01 && letter <= 0xFF5E)
    {
        return letter - 0xFF01 + '!';
    }
    if (letter == 0xA0 || letter == 0x2009 || letter == 0x202F || letter == 0x3000)
    {
        return ' ';
    }
    if (letter == 0x2019)
    {
        return '\'';
    }
    return letter == 0x2212 || letter == 0x2013 ? '-' : letter;
}

} // namespace

std::string_view
Trimmed(std::string_view text)
{
    text.remove_prefix(std::min(text.find_first_not_of(" \t"), text.size()));
    return text.substr(0, text.find_last_not_of(" \t") + 1);
}

std::string
Lowered(std::string_view text)
{
    std::string lowered(text);
    for (char& letter : lowered)
    {
        letter += letter >= 'A' && letter <= 'Z' ? 'a' - 'A' : 0;
    }
    return lowered;
}

std::string_view
WithoutBrackets(std::string_view text)
{
    const bool bracketed =
        text.find_first_of("([") == 0 && text.find_first_of(")]") == text.size() - 1;
    return bracketed ? Trimmed(text.substr(1, text.size() - 2)) : text;
}

bool
IsDigits(std::string_view text)
{
    return !text.empty() && text.find_first_not_of("0123456789") == std::string_view::npos;
}

std::optional<uint32_t>
ParseIndex(std::string_view text, uint32_t count)
{
    uint32_t index = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), index);
    const std::string_view rest = text.substr(end - text.data());
    const bool whole = error == std::errc() && (rest.empty() || rest == ".0");
    return whole && index < count ? std::optional(index) : std::nullopt;
}

void
AppendUtf8(std::string& text, char32_t letter)
{
    if (letter < 0x80)
    {
        text += static_cast<char>(letter);
        return;
    }
    const int following = letter < 0x800 ? 1 : (letter < 0x10000 ? 2 : 3);
    text += static_cast<char>(0xFF80 >> following | letter >> 6 * following);
    for (int index = following - 1; index >= 0; --index)
    {
        text += static_cast<char>(0x80 | (letter >> 6 * index & 0x3F));
    }
}

std::optional<char32_t>
TakeUtf8(std::string_view bytes, size_t& at)
{
    const auto lead = static_cast<unsigned char>(bytes[at]);
    if (lead < 0x80)
    {
        return bytes[at++];
    }
    const size_t following = lead < 0xE0 ? 1 : (lead < 0xF0 ? 2 : 3);
    if (lead < 0xC0 || lead > 0xF4 || at + following >= bytes.size())
    {
        return std::nullopt;
    }
    char32_t letter = lead & 0x3F >> following;
    for (const char byte : bytes.substr(at + 1, following))
    {
        if ((byte & 0xC0) != 0x80)
        {
            return std::nullopt;
        }
        letter = letter << 6 | (byte & 0x3F);
    }
    constexpr std::array<char32_t, 3> SMALLEST{0x80, 0x800, 0x10000};
    if (letter < SMALLEST[following - 1] || letter > 0x10FFFF ||
        (letter >= 0xD800 && letter <= 0xDFFF))
    {
        return std::nullopt;
    }
    at += following + 1;
    return letter;
}

std::string
FoldLookalikes(std::string_view text)
{
    std::string folded;
    for (size_t at = 0; at < text.size();)
    {
        const auto letter = TakeUtf8(text, at);
        if (!letter)
        {
            folded += text[at++];
        }
        else if (*letter != 0xFEFF && *letter != 0x200B && !JoinAccent(folded, *letter))
        {
            AppendUtf8(folded, PlainForm(*letter));
        }
    }
    return folded;
}

std::string
Cite(std::string_view text)
{
    constexpr size_t LONGEST = 60;
    std::string cited = "'";
    size_t at = 0;
    while (at < text.size() && at < LONGEST)
    {
        const auto letter = TakeUtf8(text, at);
        at += letter ? 0 : 1;
        const bool printable = letter && *letter >= ' ' && (*letter < 0x7F || *letter >= 0xA0);
        AppendUtf8(cited, printable ? *letter : '?');
    }
    return cited + (at < text.size() ? "...'" : "'");
}

} // namespace ns3::fiwi
