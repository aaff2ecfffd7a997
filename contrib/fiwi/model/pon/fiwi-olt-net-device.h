// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "ns3/fiwi-link-net-device.h"
#include "ns3/fiwi-pon-channel.h"

#include <memory>

namespace ns3::fiwi
{

class Fibre;
class FrameQueue;
class LineClock;
template <typename Pointer>
class KeyTable;
class ReusedEvent;
struct LinkedFrame;
struct LossRepair;

/**
 * The optical line terminal. Its flows take turns on the downstream, which never idles while one
 * has data. It learns which ONU a bridged address is behind, and floods until it knows. A
 * background train gives way to other frames after the packet that is being sent. @ingroup fiwi
 */
class OltNetDevice : public LinkNetDevice
{
  public:
    /// The TypeId.
    static TypeId GetTypeId();
    OltNetDevice();
    ~OltNetDevice() override;

    // LinkNetDevice
    Ptr<Channel> GetChannel() const override;
    void ForEachFrameInFlight(const FrameVisitor& visit) const override;
    double GetSendRateBps(Mac48Address peer, uint32_t lane) const override;
    double GetReceiveRateBps(uint32_t lane) const override;
    Time GetRoundTrip() const override;
    LinkType GetLinkType() const override;
    FeederState DescribeSending(Mac48Address peer,
                                uint32_t contentBytes,
                                uint32_t packetBytes) const override;
    double GetPacketLoss() const override;
    uint32_t GetBackgroundTrain() const override;

  protected:
    void DoDispose() override;
    void Enqueue(Frame&& frame) override;
    std::vector<Frame> Dequeue(const FrameFilter& matches) override;

  private:
    friend class OnuNetDevice;
    friend class PonChannel;

    void Start(PonTiming& timing);
    void Receive(Frame& frame, uint32_t onu);
    Fibre* FindFibre(Mac48Address destination) const;
    void SendNext();
    void ScheduleEnd(int64_t ticksAhead);
    void CutTrainShort();
    void FinishSending();
    void SetPacketLoss(double loss);
    bool LosesPackets();

    Ptr<PonChannel> m_channel;
    PonTiming* m_timing{nullptr};
    std::unique_ptr<FrameQueue> m_queue;
    std::vector<std::unique_ptr<Fibre>> m_fibres; ///< to each ONU
    std::unique_ptr<KeyTable<Fibre*>> m_fibreOf;  ///< by MAC address
    bool m_busy{false};
    std::unique_ptr<LinkedFrame> m_sending;
    std::unique_ptr<ReusedEvent> m_finish;
    Fibre* m_sendingOn{nullptr};              ///< null for all
    std::unique_ptr<LineClock> m_beforeTrain; ///< while a background train is being sent
    double m_loss{0};
    std::unique_ptr<LossRepair> m_repair; ///< null on a link that has never had losses
};

} // namespace ns3::fiwi
