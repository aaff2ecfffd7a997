// SPDX-License-Identifier: GPL-2.0-only
#include "fiwi-pon-channel.h"

#include "../problem/message.h"
#include "../support/attributes.h"
#include "../support/log.h"
#include "../support/sim-time.h"
#include "fiwi-olt-net-device.h"
#include "fiwi-onu-net-device.h"
#include "pon-timing.h"

#include "ns3/boolean.h"
#include "ns3/fiwi-error.h"
#include "ns3/object-factory.h"
#include "ns3/pointer.h"

namespace ns3::fiwi
{

NS_OBJECT_ENSURE_REGISTERED(PonChannel);

namespace
{

constexpr const char* DEFAULT_DBA = "ns3::fiwi::FixedDbaPolicy";

} // namespace

template <typename Value, Value PonChannel::*Member>
void
PonChannel::Set(Value value)
{
    Reconfigure();
    this->*Member = std::move(value);
}

template <typename Value, Value PonChannel::*Member>
Value
PonChannel::Get() const
{
    return this->*Member;
}

TypeId
PonChannel::GetTypeId()
{
    using Self = PonChannel;
    static TypeId tid =
        TypeId("ns3::fiwi::PonChannel")
            .SetParent<Channel>()
            .SetGroupName("Fiwi")
            .AddConstructor<PonChannel>()
            .AddAttribute("Profile",
                          "The standard whose rates and framing apply.",
                          StringValue("gpon"),
                          MakeStringAccessor(&Self::Set<std::string, &Self::m_profile>,
                                             &Self::Get<std::string, &Self::m_profile>),
                          MakeChoiceChecker(GetPonProfileNames()))
            .AddAttribute("IdealRate",
                          "The rate of the ideal profile, in each direction.",
                          DataRateValue(DataRate(2'488'320'000)),
                          MakeDataRateAccessor(&Self::Set<DataRate, &Self::m_idealRate>,
                                               &Self::Get<DataRate, &Self::m_idealRate>),
                          MakeDataRateChecker())
            .AddAttribute("Overheads",
                          "If false, the downstream has its bare line rate, the upstream takes no "
                          "time, and fibres have no delay.",
                          BooleanValue(true),
                          MakeBooleanAccessor(&Self::Set<bool, &Self::m_overheads>,
                                              &Self::Get<bool, &Self::m_overheads>),
                          MakeBooleanChecker())
            .AddAttribute(
                "Fec",
                "Turns on GPON's optional error correction, in both directions.",
                BooleanValue(false),
                MakeBooleanAccessor(&Self::Set<bool, &Self::m_fec>, &Self::Get<bool, &Self::m_fec>),
                MakeBooleanChecker())
            .AddAttribute("GuardTime",
                          "The gap between upstream bursts; zero for the profile's own.",
                          TimeValue(Time(0)),
                          MakeTimeAccessor(&Self::Set<Time, &Self::m_guardTime>,
                                           &Self::Get<Time, &Self::m_guardTime>),
                          MakeTimeChecker(Time(0), MilliSeconds(1)))
            .AddAttribute("Dba",
                          "The upstream's policy, which SetDba() chooses.",
                          TypeId::ATTR_GET,
                          PointerValue(),
                          MakePointerAccessor(&Self::GetDba),
                          MakePointerChecker<DbaPolicy>())
            .AddTraceSource("Burst",
                            "An upstream burst has arrived. One without data may be told late, "
                            "or not at all while the whole PON is idle.",
                            MakeTraceSourceAccessor(&Self::m_burstTrace),
                            "ns3::fiwi::PonChannel::BurstTracedCallback");
    return tid;
}

PonChannel::PonChannel() = default;
PonChannel::~PonChannel() = default;

void
PonChannel::DoDispose()
{
    m_timing.reset();
    m_dba = nullptr;
    m_olt = nullptr;
    m_onus.clear();
    Channel::DoDispose();
}

void
PonChannel::Reconfigure()
{
    if (m_started)
    {
        throw InputError("a PON cannot be changed once it has carried a frame; set it up first");
    }
    m_timing.reset();
}

void
PonChannel::Attach(Ptr<OltNetDevice> olt)
{
    if (m_olt)
    {
        throw InputError("a PON has one OLT; give the second a channel of its own");
    }
    m_olt = olt;
    olt->m_channel = this;
}

void
PonChannel::Attach(Ptr<OnuNetDevice> onu)
{
    Reconfigure();
    onu->m_channel = this;
    onu->m_index = static_cast<uint32_t>(m_onus.size());
    m_onus.push_back(onu);
}

void
PonChannel::SetDba(Ptr<DbaPolicy> policy)
{
    Reconfigure();
    m_dba = policy;
}

Ptr<DbaPolicy>
PonChannel::GetDba() const
{
    if (!m_dba)
    {
        m_dba = ObjectFactory(DEFAULT_DBA).Create<DbaPolicy>();
    }
    return m_dba;
}

std::size_t
PonChannel::GetNDevices() const
{
    return m_onus.size() + (m_olt ? 1 : 0);
}

Ptr<NetDevice>
PonChannel::GetDevice(std::size_t index) const
{
    if (m_olt && index == 0)
    {
        return m_olt;
    }
    return m_onus.at(m_olt ? index - 1 : index);
}

PonProfile
PonChannel::ResolveProfile() const
{
    PonProfile profile = FindPonProfile(m_profile);
    if (profile.down.lineBps == 0)
    {
        if (m_idealRate.GetBitRate() == 0)
        {
            throw InputError("the ideal PON's rate (backhaul, IdealRate) must be 1 b/s or more");
        }
        profile.down.lineBps = profile.up.lineBps = static_cast<double>(m_idealRate.GetBitRate());
    }
    if (m_fec && profile.down.fec.GetDataShare() == 1)
    {
        if (profile.optionalFec.GetDataShare() == 1)
        {
            throw InputError(Message("fec is an option of gpon; ", m_profile, " has none"));
        }
        profile.down.fec = profile.up.fec = profile.optionalFec;
    }
    if (!m_guardTime.IsZero())
    {
        profile.up.guardS = ToSeconds(m_guardTime);
    }
    if (m_overheads)
    {
        return profile;
    }
    PonProfile bare;
    bare.down.lineBps = profile.down.lineBps;
    bare.up.lineBps = UNLIMITED;
    return bare;
}

std::unique_ptr<BurstSchedule>
PonChannel::MakeSchedule(const PonProfile& profile) const
{
    if (profile.down.grantBytes == 0 && m_dba &&
        m_dba->GetInstanceTypeId().GetName() != DEFAULT_DBA)
    {
        throw InputError(Message("dba has no effect ",
                                 m_overheads ? "on the ideal PON" : "without overheads",
                                 ", where the upstream needs no grants; leave it at fixed"));
    }
    if (profile.down.grantBytes == 0 || m_onus.empty())
    {
        return nullptr;
    }
    std::vector<BurstSchedule::Onu> onus;
    onus.reserve(m_onus.size());
    for (const auto& onu : m_onus)
    {
        onus.push_back({onu->GetFibreDelay().GetTimeStep(), onu->GetMtu(), onu->GetContract()});
    }
    return std::make_unique<BurstSchedule>(profile, std::move(onus), GetDba(), m_burstTrace);
}

PonTiming&
PonChannel::GetTiming() const
{
    if (!m_timing)
    {
        const PonProfile profile = ResolveProfile();
        std::unique_ptr<BurstSchedule> bursts = MakeSchedule(profile);
        LineClock down(profile, profile.down.lineBps);
        down.SetGrantRate(bursts ? bursts->GetIdleGrantsPerS() : 0);
        m_timing = std::make_unique<PonTiming>(
            PonTiming{profile,
                      std::move(bursts),
                      LineClock(profile, profile.up.lineBps),
                      down,
                      {down.GetRateBps(), profile.down.lineBps, 0, down.GetLatencyS()}});
    }
    return *m_timing;
}

void
PonChannel::Start()
{
    if (!m_olt)
    {
        throw InputError("a PON needs an OLT before it can carry a frame");
    }
    // The policy's attributes and the MTUs may have changed unnoticed.
    Reconfigure();
    PonTiming& timing = GetTiming();
    FIWI_LOG(ponChannel, INFO, m_profile << " starts with " << m_onus.size() << " ONUs");
    m_started = true;
    m_olt->Start(timing);
    for (const auto& onu : m_onus)
    {
        onu->Start(timing, *m_olt);
    }
}

FeederState
PonChannel::GetFeederState(uint32_t contentBytes, uint32_t packetBytes) const
{
    if (contentBytes == 0 || packetBytes < contentBytes)
    {
        throw InputError("a packet must carry at least one byte of content, and no more than fit");
    }
    const PonTiming& timing = GetTiming();
    const PacketFraming& framing = timing.profile.packet;
    FeederState state;
    state.service = timing.service;
    const auto wireBytes = static_cast<double>(framing.GetWireBytes(packetBytes));
    state.saturatedRateBps = timing.service.rateBps * contentBytes / wireBytes;
    // Plans set C against the radios' rates, and a radio carries each packet with its header.
    state.contentRateBps = timing.service.rateBps * (packetBytes / wireBytes);
    // The shortest packet has the most padding, the longest the most fragments.
    const uint64_t headerBytes = packetBytes - contentBytes;
    state.service.overheadBytes = static_cast<double>(
        std::max(framing.GetWireBytes(headerBytes),
                 framing.GetWireBytes(packetBytes) - contentBytes + framing.wordBytes - 1));
    return state;
}

} // namespace ns3::fiwi
