// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "ns3/nstime.h"
#include "ns3/object.h"
#include "ns3/traced-value.h"

#include <deque>
#include <functional>

namespace ns3::fiwi
{

/**
 * The finite memory through which a cell relays what it fetches. Room is reserved before the bytes
 * are asked for, so it cannot overflow. If its attribute Turnover is set, bytes pass through it no
 * faster than its capacity divided by that time. @ingroup fiwi
 */
class RelayBuffer : public Object
{
  public:
    /// The TypeId.
    static TypeId GetTypeId();

    /// Resizes it. Bytes already held stay.
    void SetCapacityBytes(double bytes);
    /// Its size.
    double GetCapacityBytes() const;
    /// The time that a whole buffer's worth of bytes takes to pass through; zero for no limit.
    Time GetTurnover() const;
    /// The room that is reserved.
    uint64_t GetReservedBytes() const;
    /// Whether anyone waits for room.
    bool HasWaiters() const;

    /**
     * Reserves `most` bytes or, if they do not fit, the largest multiple of `unit` that does. A
     * buffer smaller than `unit` is reserved whole.
     * @return the bytes reserved; 0 if there is no room, or others are waiting for it
     */
    uint64_t TryReserve(uint64_t unit, uint64_t most);
    /// Waits in line for room, reserves as TryReserve() does, and calls `onRoom` with the bytes.
    void WaitForRoom(uint64_t unit, uint64_t most, std::function<void(uint64_t)> onRoom);
    /// Gives room back.
    void Release(uint64_t bytes);
    /// Sends bytes through the buffer behind earlier ones, and returns the time until they are out.
    Time Pass(uint64_t bytes);

  private:
    struct Waiter
    {
        uint64_t unit;
        uint64_t most;
        std::function<void(uint64_t)> onRoom;
    };

    void DoDispose() override;
    uint64_t Take(uint64_t unit, uint64_t most);
    void ServeWaiters();

    double m_capacityBytes{0};
    Time m_turnover;
    double m_stageFreeTicks{0};
    std::deque<Waiter> m_waiters;
    bool m_serving{false};
    TracedValue<uint64_t> m_reservedBytes{0};
};

} // namespace ns3::fiwi
