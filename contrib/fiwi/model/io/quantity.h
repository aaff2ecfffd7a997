// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <string>
#include <string_view>

namespace ns3::fiwi
{

/// What a number measures. A bare number is in the unit that is named here.
enum class Unit
{
    NONE,
    RATIO, ///< 0.25, or 25%
    BITS_PER_SECOND,
    BYTES,
    BITS,
    METRES,
    WATTS,
    HERTZ,
    SECONDS,
    JOULES,
    DECIBELS,
    DBM_PER_HERTZ,
    WATTS_PER_BIT,
};

/**
 * Reads "1.25Gbps", "128 MiB" or "38dBm" as a finite number, in any locale.
 * @throws InputError saying what is wrong with the text; the caller adds where it stood.
 */
double ParseQuantity(std::string_view text, Unit unit);

/// The shortest text that reads back as the same number; whole numbers have no exponent.
std::string FormatNumber(double value);

/// For reading, rounded: "2.362 Gb/s".
std::string FormatQuantity(double value, Unit unit, int digits = 4);

/// For input, such that ParseQuantity() gives exactly this value: "2.488Gbps".
std::string FormatExactQuantity(double value, Unit unit);

/// The unit of a bare number, such as "bit/s"; empty if there is none.
std::string UnitName(Unit unit);

} // namespace ns3::fiwi
