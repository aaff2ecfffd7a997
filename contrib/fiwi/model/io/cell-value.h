// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "quantity.h"

#include <optional>
#include <string>
#include <string_view>

namespace ns3::fiwi
{

/// What stands between the whole part of a number and its fraction.
enum class DecimalMark
{
    UNKNOWN,
    POINT,
    COMMA,
};

/// A cell such as "1.234,5 km", read under each decimal mark.
struct WrittenNumber
{
    explicit WrittenNumber(std::string_view cell);

    bool IsNumber() const;
    /// Whether the two marks give two different numbers, as for 1.234.
    bool IsAmbiguous() const;
    /// The only mark under which it is a number, if there is just one.
    DecimalMark GetEvidence() const;

    std::optional<std::string> underPoint; ///< in plain form, such as "1234.5"
    std::optional<std::string> underComma; ///< likewise
    std::string unit;                      ///< all that follows the number
};

/**
 * The symbol that ParseQuantity() takes for a unit as tables spell it, such as "GB" for "gb" and
 * "m" for "metres". A spelling that is ambiguous, such as "Gb", is returned as it is, to be
 * refused. Nothing if the word is no unit of this kind.
 */
std::optional<std::string> FindTableUnit(std::string_view word, Unit unit);

/// Seconds since 1970 of an ISO 8601 time, such as "2024-05-01 12:00:00.5" or "...T12:00:00+02:00".
std::optional<double> ParseTimestamp(std::string_view cell);

} // namespace ns3::fiwi
