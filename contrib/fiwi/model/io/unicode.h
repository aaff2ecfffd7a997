#pragma once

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
