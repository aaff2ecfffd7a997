// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "ns3/mac48-address.h"

#include <boost/endian/conversion.hpp>
#include <cstring>
#include <type_traits>

namespace ns3::fiwi
{

/// A MAC address as a 48-bit number, for hash tables.
inline uint64_t
AddressKey(const Mac48Address& address)
{
    // CopyTo() would cost a call into ns-3 for every frame.
    uint8_t octets[6];
    static_assert(sizeof(address) == sizeof(octets) && std::is_trivially_copyable_v<Mac48Address>);
    std::memcpy(octets, &address, sizeof(octets));
    return boost::endian::load_big_u48(octets);
}

} // namespace ns3::fiwi
