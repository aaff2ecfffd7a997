// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "../results/run-result.h"

#include <cstdint>
#include <optional>
#include <string_view>

namespace ns3::fiwi
{

/// How one run of a campaign ended.
struct Outcome
{
    enum class Kind : uint8_t
    {
        DONE,
        BAD_INPUT,
        INFEASIBLE,
        CRASHED,
    };

    uint64_t task{0}; ///< the run's place in the campaign
    Kind kind{Kind::DONE};
    std::string cause{}; ///< unless it is done
    RunResult result{};
};

/// Bytes for a pipe, a message or a file, with a checksum. Only the same program can read them.
std::string EncodeOutcome(Outcome outcome);

/// Nothing if the bytes are cut off or damaged.
std::optional<Outcome> DecodeOutcome(std::string_view bytes);

} // namespace ns3::fiwi
