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
        return m_shareBytes;
    }

    bool HasFixedCycle() const override
    {
        return true;
    }

  private:
    void DoStart() override
    {
        DbaPolicy::DoStart();
        const UpstreamState& upstream = GetUpstream();
        m_shareBytes =
            upstream.contracts.empty() ? 0 : upstream.cycleBytes / upstream.contracts.size();
    }

    uint64_t m_shareBytes{0};
};

NS_OBJECT_ENSURE_REGISTERED(FixedDbaPolicy);

} // namespace ns3::fiwi
