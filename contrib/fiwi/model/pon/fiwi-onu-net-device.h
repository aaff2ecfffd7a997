// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "ns3/fiwi-link-net-device.h"
#include "ns3/fiwi-pon-channel.h"

#include <memory>

namespace ns3::fiwi
{

class Fibre;
class UpstreamQueue;
struct Burst;

/// An optical network unit. All that it sends goes to the OLT, in the bursts that it is granted.
/// @ingroup fiwi
class OnuNetDevice : public LinkNetDevice
{
  public:
    /// The TypeId.
    static TypeId GetTypeId();
    OnuNetDevice();
    ~OnuNetDevice() override;

    /// Sets the distance to the OLT. @throws InputError if it is negative or absurd.
    void SetFibreLength(double lengthM);
    /// The distance to the OLT, in metres.
    double GetFibreLength() const;
    /// The time that light takes to the OLT; zero on a channel without overheads.
    Time GetFibreDelay() const;
    /// The attributes FixedRate, AssuredRate and MaxRate.
    TrafficContract GetContract() const;

    // LinkNetDevice
    Ptr<Channel> GetChannel() const override;
    void ForEachFrameInFlight(const FrameVisitor& visit) const override;
    double GetSendRateBps(Mac48Address peer, uint32_t lane) const override;
    double GetReceiveRateBps(uint32_t lane) const override;
    Time GetRoundTrip() const override;
    uint64_t GetLinkId(Mac48Address peer, uint32_t lane) const override;
    LinkType GetLinkType() const override;
    Time GetPropagationDelay() const override;

  protected:
    void DoDispose() override;
    void Enqueue(Frame&& frame) override;
    std::vector<Frame> Dequeue(const FrameFilter& matches) override;

  private:
    friend class OltNetDevice;
    friend class PonChannel;

    void Start(PonTiming& timing, OltNetDevice& olt);
    void SendNext();
    bool UseBurst(Burst& burst, int64_t nowTick);
    void FinishSending();
    void FallIdle();
    void WakeAt(int64_t tick);
    void FinishAt(int64_t tick);

    double m_fibreLengthM{0};
    DataRate m_fixedRate;
    DataRate m_assuredRate;
    DataRate m_maxRate;

    Ptr<PonChannel> m_channel;
    uint32_t m_index{0};
    PonTiming* m_timing{nullptr};
    int64_t m_delayTicks{0};
    std::unique_ptr<UpstreamQueue> m_queue;
    std::unique_ptr<Fibre> m_fibre;
    bool m_busy{false};
    int64_t m_burstEndTick{0}; ///< of the last burst that it used, at the OLT
};

} // namespace ns3::fiwi
