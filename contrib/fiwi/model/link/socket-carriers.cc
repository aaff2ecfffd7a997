// SPDX-License-Identifier: GPL-2.0-only
// The carriers over UDP and TCP. They know only ns3::Socket, so the module needs no IP stack.
#include "../problem/message.h"
#include "../support/attributes.h"
#include "carrier.h"

#include "ns3/fiwi-error.h"
#include "ns3/inet-socket-address.h"
#include "ns3/inet6-socket-address.h"
#include "ns3/socket-factory.h"
#include "ns3/socket.h"
#include "ns3/uinteger.h"

#include <algorithm>

namespace ns3::fiwi
{

namespace
{

/// What the carriers over both kinds of socket have in common.
class SocketCarrier : public Carrier
{
  public:
    SocketCarrier(Ptr<Socket> socket, const Address& hub, uint32_t mtu)
        : m_socket(socket),
          m_hub(hub),
          m_mtu(mtu)
    {
    }

    Ptr<Node> GetNode() const override
    {
        return m_socket->GetNode();
    }

    uint32_t GetMtu(uint32_t /*peer*/) const override
    {
        return m_mtu;
    }

  protected:
    void BindAsHub()
    {
        if (m_socket->Bind(m_hub) != 0)
        {
            throw InputError(Message("node ",
                                     GetNode()->GetId(),
                                     " cannot listen at the address given; is its port in use?"));
        }
    }

    void BindAsSpoke()
    {
        InetSocketAddress::IsMatchingType(m_hub) ? m_socket->Bind() : m_socket->Bind6();
    }

    Ptr<Socket> m_socket;
    Address m_hub;
    uint32_t m_mtu;
};

class DatagramCarrier : public SocketCarrier
{
  public:
    /// @param spokes how many it serves; 0 if it is one itself
    DatagramCarrier(Ptr<Socket> socket, const Address& hub, uint32_t mtu, uint32_t spokes)
        : SocketCarrier(socket, hub, mtu),
          m_peers(spokes > 0 ? std::vector<Address>(spokes) : std::vector{hub})
    {
        spokes > 0 ? BindAsHub() : BindAsSpoke();
        socket->SetRecvCallback(MakeCallback(&DatagramCarrier::Receive, this));
    }

    bool IsOpen(uint32_t peer) const override
    {
        return !m_peers[peer].IsInvalid();
    }

    void Send(uint32_t peer, Ptr<Packet> packet, const Label& label) override
    {
        AttachLabel(*packet, label);
        m_socket->SendTo(packet, 0, m_peers[peer]);
    }

  private:
    void Receive(Ptr<Socket> socket)
    {
        Address from;
        while (const Ptr<Packet> packet = socket->RecvFrom(from))
        {
            if (Label label; ReadLabel(*packet, label) && listener->OnPacket(label))
            {
                m_peers[label.peer] = from;
            }
        }
    }

    std::vector<Address> m_peers;
};

class StreamCarrier : public SocketCarrier
{
  public:
    /// @param spokes those that it serves; none if it is one itself
    StreamCarrier(Ptr<Socket> socket,
                  const Address& hub,
                  uint32_t mtu,
                  std::vector<const StreamCarrier*> spokes)
        : SocketCarrier(socket, hub, mtu),
          m_spokes(std::move(spokes)),
          m_connections(std::max<size_t>(1, m_spokes.size()))
    {
        // With ns-3's defaults TCP has short segments, cannot fill a long link, and gives up.
        for (const auto& [name, value] : {std::pair("SegmentSize", mtu),
                                          {"SndBufSize", 1U << 26},
                                          {"RcvBufSize", 1U << 26},
                                          {"ConnCount", 30U},
                                          {"DataRetries", 1U << 30}})
        {
            TypeId::AttributeInformation attribute;
            if (socket->GetInstanceTypeId().LookupAttributeByName(name, &attribute))
            {
                SetUnlessOverridden(socket, name, UintegerValue(value));
            }
        }
        if (!m_spokes.empty())
        {
            BindAsHub();
            socket->Listen();
            socket->SetAcceptCallback(MakeNullCallback<bool, Ptr<Socket>, const Address&>(),
                                      MakeCallback(&StreamCarrier::OnAccepted, this));
        }
    }

    bool IsStream() const override
    {
        return true;
    }

    bool IsOpen(uint32_t peer) const override
    {
        return m_connections[peer].capacityBytes > 0;
    }

    void Open() override
    {
        if (std::exchange(m_calling, true))
        {
            return;
        }
        BindAsSpoke();
        m_socket->SetConnectCallback(MakeCallback(&StreamCarrier::OnConnected, this),
                                     MakeNullCallback<void, Ptr<Socket>>());
        if (m_socket->Connect(m_hub) != 0)
        {
            throw InputError(
                Message("node ", GetNode()->GetId(), " has no route to its server's address"));
        }
        m_socket->GetSockName(m_own);
    }

    uint32_t GetMtu(uint32_t peer) const override
    {
        return std::min(m_mtu, m_connections[peer].capacityBytes);
    }

    bool HasRoom(uint32_t peer) const override
    {
        // What the socket holds can no longer take turns, so it gets only what it needs to go on.
        const uint32_t readySegments = 6;
        const Connection& connection = m_connections[peer];
        return connection.writtenBytes < connection.sentBytes + uint64_t{readySegments} * m_mtu &&
               connection.socket->GetTxAvailable() >= GetMtu(peer);
    }

