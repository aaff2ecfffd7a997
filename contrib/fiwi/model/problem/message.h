// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "ns3/fiwi-error.h"

#include <sstream>
#include <string>

/**
 * Calls `fail` with a message if the condition holds. As in ns-3's NS_ABORT_MSG_IF, the message's
 * parts are joined by <<, and are evaluated only then.
 */
#define FIWI_COMPLAIN_IF(fail, condition, ...)                                                     \
    do                                                                                             \
    {                                                                                              \
        if (condition)                                                                             \
        {                                                                                          \
            std::ostringstream complaintText;                                                      \
            complaintText << __VA_ARGS__;                                                          \
            fail(complaintText.str());                                                             \
        }                                                                                          \
    } while (false)

/// Throws an InputError with the message.
#define FIWI_REFUSE_IF(...) FIWI_COMPLAIN_IF(throw ns3::fiwi::InputError, __VA_ARGS__)
/// The same through the Fail() of a reader, which names the file and the place in it.
#define FIWI_FAIL_IF(reader, ...) FIWI_COMPLAIN_IF((reader).Fail, __VA_ARGS__)

namespace ns3::fiwi
{

/// The parts written one after another, for error messages and notes.
template <typename... Parts>
std::string
Message(const Parts&... parts)
{
    std::ostringstream text;
    (text << ... << parts);
    return text.str();
}

/// The items of a range with a separator between them.
template <typename Range>
std::string
Join(const Range& items, const std::string& separator = ", ")
{
    std::ostringstream text;
    bool first = true;
    for (const auto& item : items)
    {
        text << (first ? "" : separator) << item;
        first = false;
    }
    return text.str();
}

} // namespace ns3::fiwi
