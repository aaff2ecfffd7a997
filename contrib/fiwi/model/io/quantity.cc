// SPDX-License-Identifier: GPL-2.0-only
#include "quantity.h"

#include "../problem/message.h"

#include "ns3/fiwi-error.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <map>
#include <vector>

namespace ns3::fiwi
{

namespace
{

/// A way to write a unit: worth factor x 10^exponent of the bare unit.
struct UnitSymbol
{
    std::string text;
    int exponent{0};
    double factor{1};
    bool logarithmic{false};
};

struct UnitSymbols
{
    std::string name;
    std::string examples;
    std::vector<UnitSymbol> shown; ///< ascending
    std::vector<UnitSymbol> accepted;
};

std::vector<UnitSymbol>
Multiples(const std::string& symbol, int least, int most, double factor = 1)
{
    const std::array prefixes{"p", "n", "u", "m", "", "k", "M", "G", "T", "P"};
    std::vector<UnitSymbol> symbols;
    for (int exponent = least; exponent <= most; exponent += 3)
    {
        symbols.push_back({prefixes.at(exponent / 3 + 4) + symbol, exponent, factor});
    }
    return symbols;
}

/// The multiples of symbols for information, with the binary ones and "K" for "k".
std::vector<UnitSymbol>
InformationMultiples(const std::vector<UnitSymbol>& bases)
{
    std::vector<UnitSymbol> symbols;
    for (const UnitSymbol& base : bases)
    {
        const auto decimal = Multiples(base.text, 0, 15, base.factor);
        symbols.insert(symbols.end(), decimal.begin(), decimal.end());
        symbols.push_back({"K" + base.text, 3, base.factor});
        double factor = base.factor;
        for (const char* prefix : {"Ki", "Mi", "Gi", "Ti", "Pi"})
        {
            factor *= 1024;
            symbols.push_back({prefix + base.text, 0, factor});
        }
    }
    return symbols;
}

const UnitSymbols&
SymbolsOf(Unit unit)
{
    static const std::map<Unit, UnitSymbols> all{
        {Unit::NONE, {"", "", {{""}}, {}}},
        {Unit::RATIO, {"", "0.25 or 25%", {{"%", -2}}, {}}},
        {Unit::BITS_PER_SECOND,
         {"bit/s",
          "500kbps, 100Mbps or 1.25Gbps",
          Multiples("b/s", 0, 12),
          InformationMultiples({{"bps"}, {"b/s"}, {"bit/s"}, {"Bps", 0, 8}, {"B/s", 0, 8}})}},
        {Unit::BYTES,
         {"bytes",
          "1500B, 40GB, 128MiB or 10Mbit",
          Multiples("B", 0, 15),
          InformationMultiples({{"B"}, {"bit", 0, 0.125}})}},
        {Unit::BITS,
         {"bits",
          "10Mbit or 40GB",
          Multiples("bit", 0, 15),
          InformationMultiples({{"bit"}, {"B", 0, 8}})}},
        {Unit::METRES, {"metres", "100m or 2km", Multiples("m", 0, 3), {{"cm", -2}, {"mm", -3}}}},
        {Unit::WATTS,
         {"watts",
          "7W, 200mW or 38dBm",
          Multiples("W", -12, 6),
          {{"\u00b5W", -6}, {"dBm", -3, 1, true}, {"dBW", 0, 1, true}}}},
        {Unit::HERTZ, {"hertz", "500kHz or 20MHz", Multiples("Hz", 0, 12), {{"KHz", 3}}}},
        {Unit::SECONDS,
         {"seconds",
          "125us, 10ms, 30s, 5min or 1h",
          Multiples("s", -9, 0),
          {{"\u00b5s", -6}, {"\u03bcs", -6}, {"min", 0, 60}, {"h", 0, 3600}, {"d", 0, 86400}}}},
        {Unit::JOULES, {"joules", "5J or 2kJ", Multiples("J", -9, 9), {}}},
        {Unit::DECIBELS, {"dB", "8dB", {{"dB"}}, {}}},
        {Unit::DBM_PER_HERTZ, {"dBm/Hz", "-174dBm/Hz", {{"dBm/Hz"}}, {}}},
        {Unit::WATTS_PER_BIT, {"W/bit", "6.25pW/bit", Multiples("W/bit", -12, 0), {}}},
    };
    return all.at(unit);
}

std::string_view
WithoutBlanks(std::string_view text)
{
    const size_t first = text.find_first_not_of(" \t");
    return first == std::string_view::npos
               ? std::string_view()
               : text.substr(first, text.find_last_not_of(" \t") - first + 1);
}

/// Moves the decimal point in the text, because 2.488 x 1e9 is not the double nearest 2.488e9.
double
ShiftDecimalPoint(double value, int places)
{
    if (places == 0 || !std::isfinite(value))
    {
        return value;
    }
    std::array<char, 32> buffer{};
    std::to_chars(buffer.data(), &buffer.back(), value, std::chars_format::scientific);
    std::string text = buffer.data();
    const size_t exponentAt = text.find('e') + 1;
    text = text.substr(0, exponentAt) + std::to_string(std::stoi(text.substr(exponentAt)) + places);
    double shifted = value * std::pow(10.0, places);
    std::from_chars(text.data(), text.data() + text.size(), shifted);
    return shifted;
}

[[noreturn]] void
RefuseQuantity(std::string_view text, const std::string& complaint, Unit unit)
{
    const UnitSymbols& symbols = SymbolsOf(unit);
    const std::string wanted = symbols.examples.empty() ? "a plain number, such as 0.8 or 1e3"
                                                        : "a value such as " + symbols.examples;
    const size_t longest = 60;
    throw InputError(Message('"',
                             text.substr(0, longest),
                             text.size() > longest ? "...\" " : "\" ",
                             complaint,
                             "; give ",
                             wanted));
}

const UnitSymbol*
FindUnitSymbol(std::string_view text, Unit unit)
{
    const UnitSymbols& symbols = SymbolsOf(unit);
    for (const auto* list : {&symbols.shown, &symbols.accepted})
    {
        for (const UnitSymbol& symbol : *list)
        {
            if (symbol.text == text)
            {
                return &symbol;
            }
        }
    }
    return nullptr;
}

/// The largest multiple that leaves a digit before the point.
const UnitSymbol&
ReadableSymbol(double value, Unit unit)
{
    const auto& shown = SymbolsOf(unit).shown;
    const double size = value == 0 ? 1 : std::abs(value);
    const auto fitting = std::find_if(shown.rbegin(), shown.rend(), [&](const UnitSymbol& symbol) {
        return size >= ShiftDecimalPoint(1, symbol.exponent);
    });
    return fitting == shown.rend() ? shown.front() : *fitting;
}

std::string
FormatRounded(double value, std::chars_format format, int precision)
{
    std::array<char, 64> buffer{};
    std::to_chars(buffer.data(), &buffer.back(), value, format, precision);
    return buffer.data();
}

/// How many decimals show that many significant digits.
int
DecimalsFor(double value, int digits)
{
    const int magnitude = static_cast<int>(std::floor(std::log10(std::abs(value))));
    return std::max(0, digits - 1 - magnitude);
}

bool
SuitsFixedPoint(double value)
{
    return std::abs(value) >= 1e-4 && std::abs(value) < 1e7;
}

std::string
FormatSignificant(double value, int digits)
{
    if (value == std::floor(value) && std::abs(value) < 1e9)
    {
        return FormatNumber(value);
    }
    return SuitsFixedPoint(value)
               ? FormatRounded(value, std::chars_format::fixed, DecimalsFor(value, digits))
               : FormatRounded(value, std::chars_format::general, digits);
}

std::string
WithSymbol(const std::string& number, const UnitSymbol& symbol)
{
    return symbol.text.empty() ? number : number + " " + symbol.text;
}

} // namespace

double
ParseQuantity(std::string_view text, Unit unit)
{
    std::string_view rest = WithoutBlanks(text);
    if (rest.size() > 1 && rest[0] == '+' && rest[1] != '-')
    {
        rest.remove_prefix(1);
    }
    double value = 0;
    const auto [end, error] = std::from_chars(rest.data(), rest.data() + rest.size(), value);
    if (error == std::errc::result_out_of_range)
    {
        RefuseQuantity(text, "is too large or too small", unit);
    }
    if (error != std::errc() || std::isnan(value))
    {
        RefuseQuantity(text, "is not a number", unit);
    }
    const std::string_view suffix = WithoutBlanks(rest.substr(end - rest.data()));
    if (!suffix.empty() && std::isfinite(value))
    {
        const UnitSymbol* symbol = FindUnitSymbol(suffix, unit);
        if (symbol == nullptr)
        {
            RefuseQuantity(text, "has the wrong unit", unit);
        }
        value = symbol->logarithmic ? std::pow(10.0, value / 10 + symbol->exponent)
                                    : ShiftDecimalPoint(value, symbol->exponent) * symbol->factor;
    }
    if (!std::isfinite(value))
    {
        RefuseQuantity(text, "is not finite", unit);
    }
    return value == 0 ? 0 : value;
}

std::string
FormatNumber(double value)
{
    std::array<char, 32> buffer{};
    if (value == std::floor(value) && std::abs(value) < 1e15)
    {
        std::to_chars(buffer.data(), &buffer.back(), static_cast<int64_t>(value));
    }
    else
    {
        std::to_chars(buffer.data(), &buffer.back(), value);
    }
    return buffer.data();
}

std::string
FormatQuantity(double value, Unit unit, int digits)
{
    const UnitSymbol& symbol = ReadableSymbol(value, unit);
    return WithSymbol(FormatSignificant(ShiftDecimalPoint(value, -symbol.exponent), digits),
                      symbol);
}

std::string
FormatExactQuantity(double value, Unit unit)
{
    if (unit == Unit::RATIO)
    {
        return FormatNumber(value);
    }
    const UnitSymbol& symbol = ReadableSymbol(value, unit);
    std::string text = FormatNumber(ShiftDecimalPoint(value, -symbol.exponent)) + symbol.text;
    if (unit == Unit::BITS_PER_SECOND)
    {
        text.replace(text.size() - 2, 2, "ps");
    }
    return ParseQuantity(text, unit) == value ? text : FormatNumber(value);
}

std::string
UnitName(Unit unit)
{
    return SymbolsOf(unit).name;
}

} // namespace ns3::fiwi
