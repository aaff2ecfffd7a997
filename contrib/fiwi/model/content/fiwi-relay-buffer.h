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
 * are asked for, so it cannot overflow. With a turnover time it is also a stage of limited rate.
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
    /// The time in which it passes its own size.
    Time GetTurnover() const;
    /// The room that is reserved.
    uint64_t GetReservedBytes() const;
    /// Whether anyone waits for room.
    bool HasWaiters() const;

    /**
     * Reserves all of `most` bytes, or else as many whole units as fit; a buffer smaller than a
     * unit gives its whole self. Returns the bytes, or 0 if there is no room or others wait for it.
     */
    uint64_t TryReserve(uint64_t unit, uint64_t most);
    /// Reserves likewise once all earlier waiters are served, and tells how many bytes.
    void WaitForRoom(uint64_t unit, uint64_t most, std::function<void(uint64_t)> onRoom);
    /// Gives room back.
    void Release(uint64_t bytes);
    /// Queues bytes for the stage, and returns how long it is until they have passed.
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
