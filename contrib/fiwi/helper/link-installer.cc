// SPDX-License-Identifier: GPL-2.0-only
#include "link-installer.h"

#include "../model/content/router.h"
#include "../model/pon/fibre.h"
#include "../model/problem/transport-rules.h"
#include "../model/solver/radio-sharing.h"
#include "../model/support/choices.h"
#include "../model/support/streams.h"
#include "urban-loss.h"

#include "ns3/boolean.h"
#include "ns3/double.h"
#include "ns3/fiwi-error.h"
#include "ns3/fiwi-pon-helper.h"
#include "ns3/pointer.h"
#include "ns3/uinteger.h"

#include <numeric>

namespace ns3::fiwi
{

namespace
{

template <typename Device>
Ptr<Device>
AddRadio(const Ptr<Node>& node, const Ptr<OfdmaChannel>& channel)
{
    auto device = CreateObject<Device>();
    device->SetAddress(Mac48Address::Allocate());
    node->AddDevice(device);
    channel->Add(device);
    return device;
}

DataRateValue
WholeRate(double rateBps)
{
    return DataRate(std::max<uint64_t>(1, static_cast<uint64_t>(rateBps)));
}

Ptr<LinkNetDevice>
LinkDevice(const NetDeviceContainer& devices, uint32_t index)
{
    return DynamicCast<LinkNetDevice>(devices.Get(index));
}

void
SetLoss(const NetDeviceContainer& pon, double loss)
{
    if (loss > 0)
    {
        pon.Get(0)->SetAttribute("PacketLoss", DoubleValue(loss));
    }
}

} // namespace

Ptr<OfdmaChannel>
MakeRadioChannel(const RadioSetup& radio, bool overheads, int64_t stream)
{
    auto channel = CreateObject<OfdmaChannel>();
    SetUnlessOverridden(channel, "Subcarriers", UintegerValue(radio.band.subcarriers));
    SetUnlessOverridden(channel, "SubcarrierBandwidth", DoubleValue(radio.band.subcarrierHz));
    SetUnlessOverridden(channel, "Fading", ChoiceValue(choices::Fadings(), radio.band.fading));
    SetUnlessOverridden(channel,
                        "Interference",
                        ChoiceValue(choices::Interferences(), radio.band.interference));
    SetUnlessOverridden(channel, "NoiseDensity", DoubleValue(radio.noiseDbmPerHz));
    SetUnlessOverridden(channel, "Overheads", BooleanValue(overheads));
    if (radio.table.empty())
    {
        SetUnlessOverridden(channel, "PropagationLossModel", PointerValue(radio.makeLossModel()));
    }
    channel->AssignStreams(stream);
    return channel;
}

Ptr<BaseNetDevice>
AddBase(const Ptr<Node>& node, const Ptr<OfdmaChannel>& channel)
{
    return AddRadio<BaseNetDevice>(node, channel);
}

Ptr<TerminalNetDevice>
AddTerminal(const Ptr<Node>& node, const Ptr<OfdmaChannel>& channel, const RadioSetup& radio)
{
    const auto terminal = AddRadio<TerminalNetDevice>(node, channel);
    if (terminal->GetIndex() < radio.table.size())
    {
        for (const PathState& path : radio.table[terminal->GetIndex()])
        {
            channel->SetPath(terminal->GetIndex(), path);
        }
    }
    return terminal;
}

void
InstallWire(const LinkSite& link, Ptr<Node> one, Ptr<Node> other, const ContentService& service)
{
    // The downstream of an ideal PON with one ONU is a plain fibre that carries trains.
    PonHelper fibre;
    fibre.SetChannelAttribute("Profile", StringValue("ideal"));
    fibre.SetChannelAttribute("IdealRate", WholeRate(link.rateBps));
    fibre.SetChannelAttribute("Overheads", BooleanValue(service.GetTransport().overheads));
    const auto install = [&](const Ptr<Node>& from, const Ptr<Node>& to) {
        const NetDeviceContainer ends =
            fibre.Install(from, NodeContainer(to), {link.delayS / FIBRE_S_PER_M});
        SetLoss(ends, link.loss);
        return std::array{LinkDevice(ends, 0), LinkDevice(ends, 1)};
    };
    const auto there = install(one, other);
    Router::Of(service).JoinFibres(there, install(other, one));
}

void
InstallPon(const LinkSite& link,
           const Deployment& deployment,
           Ptr<Node> olt,
           const NodeContainer& onus,
           const std::vector<double>& fibreM,
           const ContentService& service)
{
    // The scenario's policy and error correction suit the scenario's kind of PON only.
    const std::string profile =
        !link.pon.empty() ? link.pon : (link.rateBps > 0 ? "ideal" : deployment.pon);
    const bool usual = profile == deployment.pon;
    PonHelper pon;
    pon.SetDba(!link.dba.empty() ? link.dba : (usual ? deployment.dba : "fixed"));
    const auto set = [&pon](const std::string& name, const AttributeValue& value) {
        if (!IsOverridden(PonChannel::GetTypeId(), name))
        {
            pon.SetChannelAttribute(name, value);
        }
    };
    set("Profile", StringValue(profile));
    set("Fec", BooleanValue(link.fec.value_or(usual && deployment.fec)));
    set("Overheads", BooleanValue(service.GetTransport().overheads));
    set("IdealRate", WholeRate(link.rateBps > 0 ? link.rateBps : deployment.backhaulBps));
    const bool ownLength = IsOverridden(OnuNetDevice::GetTypeId(), "FibreLength");
    const NetDeviceContainer devices =
        pon.Install(olt, onus, ownLength ? std::vector<double>() : fibreM);
    SetLoss(devices, link.loss);
    // In a graph content may also go up, and an EPON's grants hold packets up to the ONU's MTU
    // only.
    const Transport transport = service.GetTransport();
    const uint32_t packetBytes = transport.packetBytes + HeaderBytes(transport);
    const bool needsRoom = !deployment.links.empty() && profile.find("epon") != std::string::npos;
    if (needsRoom && packetBytes > UINT16_MAX)
    {
        throw InputError(
            "packetSize: an EPON's upstream cannot carry packets of over 65,535 bytes");
    }
    for (uint32_t onu = 1; onu < devices.GetN(); ++onu)
    {
        if (needsRoom && packetBytes > devices.Get(onu)->GetMtu())
        {
            devices.Get(onu)->SetMtu(packetBytes);
        }
        Router::Of(service).Join(LinkDevice(devices, 0), LinkDevice(devices, onu));
    }
}

void
InstallRadioHop(const LinkSite& link,
                const Deployment& deployment,
                Ptr<Node> sender,
                const NodeContainer& receivers,
                int64_t stream,
                const ContentService& service)
{
    const bool planned = deployment.wirelessBackhaul.has_value();
    RadioSetup usual;
    usual.band = {receivers.GetN(), link.bandwidthHz / receivers.GetN()};
    usual.noiseDbmPerHz = deployment.access.noiseDbmPerHz;
    usual.makeLossModel = [] { return MakeUrbanLossModel(1); };
    const RadioSetup radio = planned ? *deployment.wirelessBackhaul : link.radio.value_or(usual);
    const auto channel = MakeRadioChannel(radio,
                                          service.GetTransport().overheads,
                                          planned ? streams::BACKHAUL : stream);
    const auto base = AddBase(sender, channel);
    for (auto node = receivers.Begin(); node != receivers.End(); ++node)
    {
        const auto terminal = AddTerminal(*node, channel, radio);
        terminal->Associate(base);
        Router::Of(service).Join(base, terminal, planned);
    }
    if (!planned)
    {
        std::vector<uint32_t> terminals(receivers.GetN());
        std::iota(terminals.begin(), terminals.end(), 0);
        base->SetGrants(ShareBandEqually(terminals, channel->GetBand().subcarriers, link.powerW));
    }
}

} // namespace ns3::fiwi
