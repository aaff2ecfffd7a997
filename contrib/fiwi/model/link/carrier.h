// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "ns3/net-device-container.h"
#include "ns3/node-container.h"
#include "ns3/nstime.h"
#include "ns3/packet.h"

#include <memory>
#include <vector>

namespace ns3::fiwi
{

/// What a real protocol would write into a packet's header. It travels as a byte tag, so that a
/// packet of content keeps its size.
struct Label
{
    uint64_t port{0};   ///< the adapter that it is for, as an AddressKey()
    uint64_t peer{0};   ///< its sender, among that adapter's peers
    uint64_t number{0}; ///< of this try; in an acknowledgement, how many packets have arrived
    uint64_t piece{0};  ///< which part of the stream it carries
    int64_t sentTick{0};
    bool acknowledges{false};
};

/// Takes an adapter's packets to its peers: a NetDevice, or sockets. Peers are counted from 0.
class Carrier
{
  public:
    /// The adapter, as its carrier sees it.
    class Listener
    {
      public:
        virtual ~Listener() = default;
        /// Returns whether the packet was meant for this adapter.
        virtual bool OnPacket(const Label& label) = 0;
        /// Of a stream: more bytes have come from a peer.
        virtual void OnBytes(uint32_t peer, uint64_t bytes) = 0;
        /// Of a stream: there may be room, and the peer has acknowledged so many bytes in all.
        virtual void OnProgress(uint32_t peer, uint64_t acknowledgedBytes) = 0;
    };

    virtual ~Carrier() = default;

    virtual Ptr<Node> GetNode() const = 0;
    /// The largest packet that reaches a peer in one piece.
    virtual uint32_t GetMtu(uint32_t peer) const = 0;
    virtual void Send(uint32_t peer, Ptr<Packet> packet, const Label& label) = 0;

    /// Whether it keeps the order, sets the pace and sends lost bytes again by itself.
    virtual bool IsStream() const
    {
        return false;
    }

    /// Whether it knows the way to a peer. If not, the end with only one peer must make contact.
    virtual bool IsOpen(uint32_t /*peer*/) const
    {
        return true;
    }

    /// Connects that end, if this carrier has connections.
    virtual void Open()
    {
    }

    /// If not, OnProgress() will tell when.
    virtual bool HasRoom(uint32_t /*peer*/) const
    {
        return true;
    }

    /// When to look again, if it can take no packet for any peer now; otherwise zero.
    virtual Time GetWait() const
    {
        return {};
    }

    /// The line rate, if it states one; otherwise 0.
    virtual double GetLineRateBps() const
    {
        return 0;
    }

    /// The propagation delay, likewise.
    virtual Time GetLineDelay() const
    {
        return {};
    }

    Listener* listener{nullptr};
};

/// The carriers of one link. The peers of the first are all others, and theirs is the first.
using Carriers = std::vector<std::unique_ptr<Carrier>>;

Carriers MakeDeviceCarriers(const NetDeviceContainer& devices);
/// @param address where the hub listens. @throws InputError
Carriers MakeSocketCarriers(TypeId factory,
                            Ptr<Node> hub,
                            const Address& address,
                            const NodeContainer& spokes);

void AttachLabel(const Packet& packet, const Label& label);
/// Returns false if the packet has none.
bool ReadLabel(const Packet& packet, Label& label);

} // namespace ns3::fiwi