    void Send(uint32_t peer, Ptr<Packet> packet, const Label& /*label*/) override
    {
        m_connections[peer].writtenBytes += packet->GetSize();
        m_connections[peer].socket->Send(packet);
    }

  private:
    struct Connection
    {
        void Receive(Ptr<Socket> /*socket*/)
        {
            for (Ptr<Packet> packet; (packet = socket->Recv()) && packet->GetSize() > 0;)
            {
                listener->OnBytes(peer, packet->GetSize());
            }
        }

        void OnSent(Ptr<Socket> /*socket*/, uint32_t bytes)
        {
            sentBytes += bytes;
            OnRoom(socket, 0);
        }

        void OnRoom(Ptr<Socket> /*socket*/, uint32_t /*bytes*/)
        {
            listener->OnProgress(peer, writtenBytes + socket->GetTxAvailable() - capacityBytes);
        }

        Listener* listener{nullptr};
        uint32_t peer{0};
        Ptr<Socket> socket;
        uint32_t capacityBytes{0};
        uint64_t writtenBytes{0};
        uint64_t sentBytes{0};
    };

    void Adopt(uint32_t peer, Ptr<Socket> socket)
    {
        Connection* connection = &m_connections[peer];
        *connection = {listener, peer, socket, socket->GetTxAvailable()};
        socket->SetRecvCallback(MakeCallback(&Connection::Receive, connection));
        socket->SetDataSentCallback(MakeCallback(&Connection::OnSent, connection));
        socket->SetSendCallback(MakeCallback(&Connection::OnRoom, connection));
        listener->OnProgress(peer, 0);
        connection->Receive(socket);
    }

    void OnConnected(Ptr<Socket> socket)
    {
        Adopt(0, socket);
    }

    void OnAccepted(Ptr<Socket> socket, const Address& from)
    {
        for (uint32_t peer = 0; peer < m_spokes.size(); ++peer)
        {
            if (m_spokes[peer]->m_calling && m_spokes[peer]->m_own == from && !IsOpen(peer))
            {
                Adopt(peer, socket);
            }
        }
    }

    std::vector<const StreamCarrier*> m_spokes;
    std::vector<Connection> m_connections;
    bool m_calling{false};
    Address m_own;
};

Ptr<Socket>
MakeSocket(const Ptr<Node>& node, TypeId factory)
{
    if (!node->GetObject<SocketFactory>(factory))
    {
        throw InputError(Message("node ",
                                 node->GetId(),
                                 " has no ",
                                 factory.GetName(),
                                 "; install the internet stack first"));
    }
    return Socket::CreateSocket(node, factory);
}

/// A socket does not tell its path's MTU. This is the least of its ends', and at most Ethernet's.
uint32_t
FindLeastMtu(const NodeContainer& nodes)
{
    uint32_t mtu = 1500;
    for (auto node = nodes.Begin(); node != nodes.End(); ++node)
    {
        for (uint32_t device = 0; device < (*node)->GetNDevices(); ++device)
        {
            mtu = std::min<uint32_t>(mtu, (*node)->GetDevice(device)->GetMtu());
        }
    }
    return std::max(mtu, 128U);
}

bool
NamesHostAndPort(const Address& address)
{
    if (InetSocketAddress::IsMatchingType(address))
    {
        const auto inet = InetSocketAddress::ConvertFrom(address);
        return inet.GetPort() != 0 && !inet.GetIpv4().IsAny();
    }
    return Inet6SocketAddress::IsMatchingType(address) &&
           Inet6SocketAddress::ConvertFrom(address).GetPort() != 0 &&
           !Inet6SocketAddress::ConvertFrom(address).GetIpv6().IsAny();
}

} // namespace

Carriers
MakeSocketCarriers(TypeId factory,
                   Ptr<Node> hub,
                   const Address& address,
                   const NodeContainer& spokes)
{
    if (!NamesHostAndPort(address))
    {
        throw InputError("a server's address must be an InetSocketAddress or Inet6SocketAddress, "
                         "with one of its own IP addresses and a port");
    }
    const Ptr<Socket> listening = MakeSocket(hub, factory);
    const bool stream = listening->GetSocketType() == Socket::NS3_SOCK_STREAM;
    const uint32_t ipBytes = InetSocketAddress::IsMatchingType(address) ? 20 : 40;
    const uint32_t tcpBytes = 32; // with timestamps
    const uint32_t mtu =
        FindLeastMtu(NodeContainer(NodeContainer(hub), spokes)) - ipBytes - (stream ? tcpBytes : 8);

    Carriers carriers(1);
    std::vector<const StreamCarrier*> callers;
    for (auto node = spokes.Begin(); node != spokes.End(); ++node)
    {
        const Ptr<Socket> socket = MakeSocket(*node, factory);
        if (!stream)
        {
            carriers.push_back(std::make_unique<DatagramCarrier>(socket, address, mtu, 0));
            continue;
        }
        auto caller = std::make_unique<StreamCarrier>(socket, address, mtu, decltype(callers)());
        callers.push_back(caller.get());
        carriers.push_back(std::move(caller));
    }
    if (stream)
    {
        carriers[0] = std::make_unique<StreamCarrier>(listening, address, mtu, callers);
    }
    else
    {
        carriers[0] = std::make_unique<DatagramCarrier>(listening, address, mtu, spokes.GetN());
    }
    return carriers;
}

} // namespace ns3::fiwi
