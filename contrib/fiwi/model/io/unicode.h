// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace ns3::fiwi
{

constexpr std::string_view BYTE_ORDER_MARK = "\xEF\xBB\xBF";
constexpr size_t LONGEST_UTF8_BYTES = 4;

inline bool
IsAscii(char byte)
{
    return static_cast<unsigned char>(byte) < 0x80;
}

inline bool
HasPrefix(std::string_view text, std::string_view prefix)
{
    return text.substr(0, prefix.size()) == prefix;
}

/// Without the spaces and tabs around it.
std::string_view Trimmed(std::string_view text);
/// With A to Z in small letters.
std::string Lowered(std::string_view text);
/// What is inside "(...)" or "[...]"; any other text as it is.
std::string_view WithoutBrackets(std::string_view text);
/// Whether it is one or more of 0 to 9, and nothing else.
bool IsDigits(std::string_view text);
/// The whole number that the text spells, as "3" or "3.0", if that is below the count.
std::optional<uint32_t> ParseIndex(std::string_view text, uint32_t count);

void AppendUtf8(std::string& text, char32_t letter);

/// The UTF-8 character at a position, which then moves past it; nothing if the bytes are not one.
std::optional<char32_t> TakeUtf8(std::string_view bytes, size_t& at);

/**
 * One spelling for text that looks alike: Latin letters joined with their accents, full-width forms
 * and the minus sign as ASCII, every kind of space as a space, invisible marks dropped.
 */
std::string FoldLookalikes(std::string_view text);

/// Users' text for a message: in quotes, on one line, and cut short if long.
std::string Cite(std::string_view text);

} // namespace ns3::fiwi
