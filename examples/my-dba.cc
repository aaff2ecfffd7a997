// SPDX-License-Identifier: GPL-2.0-only
// A new upstream policy in one file. It grants a little more than an ONU reported, so that a short
// packet that comes later need not wait for a report of its own.

#include "ns3/fiwi-pon-helper.h"
#include "ns3/simulator.h"
#include "ns3/string.h"

#include <algorithm>
#include <iostream>

using namespace ns3;

class CreditDbaPolicy : public fiwi::DbaPolicy
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = TypeId("CreditDbaPolicy")
                                .SetParent<fiwi::DbaPolicy>()
                                .AddConstructor<CreditDbaPolicy>();
        return tid;
    }

    uint64_t Grant(uint32_t /*onu*/, uint64_t waitingBytes) override
    {
        // An equal part of a cycle at most, so that it also fits profiles with a fixed cycle.
        const uint64_t limitBytes = GetUpstream().cycleBytes / GetUpstream().contracts.size();
        return std::min(waitingBytes + 200, limitBytes);
    }
};

// The class's name gives its short name, "credit".
NS_OBJECT_ENSURE_REGISTERED(CreditDbaPolicy);

/// The mean upstream delay of short packets on a lightly loaded EPON.
double
MeasureDelayUs(const std::string& dba)
{
    NodeContainer onus;
    onus.Create(16);
    fiwi::PonHelper pon;
    pon.SetChannelAttribute("Profile", StringValue("epon"));
    pon.SetDba(dba);
    const NetDeviceContainer devices = pon.Install(CreateObject<Node>(), onus);

    const uint16_t protocol = 0x88b5;
    const uint32_t packets = 1000;
    const auto olt = DynamicCast<fiwi::OltNetDevice>(devices.Get(0));
    Time total;
    olt->SetFrameReceiver(protocol, [&](fiwi::Frame& frame) {
        total += frame.hop.arrived - frame.hop.enqueued;
    });
    for (uint32_t index = 0; index < packets; ++index)
    {
        Simulator::Schedule(MicroSeconds(137) * index, [&, index] {
            devices.Get(1 + index % 16)->Send(Create<Packet>(100), olt->GetAddress(), protocol);
        });
    }
    Simulator::Run();
    Simulator::Destroy();

    const double delayUs = total.GetSeconds() * 1e6 / packets;
    std::cout << dba << ": " << delayUs << " us\n";
    return delayUs;
}

int
main()
{
    const double limitedUs = MeasureDelayUs("ipact-limited");
    return MeasureDelayUs("credit") < limitedUs ? 0 : 1;
}
