// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <cstdint>

/// Input past these limits is refused at once, before it can exhaust time or memory.
namespace ns3::fiwi::limits
{

constexpr uint32_t CELLS = 10'000;
constexpr uint32_t NODES = 20'000;
/// Where cells ask each other, each needs a way to every other.
constexpr uint32_t SIDEWAYS_NODES = 2'000;
/// Each ONU of a PON counts as one.
constexpr uint32_t LINKS = 100'000;
constexpr double WIRE_DELAY_S = 0.4;
constexpr double LOSS = 0.9;
constexpr uint32_t USERS = 1'000'000;
constexpr uint32_t FILES = 10'000'000;
constexpr uint32_t SUBCARRIERS = 100'000;
constexpr double FILE_BYTES = 1e15;
constexpr uint32_t PACKET_BYTES = 1'000'000;
constexpr uint32_t TRAIN = 100'000;
constexpr uint32_t NESTING = 64;
/// For files that are read whole; traces are streamed and may be longer.
constexpr uint64_t INPUT_FILE_BYTES = 1'000'000'000;
constexpr uint32_t ROW_BYTES = 1'000'000;
constexpr double COORDINATE_M = 1e8;
/// How far from the first site a place in degrees may lie; here the flat map is 0.3% short.
constexpr double MAP_RADIUS_M = 500e3;
constexpr double TRACE_SPAN_S = 1e9;

} // namespace ns3::fiwi::limits
