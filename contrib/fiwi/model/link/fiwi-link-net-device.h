// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "ns3/fiwi-frame.h"
#include "ns3/fiwi-graph.h"
#include "ns3/net-device.h"
#include "ns3/node.h"
#include "ns3/traced-callback.h"

#include <functional>

namespace ns3::fiwi
{

/**
 * What the PON and radio devices share: ns-3's NetDevice duties, trace sources and drop counts.
 *
 * Any protocol can use Send(), whose queue has a limit. SendFrame() takes a whole Frame, and its
 * queue has no limit, so the caller must limit how much it has under way. @ingroup fiwi
 */
class LinkNetDevice : public NetDevice
{
  public:
    /// Gets a frame, and may move from it.
    using FrameHandler = std::function<void(Frame&)>;
    /// Looks at a frame.
    using FrameVisitor = std::function<void(const Frame&)>;
    /// Picks frames.
    using FrameFilter = std::function<bool(const Frame&)>;
    /// The signature of the trace sources Enqueue, Tx and Rx.
    using FrameTracedCallback = void (*)(const Frame& frame);
    /// The signature of the trace source Drop.
    using DropTracedCallback = void (*)(const Frame& frame, const char* reason);

    static constexpr const char* QUEUE_FULL = "queue full";   ///< a reason for a drop
    static constexpr const char* TOO_LARGE = "above the MTU"; ///< a reason for a drop
    static constexpr const char* UNREACHABLE = "unreachable"; ///< a reason for a drop

    /// The reason for a drop at a handover or a lost grant, after which content is sent again.
    static constexpr const char* INTERRUPTED = "interrupted";
    /// The reason for a drop on the way. The link itself sends such packets of content again.
    static constexpr const char* LOST = "lost";

    /// The TypeId.
    static TypeId GetTypeId();

    /// Queues a frame from this device.
    void SendFrame(Frame&& frame);
    /// Queues a frame that this device has dropped, and goes on counting its time from the first
    /// try.
    void SendAgain(Frame frame);
    /// Takes the arriving frames of one protocol, which then bypass the node's handlers.
    void SetFrameReceiver(uint16_t protocol, FrameHandler receiver);
    /// Sets the function to call when a frame of SendFrame() has been sent in full.
    void SetSentHandler(FrameVisitor handler);
    /// Drops the frames that match, giving the reason, except one that a link is sending.
    void Withdraw(const FrameFilter& matches, const char* reason);
    /// Visits each frame that this device took and that has neither arrived nor been dropped.
    virtual void ForEachFrameInFlight(const FrameVisitor& visit) const = 0;
    /// The packets dropped so far, counting every packet of a train.
    uint64_t GetDroppedPackets() const;
    /// This device's address.
    Mac48Address GetMac() const;

    /// The rate at which this device now sends to a peer, were it alone on the link.
    virtual double GetSendRateBps(Mac48Address peer, uint32_t lane) const = 0;
    /// The rate at which the far end now sends to this device, likewise.
    virtual double GetReceiveRateBps(uint32_t lane) const = 0;
    /// The time for a short message to the far end and an answer back, on an idle link.
    virtual Time GetRoundTrip() const = 0;
    /// Identifies the transmitter that serves a peer and lane. By default there is only one.
    virtual uint64_t GetLinkId(Mac48Address peer, uint32_t lane) const;
    /// What kind of link it is the end of; by default a wire.
    virtual LinkType GetLinkType() const;
    /// One way, if it has only one peer; by default none.
    virtual Time GetPropagationDelay() const;
    /// Its rates towards a peer for packets of this size and content. By default it promises
    /// nothing.
    virtual FeederState DescribeSending(Mac48Address peer,
                                        uint32_t contentBytes,
                                        uint32_t packetBytes) const;
    /// The chance that a packet which it sends is lost; by default none.
    virtual double GetPacketLoss() const;
    /// The longest background train that delays other frames by one packet at most; by default 1.
    virtual uint32_t GetBackgroundTrain() const;

    // NetDevice
    void SetIfIndex(uint32_t index) override;
    uint32_t GetIfIndex() const override;
    void SetAddress(Address address) override;
    Address GetAddress() const override;
    bool SetMtu(uint16_t mtu) override;
    uint16_t GetMtu() const override;
    bool IsLinkUp() const override;
    void AddLinkChangeCallback(Callback<void> callback) override;
    bool IsBroadcast() const override;
    Address GetBroadcast() const override;
    bool IsMulticast() const override;
    Address GetMulticast(Ipv4Address group) const override;
    Address GetMulticast(Ipv6Address group) const override;
    bool IsBridge() const override;
    bool IsPointToPoint() const override;
    bool Send(Ptr<Packet> packet, const Address& destination, uint16_t protocol) override;
    bool SendFrom(Ptr<Packet> packet,
                  const Address& source,
                  const Address& destination,
                  uint16_t protocol) override;
    bool SupportsSendFrom() const override;
    Ptr<Node> GetNode() const override;
    void SetNode(Ptr<Node> node) override;
    bool NeedsArp() const override;
    void SetReceiveCallback(ReceiveCallback callback) override;
    void SetPromiscReceiveCallback(PromiscReceiveCallback callback) override;

  protected:
    void DoDispose() override;

    /// Takes a frame for sending. Each must end in NotifySent() or Drop().
    virtual void Enqueue(Frame&& frame) = 0;
    /// Takes out the waiting frames that match.
    virtual std::vector<Frame> Dequeue(const FrameFilter& matches) = 0;

    /// To be called when a frame's last bit has left.
    void NotifySent(const Frame& frame);
    /// To be called when a frame's last bit has arrived, in the context of this device's node.
    void Deliver(Frame& frame);
    /// To be called for a frame that this device will not send.
    void Drop(const Frame& frame, const char* reason);
    /// To be called in place of NotifySent() or Drop() for a frame that was replaced by copies.
    void ReleaseQueueRoom(const Frame& frame);
    /// To be called when the device has been given other resources to send with.
    void NotifyReconfigured();

  private:
    void Admit(Frame&& frame);
    void Sniff(const Frame& frame) const;

    Ptr<Node> m_node;
    uint32_t m_ifIndex{0};
    Mac48Address m_address;
    uint16_t m_mtu{0};
    uint64_t m_maxQueueBytes{0};
    uint64_t m_queuedBytes{0};
    uint64_t m_droppedPackets{0};
    bool m_queueStopped{false};

    std::vector<std::pair<uint16_t, FrameHandler>> m_frameReceivers;
    FrameVisitor m_sentHandler;
    ReceiveCallback m_receive;
    PromiscReceiveCallback m_promiscReceive;

    TracedCallback<const Frame&> m_enqueueTrace;
    TracedCallback<const Frame&> m_txTrace;
    TracedCallback<const Frame&> m_rxTrace;
    TracedCallback<const Frame&, const char*> m_dropTrace;
    TracedCallback<Ptr<const Packet>> m_snifferTrace;
    TracedCallback<> m_reconfiguredTrace;
};

} // namespace ns3::fiwi
