// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "carrier.h"
#include "frame-stream.h"

#include "ns3/event-id.h"
#include "ns3/fiwi-link-net-device.h"

#include <deque>
#include <unordered_map>

namespace ns3::fiwi
{

/**
 * A port for content over a device or a socket that knows nothing of frames. Each peer has a
 * FrameStream, and peers take turns at the carrier. A frame counts as sent when the carrier has
 * taken its last piece for the first time.
 */
class AdapterNetDevice : public LinkNetDevice, private Carrier::Listener
{
  public:
    static TypeId GetTypeId();
    /// Adds an adapter to the node of each carrier, and makes the first the peer of all others.
    static NetDeviceContainer Install(Carriers carriers);

    Ptr<Channel> GetChannel() const override;
    void ForEachFrameInFlight(const FrameVisitor& visit) const override;
    /// The line rate if the carrier states one, and else what was measured.
    double GetSendRateBps(Mac48Address peer, uint32_t lane) const override;
    double GetReceiveRateBps(uint32_t lane) const override;
    /// As it was measured of late, and so with the waits in queues and for lost packets.
    Time GetRoundTrip() const override;
    Time GetPropagationDelay() const override;
    double GetPacketLoss() const override;

  private:
    struct Peer
    {
        uint32_t index{0};
        AdapterNetDevice* adapter{nullptr};
        Peer* opposite{nullptr}; ///< what that adapter knows of this one
        std::unique_ptr<FrameStream> out;
        bool inLine{false};
        EventId timer;
    };

    void DoDispose() override;
    void Enqueue(Frame&& frame) override;
    std::vector<Frame> Dequeue(const FrameFilter& matches) override;
    bool OnPacket(const Label& label) override;
    void OnBytes(uint32_t peer, uint64_t bytes) override;
    void OnProgress(uint32_t peer, uint64_t acknowledgedBytes) override;

    Peer& AddPeer(AdapterNetDevice& other);
    Peer* FindPeer(Mac48Address address) const;
    void Transmit(const Peer& peer, Ptr<Packet> packet, Label label);
    void Wake(Peer* peer);
    void WakeAt(Peer& peer, std::optional<Time> time);
    void ServeLine();
    bool SendNext(Peer& peer);
    void MakeContact();

    Time m_queueDelay;
    Ptr<Channel> m_channel;
    std::unique_ptr<Carrier> m_carrier;
    bool m_isHub{false};
    std::deque<Peer> m_peers;
    std::unordered_map<uint64_t, Peer*> m_peerOf; ///< by AddressKey()
    std::deque<Peer*> m_line;                     ///< those that may have something to send
    bool m_serving{false};
};

} // namespace ns3::fiwi
