// SPDX-License-Identifier: GPL-2.0-only
#include "fiwi-ofdma-channel.h"

#include "../analysis/spectral-efficiency.h"
#include "../problem/input-limits.h"
#include "../support/choices.h"
#include "../support/log.h"
#include "../support/repeatable.h"
#include "radio-link.h"

#include "ns3/boolean.h"
#include "ns3/double.h"
#include "ns3/fiwi-radio-net-device.h"
#include "ns3/mobility-model.h"
#include "ns3/pointer.h"
#include "ns3/propagation-loss-model.h"
#include "ns3/random-variable-stream.h"
#include "ns3/uinteger.h"

#include <cmath>

namespace ns3::fiwi
{

NS_OBJECT_ENSURE_REGISTERED(OfdmaChannel);

TypeId
OfdmaChannel::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::fiwi::OfdmaChannel")
            .SetParent<Channel>()
            .SetGroupName("Fiwi")
            .AddConstructor<OfdmaChannel>()
            .AddAttribute("Subcarriers",
                          "The number of subcarriers.",
                          UintegerValue(Band().subcarriers),
                          MakeUintegerAccessor(&OfdmaChannel::m_subcarriers),
                          MakeUintegerChecker<uint32_t>(1, limits::SUBCARRIERS))
            .AddAttribute("SubcarrierBandwidth",
                          "The width of one subcarrier, in Hz.",
                          DoubleValue(Band().subcarrierHz),
                          MakeDoubleAccessor(&OfdmaChannel::m_subcarrierHz),
                          MakeDoubleChecker<double>(1e-9))
            .AddAttribute("NoiseDensity",
                          "The noise at every receiver, in dBm/Hz.",
                          DoubleValue(-174),
                          MakeDoubleAccessor(&OfdmaChannel::m_noiseDbmPerHz),
                          MakeDoubleChecker<double>(-400, 100))
            .AddAttribute("Fading",
                          "Fast fading on top of the loss model.",
                          StringValue("none"),
                          MakeChoiceAccessor(&OfdmaChannel::m_fading, choices::Fadings()),
                          MakeChoiceChecker(choices::Fadings()))
            .AddAttribute(
                "Interference",
                "Which other bases a terminal hears.",
                StringValue("none"),
                MakeChoiceAccessor(&OfdmaChannel::m_interference, choices::Interferences()),
                MakeChoiceChecker(choices::Interferences()))
            .AddAttribute("Overheads",
                          "Whether propagation and the uplink take time.",
                          BooleanValue(true),
                          MakeBooleanAccessor(&OfdmaChannel::m_overheads),
                          MakeBooleanChecker())
            .AddAttribute("PropagationLossModel",
                          "Gives each path's gain.",
                          PointerValue(),
                          MakePointerAccessor(&OfdmaChannel::m_loss),
                          MakeUnsharedChecker(MakePointerChecker<PropagationLossModel>()))
            .AddAttribute("MotionInterval",
                          "How often the gains of a moving node are read.",
                          TimeValue(MilliSeconds(50)),
                          MakeTimeAccessor(&OfdmaChannel::m_motionInterval),
                          MakeTimeChecker(MicroSeconds(1)))
            .AddAttribute("RefreshInterval",
                          "How often all gains are read, for a loss model that changes with time; "
                          "0 for never.",
                          TimeValue(Seconds(0)),
                          MakeTimeAccessor(&OfdmaChannel::m_refreshInterval),
                          MakeTimeChecker(Seconds(0)))
            .AddTraceSource("GainsChanged",
                            "Some gains were read or drawn again.",
                            MakeTraceSourceAccessor(&OfdmaChannel::m_gainsChangedTrace),
                            "ns3::TracedValueCallback::Void");
    return tid;
}

OfdmaChannel::OfdmaChannel()
    : m_fadingDraw(CreateObject<ExponentialRandomVariable>())
{
}

OfdmaChannel::~OfdmaChannel() = default;

void
OfdmaChannel::DoDispose()
{
    m_bases.clear();
    m_terminals.clear();
    m_baseMobility.clear();
    m_terminalMobility.clear();
    m_loss = nullptr;
    Channel::DoDispose();
}

int64_t
OfdmaChannel::AssignStreams(int64_t stream)
{
    m_fadingDraw->SetStream(stream);
    return 1 + (m_loss ? m_loss->AssignStreams(stream + 1) : 0);
}

const std::vector<Ptr<BaseNetDevice>>&
OfdmaChannel::GetBases() const
{
    return m_bases;
}

const std::vector<Ptr<TerminalNetDevice>>&
OfdmaChannel::GetTerminals() const
{
    return m_terminals;
}

std::size_t
OfdmaChannel::GetNDevices() const
{
    return m_bases.size() + m_terminals.size();
}

Ptr<NetDevice>
OfdmaChannel::GetDevice(std::size_t index) const
{
    if (index < m_bases.size())
    {
        return m_bases[index];
    }
    return m_terminals.at(index - m_bases.size());
}

