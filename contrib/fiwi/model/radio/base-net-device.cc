// SPDX-License-Identifier: GPL-2.0-only
#include "../link/address-key.h"
#include "../link/key-table.h"
#include "../problem/message.h"
#include "../support/log.h"
#include "radio-link.h"

#include "ns3/fiwi-error.h"
#include "ns3/fiwi-ofdma-channel.h"
#include "ns3/fiwi-radio-net-device.h"

#include <boost/container/small_vector.hpp>

namespace ns3::fiwi
{

NS_OBJECT_ENSURE_REGISTERED(BaseNetDevice);

/// A terminal that is, or once was, attached. Its links stay, as events may still refer to them.
struct BaseNetDevice::Peer
{
    TerminalNetDevice* terminal{nullptr};
    bool attached{false};
    std::map<uint32_t, std::unique_ptr<RadioLink>> links;
    /// The lanes that have grants, the lowest first, or else just lane 0.
    boost::container::small_vector<std::pair<uint32_t, RadioLink*>, 2> open;

    const std::pair<uint32_t, RadioLink*>& Resolve(uint32_t lane) const
    {
        for (const auto& entry : open)
        {
            if (entry.first == lane)
            {
                return entry;
            }
        }
        return open.front();
    }
};

TypeId
BaseNetDevice::GetTypeId()
{
    static TypeId tid = TypeId("ns3::fiwi::BaseNetDevice")
                            .SetParent<RadioNetDevice>()
                            .SetGroupName("Fiwi")
                            .AddConstructor<BaseNetDevice>();
    return tid;
}

BaseNetDevice::BaseNetDevice()
    : m_attached(std::make_unique<KeyTable<Peer*>>())
{
}

BaseNetDevice::~BaseNetDevice() = default;

void
BaseNetDevice::DoDispose()
{
    *m_attached = {};
    m_peers.clear();
    RadioNetDevice::DoDispose();
}

RadioLink&
BaseNetDevice::GetLink(Peer& peer, uint32_t lane)
{
    std::unique_ptr<RadioLink>& link = peer.links[lane];
    if (!link)
    {
        link = std::make_unique<RadioLink>(*this);
        link->SetReceiver(*peer.terminal);
        link->SetActivityHandler([channel = PeekPointer(GetOfdmaChannel()), index = GetIndex()] {
            channel->NotifyActivity(index);
        });
    }
    return *link;
}

void
BaseNetDevice::Attach(TerminalNetDevice& terminal)
{
    std::unique_ptr<Peer>& peer = m_peers[terminal.GetIndex()];
    if (!peer)
    {
        peer = std::make_unique<Peer>();
        peer->terminal = &terminal;
        AssignLanes(*peer, {});
    }
    peer->attached = true;
    m_attached->Set(AddressKey(terminal.GetMac()), peer.get());
}

void
BaseNetDevice::Detach(const TerminalNetDevice& terminal)
{
    Peer& peer = *m_peers.at(terminal.GetIndex());
    peer.attached = false;
    m_attached->Erase(AddressKey(terminal.GetMac()));
    for (const auto& [lane, link] : peer.open)
    {
        for (const Frame& frame : link->Remove([](const Frame&) { return true; }, true))
        {
            Drop(frame, INTERRUPTED);
        }
    }
    AssignLanes(peer, {});
    GetOfdmaChannel()->NotifyGrants(GetIndex());
}

void
BaseNetDevice::AssignLanes(Peer& peer, std::map<uint32_t, std::vector<RadioGrant>> grantsByLane)
{
    if (grantsByLane.empty())
    {
        grantsByLane[DEFAULT_LANE] = {};
    }
    const std::vector before(peer.open.begin(), peer.open.end());
    peer.open.clear();
    for (auto& [lane, grants] : grantsByLane)
    {
        RadioLink& link = GetLink(peer, lane);
        link.SetGrants(std::move(grants));
        peer.open.emplace_back(lane, &link);
    }
    for (const auto& entry : before)
    {
        RadioLink* link = entry.second;
        const auto misplaced = [&](const Frame& frame) {
            return peer.Resolve(frame.lane).second != link;
        };
        for (Frame& frame : link->Remove(misplaced, true))
        {
            peer.Resolve(frame.lane).second->Push(std::move(frame));
        }
        if (grantsByLane.count(entry.first) == 0)
        {
            link->SetGrants({});
            link->SetRate(0, Time());
        }
    }
}

void
BaseNetDevice::SetGrants(const std::vector<RadioGrant>& grants)
{
    const uint32_t subcarriers = GetOfdmaChannel()->GetBand().subcarriers;
    std::map<uint32_t, std::map<uint32_t, std::vector<RadioGrant>>> byTerminal;
    for (const RadioGrant& grant : grants)
    {
        const auto peer = m_peers.find(grant.receiver);
        if (peer == m_peers.end() || !peer->second->attached || grant.subcarrier >= subcarriers)
        {
            throw InputError(Message("base ",
                                     GetIndex(),
                                     " cannot grant subcarrier ",
                                     grant.subcarrier,
                                     " to terminal ",
                                     grant.receiver,
                                     "; it serves only its own terminals, on ",
                                     subcarriers,
                                     " subcarriers"));
        }
        if (grant.powerW > 0 && grant.share > 0)
        {
            byTerminal[grant.receiver][grant.lane].push_back(grant);
        }
    }
    for (auto& [terminal, peer] : m_peers)
    {
        AssignLanes(*peer, std::move(byTerminal[terminal]));
    }
    GetOfdmaChannel()->NotifyGrants(GetIndex());
    FIWI_LOG(base,
             INFO,
             GetMac() << " has " << grants.size() << " grants, " << RadiatedW(grants) << " W");
    NotifyReconfigured();
}

void
BaseNetDevice::ForEachLink(const std::function<void(RadioLink&)>& visit) const
{
    for (const auto& [terminal, peer] : m_peers)
    {
        for (const auto& [lane, link] : peer->links)
        {
            visit(*link);
        }
    }
}

void
BaseNetDevice::UpdateRates()
{
    for (const auto& [terminal, peer] : m_peers)
    {
        UpdateRates(terminal);
    }
}

void
BaseNetDevice::UpdateRates(uint32_t terminal)
{
    const Ptr<OfdmaChannel> channel = GetOfdmaChannel();
    const Peer& peer = *m_peers.at(terminal);
    const Time propagation = peer.attached ? channel->GetPropagation(GetIndex(), terminal) : Time();
    for (const auto& [lane, link] : peer.open)
    {
        link->SetRate(channel->ComputeRateBps(GetIndex(), link->GetGrants()), propagation);
    }
}

std::vector<RadioGrant>
BaseNetDevice::GetGrants() const
{
    std::vector<RadioGrant> grants;
    ForEachLink([&](RadioLink& link) {
        grants.insert(grants.end(), link.GetGrants().begin(), link.GetGrants().end());
    });
    return grants;
}

double
BaseNetDevice::GetGrantedPowerW() const
{
    return RadiatedW(GetGrants());
}

double
BaseNetDevice::GetRadiatedJ() const
{
    double radiatedJ = 0;
    ForEachLink([&](const RadioLink& link) { radiatedJ += link.GetUsage().radiatedJ; });
    return radiatedJ;
}

double
BaseNetDevice::GetBandUseS() const
{
    double subcarrierS = 0;
    ForEachLink([&](const RadioLink& link) { subcarrierS += link.GetUsage().subcarrierS; });
    return subcarrierS / GetOfdmaChannel()->GetBand().subcarriers;
}

const BaseNetDevice::Peer*
BaseNetDevice::FindPeer(Mac48Address address) const
{
    return m_attached->Find(AddressKey(address));
}

void
BaseNetDevice::Enqueue(Frame&& frame)
{
    if (const Peer* peer = FindPeer(frame.destination))
    {
        peer->Resolve(frame.lane).second->Push(std::move(frame));
        return;
    }
    if (!frame.destination.IsGroup())
    {
        Drop(frame, UNREACHABLE);
        return;
    }
    // Terminals share no subcarrier, so each that has one gets a copy.
    for (const auto& [terminal, peer] : m_peers)
    {
        RadioLink& link = *peer->Resolve(frame.lane).second;
        if (link.GetRateBps() > 0)
        {
            Frame copy = frame;
            copy.packet = frame.packet->Copy();
            copy.ordinary = false;
            link.Push(std::move(copy));
        }
    }
    ReleaseQueueRoom(frame);
}

std::vector<Frame>
BaseNetDevice::Dequeue(const FrameFilter& matches)
{
    std::vector<Frame> removed;
    ForEachLink([&](RadioLink& link) {
        for (Frame& frame : link.Remove(matches, link.GetRateBps() == 0))
        {
            removed.push_back(std::move(frame));
        }
    });
    return removed;
}

void
BaseNetDevice::ForEachFrameInFlight(const FrameVisitor& visit) const
{
    ForEachLink([&](const RadioLink& link) { link.ForEach(visit); });
}

double
BaseNetDevice::GetSendRateBps(Mac48Address peer, uint32_t lane) const
{
    const Peer* found = FindPeer(peer);
    return found != nullptr ? found->Resolve(lane).second->GetRateBps() : 0;
}

uint64_t
BaseNetDevice::GetLinkId(Mac48Address peer, uint32_t lane) const
{
    const Peer* found = FindPeer(peer);
    return found != nullptr
               ? uint64_t{found->terminal->GetIndex()} << 32 | found->Resolve(lane).first
               : 0;
}

FeederState
BaseNetDevice::DescribeSending(Mac48Address peer, uint32_t contentBytes, uint32_t packetBytes) const
{
    FeederState state = RadioNetDevice::DescribeSending(peer, contentBytes, packetBytes);
    state.service.rateBps = state.service.peakRateBps;
    return state;
}

double
BaseNetDevice::GetReceiveRateBps(uint32_t lane) const
{
    double rateBps = 0;
    for (const auto& [terminal, peer] : m_peers)
    {
        rateBps += peer->attached ? peer->terminal->GetSendRateBps(GetMac(), lane) : 0;
    }
    return rateBps;
}

Time
BaseNetDevice::GetRoundTrip() const
{
    Time longest;
    for (const auto& [terminal, peer] : m_peers)
    {
        longest = peer->attached ? Max(longest, peer->terminal->GetRoundTrip()) : longest;
    }
    return longest;
}

} // namespace ns3::fiwi
