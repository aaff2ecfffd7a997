// SPDX-License-Identifier: GPL-2.0-only
#include "cell-value.h"

#include "unicode.h"

#include "ns3/fiwi-error.h"

#include <algorithm>
#include <array>
#include <map>

namespace ns3::fiwi
{

namespace
{

constexpr std::string_view DIGITS = "0123456789";

size_t
CountLeading(std::string_view text, std::string_view letters)
{
    return std::min(text.find_first_not_of(letters), text.size());
}

/// Digits with at most one decimal mark, and any other marks between groups of three before it.
std::optional<std::string>
PlainDigits(std::string_view written, char mark, bool mayGroup)
{
    const size_t markAt = std::min(written.find(mark), written.size());
    const std::string_view whole = written.substr(0, markAt);
    const std::string_view fraction = written.substr(std::min(markAt + 1, written.size()));
    const size_t lead = CountLeading(whole, DIGITS);
    if (!IsDigits(fraction) && (!fraction.empty() || whole.empty()))
    {
        return std::nullopt;
    }
    if (lead < whole.size() && (!mayGroup || lead == 0 || lead > 3 || whole[0] == '0'))
    {
        return std::nullopt;
    }
    std::string plain(whole.substr(0, lead));
    for (size_t at = lead; at < whole.size(); at += 4)
    {
        const std::string_view group = whole.substr(at + 1, 3);
        if (whole[at] != whole[lead] || group.size() < 3 || !IsDigits(group))
        {
            return std::nullopt;
        }
        plain += group;
    }
    return fraction.empty() ? plain : plain.append(".").append(fraction);
}

size_t
ExponentLength(std::string_view text)
{
    if (text.size() < 2 || (text[0] != 'e' && text[0] != 'E'))
    {
        return 0;
    }
    const size_t start = text[1] == '+' || text[1] == '-' ? 2 : 1;
    const size_t digits = CountLeading(text.substr(start), DIGITS);
    return digits == 0 ? 0 : start + digits;
}

bool
IsUnitSymbol(const std::string& symbol, Unit unit)
{
    try
    {
        return !symbol.empty() && ParseQuantity("1 " + symbol, unit) > 0;
    }
    catch (const InputError&)
    {
        return false;
    }
}

/// Whether the text starts as the pattern does, in which 0 stands for any digit.
bool
StartsLike(std::string_view text, std::string_view pattern)
{
    return text.size() >= pattern.size() &&
           std::equal(pattern.begin(), pattern.end(), text.begin(), [](char wanted, char found) {
               return wanted == '0' ? found >= '0' && found <= '9' : wanted == found;
           });
}

int
TwoDigits(std::string_view text, size_t at)
{
    return 10 * (text[at] - '0') + (text[at + 1] - '0');
}

std::optional<int>
DaysSince1970(int year, int month, int day)
{
    const bool leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
    const std::array lengths{31, leap ? 29 : 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    if (year < 1970 || month < 1 || month > 12 || day < 1 || day > lengths.at(month - 1))
    {
        return std::nullopt;
    }
    const auto leapsUpTo = [](int last) { return last / 4 - last / 100 + last / 400; };
    int days = 365 * (year - 1970) + leapsUpTo(year - 1) - leapsUpTo(1969) + day - 1;
    for (int earlier = 0; earlier < month - 1; ++earlier)
    {
        days += lengths.at(earlier);
    }
    return days;
}

std::optional<int>
ZoneSeconds(std::string_view zone)
{
    if (zone.empty() || zone == "Z" || zone == "UTC")
    {
        return 0;
    }
    const std::string_view offset = zone.substr(1);
    if ((zone[0] != '+' && zone[0] != '-') ||
        !StartsLike(offset, offset.size() == 4 ? "0000" : "00:00") || offset.size() > 5)
    {
        return std::nullopt;
    }
    const int minutes = 60 * TwoDigits(offset, 0) + TwoDigits(offset, offset.size() - 2);
    return (zone[0] == '+' ? 60 : -60) * minutes;
}

} // namespace

WrittenNumber::WrittenNumber(std::string_view cell)
{
    const std::string sign = HasPrefix(cell, "-") ? "-" : "";
    cell.remove_prefix(HasPrefix(cell, "-") || HasPrefix(cell, "+") ? 1 : 0);
    const size_t length = CountLeading(cell, "0123456789.,' ");
    const std::string_view digits = Trimmed(cell.substr(0, length));
    const std::string exponent(cell.substr(length, ExponentLength(cell.substr(length))));
    unit = Trimmed(cell.substr(length + exponent.size()));
    if (const auto plain = PlainDigits(digits, '.', exponent.empty()))
    {
        underPoint = sign + *plain + exponent;
    }
    if (const auto plain = PlainDigits(digits, ',', exponent.empty()))
    {
        underComma = sign + *plain + exponent;
    }
}

bool
WrittenNumber::IsNumber() const
{
    return underPoint || underComma;
}

bool
WrittenNumber::IsAmbiguous() const
{
    return underPoint && underComma && underPoint != underComma;
}

DecimalMark
WrittenNumber::GetEvidence() const
{
    if (underPoint.has_value() == underComma.has_value())
    {
        return DecimalMark::UNKNOWN;
    }
    return underPoint ? DecimalMark::POINT : DecimalMark::COMMA;
}

std::optional<std::string>
FindTableUnit(std::string_view word, Unit unit)
{
    static const std::map<std::string, std::string> spellings{
        {"byte", "B"},    {"bytes", "B"},   {"b", "B"},       {"bits", "bit"},  {"kb", "kB"},
        {"mb", "MB"},     {"gb", "GB"},     {"tb", "TB"},     {"kib", "KiB"},   {"mib", "MiB"},
        {"gib", "GiB"},   {"tib", "TiB"},   {"mbit", "Mbit"}, {"gbit", "Gbit"}, {"w", "W"},
        {"watt", "W"},    {"watts", "W"},   {"kw", "kW"},     {"mw", "mW"},     {"dbm", "dBm"},
        {"metre", "m"},   {"metres", "m"},  {"meter", "m"},   {"meters", "m"},  {"sec", "s"},
        {"seconds", "s"}, {"mbps", "Mbps"}, {"gbps", "Gbps"}, {"percent", "%"}, {"pct", "%"},
    };
    const std::string written(word);
    if (written.empty() || WrittenNumber(word).IsNumber())
    {
        return std::nullopt;
    }
    if (IsUnitSymbol(written, unit))
    {
        return written;
    }
    const std::string lower = Lowered(word);
    const auto spelling = spellings.find(lower);
    const std::string symbol = spelling == spellings.end() ? lower : spelling->second;
    if (!IsUnitSymbol(symbol, unit))
    {
        return std::nullopt;
    }
    const bool bitsOrBytes = written != lower && written.back() == 'b';
    return bitsOrBytes ? written : symbol;
}

std::optional<double>
ParseTimestamp(std::string_view cell)
{
    if (!StartsLike(cell, "0000-00-00T00:00:00") && !StartsLike(cell, "0000-00-00 00:00:00"))
    {
        return std::nullopt;
    }
    const int year = 100 * TwoDigits(cell, 0) + TwoDigits(cell, 2);
    const auto days = DaysSince1970(year, TwoDigits(cell, 5), TwoDigits(cell, 8));
    const int hours = TwoDigits(cell, 11);
    const int minutes = TwoDigits(cell, 14);
    double seconds = TwoDigits(cell, 17);
    cell.remove_prefix(19);
    if (StartsLike(cell, ".0") || StartsLike(cell, ",0"))
    {
        const size_t digits = CountLeading(cell.substr(1), DIGITS);
        double place = 1;
        for (const char digit : cell.substr(1, digits))
        {
            place /= 10;
            seconds += place * (digit - '0');
        }
        cell.remove_prefix(1 + digits);
    }
    const auto zone = ZoneSeconds(Trimmed(cell));
    if (!days || !zone || hours > 23 || minutes > 59 || seconds >= 61)
    {
        return std::nullopt;
    }
    return 86400.0 * *days + 3600 * hours + 60 * minutes - *zone + seconds;
}

} // namespace ns3::fiwi
