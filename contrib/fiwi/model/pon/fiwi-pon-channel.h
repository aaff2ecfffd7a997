// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "ns3/channel.h"
#include "ns3/data-rate.h"
#include "ns3/fiwi-dba-policy.h"
#include "ns3/fiwi-snapshot.h"
#include "ns3/traced-callback.h"

#include <memory>

namespace ns3::fiwi
{

class BurstSchedule;
class OltNetDevice;
class OnuNetDevice;
struct PonProfile;
struct PonTiming;

/// One upstream burst as the OLT received it. Bytes count each packet's framing.
struct UpstreamBurst
{
    uint32_t onu{0};           ///< the sender, counted from 0 in the order of attachment
    Time start;                ///< its preamble began to arrive
    Time end;                  ///< its report had arrived
    uint64_t grantedBytes{0};  ///< the room for data
    uint64_t usedBytes{0};     ///< the data
    uint64_t reportedBytes{0}; ///< what was left waiting
};

/**
 * A passive optical network: one OLT, its ONUs and the fibres between them.
 *
 * The attributes of the channel, its policy and its ONUs hold from the first frame on. Changing
 * the channel or a fibre later throws InputError. @ingroup fiwi
 */
class PonChannel : public Channel
{
  public:
    /// The signature of the trace source Burst.
    using BurstTracedCallback = void (*)(const UpstreamBurst& burst);

    /// The TypeId.
    static TypeId GetTypeId();
    PonChannel();
    ~PonChannel() override;

    /// Connects the OLT, which is device 0.
    void Attach(Ptr<OltNetDevice> olt);
    /// Connects one more ONU.
    void Attach(Ptr<OnuNetDevice> onu);
    /// Sets the upstream's policy, which serves this channel only.
    void SetDba(Ptr<DbaPolicy> policy);
    /// The upstream's policy; fixed equal grants unless another was set.
    Ptr<DbaPolicy> GetDba() const;

    /**
     * The rates that the downstream offers to packets of one size.
     * @param contentBytes the content of a full packet; the result's `service` covers less too
     * @param packetBytes the same with the content header, but without the PON's framing
     * @throws InputError if the attributes do not fit each other.
     */
    FeederState GetFeederState(uint32_t contentBytes, uint32_t packetBytes) const;

    // Channel
    std::size_t GetNDevices() const override;
    Ptr<NetDevice> GetDevice(std::size_t index) const override;

  protected:
    void DoDispose() override;

  private:
    friend class OltNetDevice;
    friend class OnuNetDevice;

    template <typename Value, Value PonChannel::*Member>
    void Set(Value value);
    template <typename Value, Value PonChannel::*Member>
    Value Get() const;

    /// To be called before anything changes that the timing depends on.
    void Reconfigure();
    PonProfile ResolveProfile() const;
    std::unique_ptr<BurstSchedule> MakeSchedule(const PonProfile& profile) const;
    PonTiming& GetTiming() const;
    /// Fixes the timing and readies the devices, when the first frame comes.
    void Start();

    std::string m_profile;
    DataRate m_idealRate;
    bool m_overheads{true};
    bool m_fec{false};
    Time m_guardTime;
    mutable Ptr<DbaPolicy> m_dba;

    Ptr<OltNetDevice> m_olt;
    std::vector<Ptr<OnuNetDevice>> m_onus;
    mutable std::unique_ptr<PonTiming> m_timing;
    bool m_started{false};
    TracedCallback<const UpstreamBurst&> m_burstTrace;
};

} // namespace ns3::fiwi
