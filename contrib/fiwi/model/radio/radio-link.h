// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "../link/frame-queue.h"
#include "../link/reused-event.h"

#include "ns3/fiwi-link-net-device.h"
#include "ns3/fiwi-plan.h"

#include <list>

namespace ns3::fiwi
{

class RadioNetDevice;

/// One lane from one radio device to another: a queue, and a transmitter whose rate may change.
class RadioLink
{
  public:
    /// What sending has used up.
    struct Usage
    {
        double radiatedJ{0};
        double subcarrierS{0};
    };

    explicit RadioLink(RadioNetDevice& sender);

    void SetReceiver(RadioNetDevice& receiver);
    /// Is told when the link starts sending after a pause, and when it pauses.
    void SetActivityHandler(std::function<void()> handler);
    void SetGrants(std::vector<RadioGrant> grants);
    const std::vector<RadioGrant>& GetGrants() const;
    /// Also applies to what is left of the frame on the air.
    void SetRate(double rateBps, const Time& propagation);
    double GetRateBps() const;
    bool IsBusy() const;
    Usage GetUsage() const;

    void Push(Frame&& frame);
    /// Takes out the frames that match; with `abort`, also the one on the air.
    std::vector<Frame> Remove(const LinkNetDevice::FrameFilter& matches, bool abort);
    void ForEach(const LinkNetDevice::FrameVisitor& visit) const;

  private:
    void StartNext(int64_t nowTick);
    void Transmit(int64_t nowTick, double fromTicks, double bits);
    void AccountUntil(double ticks);
    void Finish();
    void Land();
    void NoteActivity();

    RadioNetDevice& m_sender;
    RadioNetDevice* m_receiver{nullptr};
    uint32_t m_context{0};
    std::function<void()> m_activityHandler;
    std::vector<RadioGrant> m_grants;
    Usage m_usagePerTick;
    Usage m_usage;
    double m_rateBps{0};
    int64_t m_propagationTicks{0};

    FrameQueue m_queue;
    std::unique_ptr<LinkedFrame> m_sending;
    std::list<std::pair<std::unique_ptr<LinkedFrame>, RadioNetDevice*>> m_propagating;
    bool m_busy{false};
    bool m_finishing{false};
    // Fractional ticks, so that rounding to the simulator's clock never adds up.
    double m_accountedTicks{0};
    double m_endTicks{0};
    double m_stalledBits{0};
    int64_t m_lateTicks{0};
    int64_t m_finishTick{0};
    ReusedEvent m_finish{[this] { Finish(); }};
};

} // namespace ns3::fiwi
