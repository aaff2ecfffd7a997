// SPDX-License-Identifier: GPL-2.0-only
// Kramer, Mukherjee and Pesavento, "IPACT: a dynamic protocol for an Ethernet PON (EPON)".

#include "../problem/message.h"
#include "fiwi-dba-policy.h"

#include "ns3/uinteger.h"

#include <algorithm>

namespace ns3::fiwi
{

/// Interleaved polling that grants each ONU all that it reported.
class IpactGatedDbaPolicy : public DbaPolicy
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = TypeId("ns3::fiwi::IpactGatedDbaPolicy")
                                .SetParent<DbaPolicy>()
                                .SetGroupName("Fiwi")
                                .AddConstructor<IpactGatedDbaPolicy>();
        return tid;
    }

    uint64_t Grant(uint32_t /*onu*/, uint64_t waitingBytes) override
    {
        return waitingBytes;
    }

    bool HasFixedCycle() const override
    {
        return false;
    }
};

/// The same up to a limit, so that no ONU can hold the others up for long.
class IpactLimitedDbaPolicy : public IpactGatedDbaPolicy
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid =
            TypeId("ns3::fiwi::IpactLimitedDbaPolicy")
                .SetParent<IpactGatedDbaPolicy>()
                .SetGroupName("Fiwi")
                .AddConstructor<IpactLimitedDbaPolicy>()
                .AddAttribute("MaxGrant",
                              "The largest grant in bytes; by default ten full Ethernet packets.",
                              UintegerValue(15'380),
                              MakeUintegerAccessor(&IpactLimitedDbaPolicy::m_maxGrantBytes),
                              MakeUintegerChecker<uint32_t>());
        return tid;
    }

    uint64_t Grant(uint32_t /*onu*/, uint64_t waitingBytes) override
    {
        return std::min<uint64_t>(waitingBytes, m_maxGrantBytes);
    }

  protected:
    void DoStart() override
    {
        IpactGatedDbaPolicy::DoStart();
        if (m_maxGrantBytes < GetUpstream().packetBytes)
        {
            Refuse(Message("a full packet would never be sent; raise MaxGrant to ",
                           GetUpstream().packetBytes,
                           " or more"));
        }
    }

  private:
    uint32_t m_maxGrantBytes{0};
};

NS_OBJECT_ENSURE_REGISTERED(IpactGatedDbaPolicy);
NS_OBJECT_ENSURE_REGISTERED(IpactLimitedDbaPolicy);

} // namespace ns3::fiwi
