// SPDX-License-Identifier: GPL-2.0-only
#include "fiwi-pon-helper.h"

#include "../model/pon/pon-profile.h"
#include "../model/problem/message.h"
#include "../model/support/type-names.h"

#include "ns3/fiwi-error.h"

#include <fstream>

namespace ns3::fiwi
{

namespace
{

/// ObjectFactory::Set() ends the program on a wrong name or value.
void
SetFactoryAttribute(ObjectFactory& factory, const std::string& name, const AttributeValue& value)
{
    TypeId::AttributeInformation attribute;
    if (!factory.GetTypeId().LookupAttributeByName(name, &attribute) ||
        (attribute.flags & TypeId::ATTR_CONSTRUCT) == 0)
    {
        throw InputError(
            Message(factory.GetTypeId().GetName(), " has no attribute ", name, " to set"));
    }
    if (!attribute.checker->CreateValidValue(value))
    {
        throw InputError(Message(factory.GetTypeId().GetName(),
                                 "::",
                                 name,
                                 " takes ",
                                 attribute.checker->GetUnderlyingTypeInformation()));
    }
    factory.Set(name, value);
}

template <typename Device>
Ptr<Device>
AddPonDevice(const Ptr<Node>& node, const Ptr<PonChannel>& channel)
{
    auto device = CreateObject<Device>();
    device->SetAddress(Mac48Address::Allocate());
    channel->Attach(device);
    node->AddDevice(device);
    return device;
}

} // namespace

PonHelper::PonHelper()
{
    m_channel.SetTypeId(PonChannel::GetTypeId());
    m_dba.SetTypeId("ns3::fiwi::FixedDbaPolicy");
}

std::vector<std::string>
PonHelper::GetProfiles()
{
    return GetPonProfileNames();
}

void
PonHelper::SetChannelAttribute(const std::string& name, const AttributeValue& value)
{
    SetFactoryAttribute(m_channel, name, value);
}

void
PonHelper::SetDba(const std::string& name)
{
    m_dba = ObjectFactory(FindType(DbaPolicy::GetTypeId(), name, "dba").GetName());
}

void
PonHelper::SetDbaAttribute(const std::string& name, const AttributeValue& value)
{
    SetFactoryAttribute(m_dba, name, value);
}

NetDeviceContainer
PonHelper::Install(Ptr<Node> olt,
                   const NodeContainer& onus,
                   const std::vector<double>& fibreM) const
{
    if (!fibreM.empty() && fibreM.size() != onus.GetN())
    {
        throw InputError(Message(onus.GetN(), " ONUs need as many fibres, not ", fibreM.size()));
    }
    auto channel = m_channel.Create<PonChannel>();
    channel->SetDba(m_dba.Create<DbaPolicy>());
    NetDeviceContainer devices(AddPonDevice<OltNetDevice>(olt, channel));
    for (uint32_t index = 0; index < onus.GetN(); ++index)
    {
        auto onu = AddPonDevice<OnuNetDevice>(onus.Get(index), channel);
        if (!fibreM.empty())
        {
            onu->SetFibreLength(fibreM[index]);
        }
        devices.Add(onu);
    }
    return devices;
}

void
PonHelper::EnablePcapInternal(std::string prefix,
                              Ptr<NetDevice> device,
                              bool /*promiscuous*/,
                              bool explicitFilename)
{
    // EnablePcapAll() offers every device of every node.
    if (!DynamicCast<LinkNetDevice>(device))
    {
        return;
    }
    PcapHelper pcap;
    const std::string name = explicitFilename ? prefix : pcap.GetFilenameFromDevice(prefix, device);
    if (!std::ofstream(name))
    {
        throw InputError("cannot write the pcap file " + name);
    }
    pcap.HookDefaultSink(device,
                         "Sniffer",
                         pcap.CreateFile(name, std::ios::out, PcapHelper::DLT_EN10MB));
}

} // namespace ns3::fiwi
