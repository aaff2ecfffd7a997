// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "ns3/fiwi-olt-net-device.h"
#include "ns3/fiwi-onu-net-device.h"
#include "ns3/fiwi-pon-channel.h"
#include "ns3/net-device-container.h"
#include "ns3/node-container.h"
#include "ns3/object-factory.h"
#include "ns3/trace-helper.h"

namespace ns3::fiwi
{

/// Builds PONs. It writes pcap files of Ethernet frames for PON and radio devices alike.
/// @ingroup fiwi
class PonHelper : public PcapHelperForDevice
{
  public:
    PonHelper();

    /// The values of the channel's attribute Profile.
    static std::vector<std::string> GetProfiles();

    /// Sets an attribute of each PonChannel. @throws InputError if the name or value is wrong.
    void SetChannelAttribute(const std::string& name, const AttributeValue& value);
    /// Chooses the DbaPolicy by short name or TypeId name. @throws InputError if there is none.
    void SetDba(const std::string& name);
    /// Sets an attribute of the policy last chosen. @throws InputError as above.
    void SetDbaAttribute(const std::string& name, const AttributeValue& value);

    /**
     * Builds one PON.
     * @param fibreM each ONU's distance from the OLT; empty for the default of FibreLength
     * @return the OLT's device, then the ONUs' in order
     */
    NetDeviceContainer Install(Ptr<Node> olt,
                               const NodeContainer& onus,
                               const std::vector<double>& fibreM = {}) const;

  private:
    void EnablePcapInternal(std::string prefix,
                            Ptr<NetDevice> device,
                            bool promiscuous,
                            bool explicitFilename) override;

    ObjectFactory m_channel;
    ObjectFactory m_dba;
};

} // namespace ns3::fiwi
