// SPDX-License-Identifier: GPL-2.0-only
#include "fiwi-radio-net-device.h"

#include "ns3/fiwi-ofdma-channel.h"

namespace ns3::fiwi
{

NS_OBJECT_ENSURE_REGISTERED(RadioNetDevice);

TypeId
RadioNetDevice::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::fiwi::RadioNetDevice").SetParent<LinkNetDevice>().SetGroupName("Fiwi");
    return tid;
}

RadioNetDevice::RadioNetDevice() = default;
RadioNetDevice::~RadioNetDevice() = default;

void
RadioNetDevice::DoDispose()
{
    m_channel = nullptr;
    LinkNetDevice::DoDispose();
}

Ptr<OfdmaChannel>
RadioNetDevice::GetOfdmaChannel() const
{
    return m_channel;
}

Ptr<Channel>
RadioNetDevice::GetChannel() const
{
    return m_channel;
}

uint32_t
RadioNetDevice::GetIndex() const
{
    return m_index;
}

LinkType
RadioNetDevice::GetLinkType() const
{
    return LinkType::RADIO;
}

} // namespace ns3::fiwi
