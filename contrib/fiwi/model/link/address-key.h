#pragma once

#include "ns3/mac48-address.h"

namespace ns3::fiwi
{

/// A MAC address as a 48-bit number, for hash tables.
inline uint64_t
AddressKey(Mac48Address address)
{
    uint8_t octets[6];
    address.CopyTo(octets);
    uint64_t key = 0;
    for (uint8_t octet : octets)
    {
        key = key << 8 | octet;
    }
    return key;
}

} // namespace ns3::fiwi
