// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "ns3/data-rate.h"
#include "ns3/fiwi-link-net-device.h"
#include "ns3/fiwi-plan.h"

#include <map>
#include <memory>

namespace ns3::fiwi
{

template <typename Pointer>
class KeyTable;
class OfdmaChannel;
class RadioLink;
class TerminalNetDevice;

/// Either end of a radio link. @ingroup fiwi
class RadioNetDevice : public LinkNetDevice
{
  public:
    /// The TypeId.
    static TypeId GetTypeId();
    RadioNetDevice();
    ~RadioNetDevice() override;

    /// The channel that it was added to.
    Ptr<OfdmaChannel> GetOfdmaChannel() const;
    /// Its number among the channel's bases, or among its terminals.
    uint32_t GetIndex() const;

    Ptr<Channel> GetChannel() const override;
    LinkType GetLinkType() const override;

  protected:
    void DoDispose() override;

  private:
    friend class OfdmaChannel;
    friend class RadioLink;

    Ptr<OfdmaChannel> m_channel;
    uint32_t m_index{0};
};

/// The sending end of OFDMA links: a cell towards its users, or the origin towards the cells.
/// @ingroup fiwi
class BaseNetDevice : public RadioNetDevice
{
  public:
    /// The TypeId.
    static TypeId GetTypeId();
    BaseNetDevice();
    ~BaseNetDevice() override;

    /// Replaces all grants. A grant's receiver is the index of a terminal of this base.
    void SetGrants(const std::vector<RadioGrant>& grants);
    /// The grants in force.
    std::vector<RadioGrant> GetGrants() const;
    /// The power radiated when all links are sending.
    double GetGrantedPowerW() const;
    /// The energy radiated so far; a link radiates only while it sends.
    double GetRadiatedJ() const;
    /// The time for which each subcarrier has been in use so far, averaged over the band.
    double GetBandUseS() const;

    void ForEachFrameInFlight(const FrameVisitor& visit) const override;
    double GetSendRateBps(Mac48Address peer, uint32_t lane) const override;
    double GetReceiveRateBps(uint32_t lane) const override;
    Time GetRoundTrip() const override;
    uint64_t GetLinkId(Mac48Address peer, uint32_t lane) const override;
    FeederState DescribeSending(Mac48Address peer,
                                uint32_t contentBytes,
                                uint32_t packetBytes) const override;

  private:
    friend class OfdmaChannel;
    friend class TerminalNetDevice;
    struct Peer;

    void DoDispose() override;
    void Enqueue(Frame&& frame) override;
    std::vector<Frame> Dequeue(const FrameFilter& matches) override;

    void Attach(TerminalNetDevice& terminal);
    void Detach(const TerminalNetDevice& terminal);
    const Peer* FindPeer(Mac48Address address) const;
    RadioLink& GetLink(Peer& peer, uint32_t lane);
    void AssignLanes(Peer& peer, std::map<uint32_t, std::vector<RadioGrant>> grantsByLane);
    void ForEachLink(const std::function<void(RadioLink&)>& visit) const;
    /// Recomputes the rates of all links, or of those to one terminal.
    void UpdateRates();
    void UpdateRates(uint32_t terminal);

    std::map<uint32_t, std::unique_ptr<Peer>> m_peers;
    std::unique_ptr<KeyTable<Peer*>> m_attached; ///< by MAC address
};

/// The receiving end of OFDMA links. It answers over a narrow uplink of its own. @ingroup fiwi
class TerminalNetDevice : public RadioNetDevice
{
  public:
    /// The signature of the trace source Associated.
    using BaseTracedCallback = void (*)(Ptr<BaseNetDevice> base);
    /// The signature of the trace source HandedOver.
    using HandoverTracedCallback = void (*)(Ptr<BaseNetDevice> from, Ptr<BaseNetDevice> to);

    /// The TypeId.
    static TypeId GetTypeId();
    TerminalNetDevice();
    ~TerminalNetDevice() override;

    /// Joins a base of the same channel. Frames waiting to or from the last one are dropped.
    void Associate(Ptr<BaseNetDevice> base);
    /// The base that serves it, if any.
    Ptr<BaseNetDevice> GetBase() const;
    /// The time that a packet of this size takes to reach the base on an idle uplink.
    Time GetUplinkTime(uint32_t bytes) const;

    void ForEachFrameInFlight(const FrameVisitor& visit) const override;
    double GetSendRateBps(Mac48Address peer, uint32_t lane) const override;
    double GetReceiveRateBps(uint32_t lane) const override;
    Time GetRoundTrip() const override;
    uint64_t GetLinkId(Mac48Address peer, uint32_t lane) const override;
    Time GetPropagationDelay() const override;

  private:
    void DoDispose() override;
    void Enqueue(Frame&& frame) override;
    std::vector<Frame> Dequeue(const FrameFilter& matches) override;
    double GetUplinkRateBps() const;

    DataRate m_uplinkRate;
    Ptr<BaseNetDevice> m_base;
    std::unique_ptr<RadioLink> m_uplink;
    TracedCallback<Ptr<BaseNetDevice>> m_associatedTrace;
    TracedCallback<Ptr<BaseNetDevice>, Ptr<BaseNetDevice>> m_handoverTrace;
};

} // namespace ns3::fiwi
