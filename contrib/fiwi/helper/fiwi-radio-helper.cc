// SPDX-License-Identifier: GPL-2.0-only
#include "fiwi-radio-helper.h"

#include "../model/problem/message.h"
#include "../model/solver/radio-sharing.h"
#include "../model/support/choices.h"
#include "radio-parts.h"

#include "ns3/boolean.h"
#include "ns3/double.h"
#include "ns3/fiwi-error.h"
#include "ns3/pointer.h"
#include "ns3/uinteger.h"

#include <cmath>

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

} // namespace

Ptr<OfdmaChannel>
MakeRadioChannel(const RadioSetup& radio, bool overheads)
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

RadioHelper::RadioHelper(RadioSetup setup, bool overheads)
    : m_setup(std::move(setup)),
      m_channel(MakeRadioChannel(m_setup, overheads))
{
}

Ptr<OfdmaChannel>
RadioHelper::GetChannel() const
{
    return m_channel;
}

NetDeviceContainer
RadioHelper::Install(Ptr<Node> base, const NodeContainer& terminals, double radiatedW) const
{
    const Ptr<BaseNetDevice> sender = AddBase(base, m_channel);
    NetDeviceContainer devices(sender);
    for (auto node = terminals.Begin(); node != terminals.End(); ++node)
    {
        const Ptr<TerminalNetDevice> terminal = AddTerminal(*node, m_channel, m_setup);
        terminal->Associate(sender);
        devices.Add(terminal);
    }
    GrantEqually(sender, radiatedW);
    return devices;
}

void
RadioHelper::GrantEqually(Ptr<BaseNetDevice> base, double radiatedW)
{
    if (!std::isfinite(radiatedW) || radiatedW < 0)
    {
        throw InputError(Message("a base cannot radiate ", radiatedW, " W"));
    }
    const Ptr<OfdmaChannel> channel = base->GetOfdmaChannel();
    std::vector<uint32_t> terminals;
    for (const Ptr<TerminalNetDevice>& terminal : channel->GetTerminals())
    {
        if (terminal->GetBase() == base)
        {
            terminals.push_back(terminal->GetIndex());
        }
    }
    base->SetGrants(ShareBandEqually(terminals, channel->GetBand().subcarriers, radiatedW));
}

} // namespace ns3::fiwi
