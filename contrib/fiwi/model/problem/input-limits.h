#pragma once

#include <cstdint>

/// Input past these limits is refused at once, before it can exhaust time or memory.
namespace ns3::fiwi::limits
{

constexpr uint32_t CELLS = 10'000;
constexpr uint32_t USERS = 1'000'000;
constexpr uint32_t FILES = 10'000'000;
constexpr uint32_t SUBCARRIERS = 100'000;
constexpr double FILE_BYTES = 1e15;
constexpr uint32_t NESTING = 64;
/// For files that are read whole; traces are streamed and may be longer.
constexpr uint64_t INPUT_FILE_BYTES = 1'000'000'000;

} // namespace ns3::fiwi::limits
