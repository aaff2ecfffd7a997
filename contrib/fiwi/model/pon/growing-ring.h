// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <boost/circular_buffer.hpp>

namespace ns3::fiwi
{

/// Appends to a ring, growing it when full. Unlike a deque, a ring in steady use never allocates.
template <typename Item>
void
PushGrowing(boost::circular_buffer<Item>& ring, Item item)
{
    if (ring.full())
    {
        ring.set_capacity(2 * ring.capacity() + 4);
    }
    ring.push_back(std::move(item));
}

} // namespace ns3::fiwi