Band
OfdmaChannel::GetBand() const
{
    return {m_subcarriers, m_subcarrierHz, m_fading, m_interference};
}

bool
OfdmaChannel::HasOverheads() const
{
    return m_overheads;
}

Time
OfdmaChannel::GetPropagation(uint32_t base, uint32_t terminal) const
{
    const double lightMPerS = 299'792'458;
    return m_overheads
               ? Seconds(m_baseMobility[base]->GetDistanceFrom(m_terminalMobility[terminal]) /
                         lightMPerS)
               : Time();
}

void
OfdmaChannel::SetPath(uint32_t terminal, const PathState& path)
{
    m_paths.at(terminal)[path.transmitter] = {path, {}, true, false};
    if (m_terminals[terminal]->GetBase())
    {
        RefreshTerminal(terminal);
        m_gainsChangedTrace();
    }
}

const PathState&
OfdmaChannel::GetPath(uint32_t base, uint32_t terminal)
{
    Path& path = m_paths.at(terminal)[base];
    if (path.stale && !path.fromTable)
    {
        ReadGain(base, terminal, path);
    }
    return path.state;
}

void
OfdmaChannel::ReadGain(uint32_t base, uint32_t terminal, Path& path)
{
    const double oneWattDbm = 30;
    const double noiseDbm = m_noiseDbmPerHz + 10 * std::log10(m_subcarrierHz);
    const double receivedDbm =
        m_loss
            ? m_loss->CalcRxPower(oneWattDbm, m_baseMobility.at(base), m_terminalMobility[terminal])
            : -UNLIMITED;
    if (m_fading == Fading::RAYLEIGH && path.fading.empty())
    {
        DrawFading(path);
    }
    PathState& state = path.state;
    state.transmitter = base;
    state.meanSnrPerW = std::pow(10, (receivedDbm - noiseDbm) / 10);
    state.snrPerW = path.fading.empty() ? std::vector<double>{1} : path.fading;
    for (double& snr : state.snrPerW)
    {
        snr *= state.meanSnrPerW;
    }
    FIWI_LOG(ofdmaChannel,
             LOGIC,
             "base " << base << " to terminal " << terminal << ": mean SNR at 1 W "
                     << state.meanSnrPerW);
    path.stale = false;
}

void
OfdmaChannel::DrawFading(Path& path)
{
    path.fading.resize(m_subcarriers);
    for (double& gain : path.fading)
    {
        gain = m_fadingDraw->GetValue(1, 0);
    }
}

void
OfdmaChannel::RedrawFading()
{
    if (m_fading != Fading::RAYLEIGH)
    {
        return;
    }
    for (auto& paths : m_paths)
    {
        for (auto& [base, path] : paths)
        {
            DrawFading(path);
        }
    }
    Refresh();
}

double
OfdmaChannel::ComputeRateBps(uint32_t base, const std::vector<RadioGrant>& grants)
{
    const auto efficiency = m_fading == Fading::ERGODIC ? ErgodicEfficiency : InstantEfficiency;
    double bitsPerHz = 0;
    std::vector<double> interferers;
    for (const RadioGrant& grant : grants)
    {
        const auto snr = [&](uint32_t from) {
            return GetPath(from, grant.receiver).GetSnrPerW(grant.subcarrier);
        };
        interferers.clear();
        for (uint32_t other = 0; other < m_heardW.size(); ++other)
        {
            if (other != base && !m_heardW[other].empty() && m_heardW[other][grant.subcarrier] > 0)
            {
                interferers.push_back(m_heardW[other][grant.subcarrier] * snr(other));
            }
        }
        bitsPerHz += grant.share * efficiency(grant.powerW * snr(base), interferers);
    }
    return bitsPerHz * m_subcarrierHz;
}

void
OfdmaChannel::TallyInterference(uint32_t base)
{
    m_heardW.resize(m_bases.size());
    std::vector<double>& heardW = m_heardW[base];
    heardW.assign(m_subcarriers, 0);
    m_bases[base]->ForEachLink([&](const RadioLink& link) {
        if (m_interference == Interference::ALWAYS_ON || link.IsBusy())
        {
            for (const RadioGrant& grant : link.GetGrants())
            {
                heardW[grant.subcarrier] += grant.share * grant.powerW;
            }
        }
    });
}

void
OfdmaChannel::NotifyGrants(uint32_t base)
{
    KeepWatching();
    if (m_interference == Interference::NONE)
    {
        m_bases[base]->UpdateRates();
        return;
    }
    TallyInterference(base);
    UpdateAllRates();
}

void
OfdmaChannel::NotifyActivity(uint32_t base)
{
    if (m_interference == Interference::ACTIVE)
    {
        TallyInterference(base);
        UpdateAllRates();
    }
}

void
OfdmaChannel::UpdateAllRates()
{
    for (const auto& base : m_bases)
    {
        base->UpdateRates();
    }
}

} // namespace ns3::fiwi
