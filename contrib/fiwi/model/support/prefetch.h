// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <cstddef>

namespace ns3::fiwi
{

/**
 * Asks the processor to load an object that will soon be needed. Users take turns, so each one's
 * objects have left the cache by its next packet, and waiting for them is much of a packet's cost.
 */
template <typename Object>
[[gnu::always_inline]] inline void
Prefetch(const Object* object)
{
    if (object == nullptr)
    {
        return;
    }
    constexpr size_t cacheLineBytes = 64;
    const auto* bytes = reinterpret_cast<const char*>(object);
    for (size_t offset = 0; offset < sizeof(Object); offset += cacheLineBytes)
    {
        __builtin_prefetch(bytes + offset);
    }
    __builtin_prefetch(bytes + sizeof(Object) - 1);
}

} // namespace ns3::fiwi
