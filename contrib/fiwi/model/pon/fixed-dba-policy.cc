// SPDX-License-Identifier: GPL-2.0-only
#include "fiwi-dba-policy.h"

namespace ns3::fiwi
{

/// Time-division access: every ONU gets an equal part of each cycle, whatever it reports.
class FixedDbaPolicy : public DbaPolicy
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = TypeId("ns3::fiwi::FixedDbaPolicy")
                                .SetParent<DbaPolicy>()
                                .SetGroupName("Fiwi")
                                .AddConstructor<FixedDbaPolicy>();
        return tid;
    }

    uint64_t Grant(uint32_t /*onu*/, uint64_t /*waitingBytes*/) override
    {
        return GetUpstream().cycleBytes / GetUpstream().contracts.size();
    }

    bool HasFixedCycle() const override
    {
        return true;
    }
};

NS_OBJECT_ENSURE_REGISTERED(FixedDbaPolicy);

} // namespace ns3::fiwi
