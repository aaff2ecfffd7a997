// SPDX-License-Identifier: GPL-2.0-only
#include "link-installer.h"

#include "../model/content/router.h"
#include "../model/problem/transport-rules.h"
#include "../model/support/attributes.h"
#include "../model/support/streams.h"
#include "fiwi-content-helpers.h"
#include "fiwi-pon-helper.h"
#include "fiwi-radio-helper.h"
#include "fiwi-wire-helper.h"
#include "urban-loss.h"

#include "ns3/boolean.h"
#include "ns3/double.h"
#include "ns3/fiwi-error.h"

namespace ns3::fiwi
{

namespace
{

void
SetLoss(const Ptr<NetDevice>& olt, double loss)
{
    if (loss > 0)
    {
        olt->SetAttribute("PacketLoss", DoubleValue(loss));
    }
}

} // namespace

void
InstallWire(const LinkSite& link, Ptr<Node> one, Ptr<Node> other, Ptr<ContentService> service)
{
    const NetDeviceContainer wire =
        WireHelper(link.rateBps, Seconds(link.delayS), service->GetTransport().overheads)
            .Install(one, other);
    SetLoss(wire.Get(0), link.loss);
    SetLoss(wire.Get(2), link.loss);
    ServerHelper(service).Join(wire);
}

void
InstallPon(const LinkSite& link,
           const Deployment& deployment,
           Ptr<Node> olt,
           const NodeContainer& onus,
           const std::vector<double>& fibreM,
           Ptr<ContentService> service)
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
    set("Overheads", BooleanValue(service->GetTransport().overheads));
    const double rateBps = link.rateBps > 0 ? link.rateBps : deployment.backhaulBps;
    set("IdealRate", DataRateValue(DataRate(static_cast<uint64_t>(std::max(1.0, rateBps)))));
    const bool ownLength = IsOverridden(OnuNetDevice::GetTypeId(), "FibreLength");
    const NetDeviceContainer devices =
        pon.Install(olt, onus, ownLength ? std::vector<double>() : fibreM);
    SetLoss(devices.Get(0), link.loss);
    // In a graph content may also go up, and an EPON's grants hold packets up to the ONU's MTU
    // only.
    const Transport transport = service->GetTransport();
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
    }
    ServerHelper(service).Join(devices);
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
    const RadioHelper radio(planned ? *deployment.wirelessBackhaul : link.radio.value_or(usual),
                            service.GetTransport().overheads);
    radio.GetChannel()->AssignStreams(planned ? streams::BACKHAUL : stream);
    radio.Install(sender, receivers, planned ? 0 : link.powerW);
    for (const Ptr<TerminalNetDevice>& terminal : radio.GetChannel()->GetTerminals())
    {
        Router::Of(service).Join(terminal->GetBase(), terminal, planned);
    }
}

} // namespace ns3::fiwi
