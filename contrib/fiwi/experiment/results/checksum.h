// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace ns3::fiwi
{

/// FNV-1a, to notice accidental change. To go on from earlier bytes, pass their checksum.
uint64_t Checksum(std::string_view bytes, uint64_t sum = 0xcbf29ce484222325);

/// The checksum of a regular file's bytes, as one word; empty if it cannot be read.
std::string FileChecksum(const std::string& path);

} // namespace ns3::fiwi
