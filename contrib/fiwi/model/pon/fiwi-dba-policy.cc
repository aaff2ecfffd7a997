// SPDX-License-Identifier: GPL-2.0-only
#include "fiwi-dba-policy.h"

#include "../problem/message.h"
#include "../support/type-names.h"

#include "ns3/fiwi-error.h"

namespace ns3::fiwi
{

NS_OBJECT_ENSURE_REGISTERED(DbaPolicy);

TypeId
DbaPolicy::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::fiwi::DbaPolicy")
            .SetParent<Object>()
            .SetGroupName("Fiwi")
            .AddAttribute("Cycle",
                          "The length of a fixed cycle. It grows to whole frames, and until each "
                          "ONU can send a full packet.",
                          TimeValue(MilliSeconds(1)),
                          MakeTimeAccessor(&DbaPolicy::m_cycle),
                          MakeTimeChecker(Time(0), Seconds(10)));
    return tid;
}

Time
DbaPolicy::GetCycle() const
{
    return m_cycle;
}

void
DbaPolicy::Start(UpstreamState upstream)
{
    m_upstream = std::move(upstream);
    if (m_upstream.framed && !HasFixedCycle())
    {
        Refuse("it answers each report at once, but this profile sends grants only at the start "
               "of a 125 us frame; choose epon or 10gepon, or a policy with a fixed cycle");
    }
    DoStart();
}

const UpstreamState&
DbaPolicy::GetUpstream() const
{
    return m_upstream;
}

void
DbaPolicy::PlanCycle(const std::vector<uint64_t>& /*waitingBytes*/)
{
}

bool
DbaPolicy::HasFixedCycle() const
{
    return m_upstream.framed;
}

void
DbaPolicy::DoStart()
{
    for (const TrafficContract& contract : m_upstream.contracts)
    {
        if (contract.fixedBps + contract.assuredBps + contract.maxBps > 0)
        {
            Refuse("it would ignore an ONU's FixedRate, AssuredRate or MaxRate; "
                   "status-reporting honours them");
        }
    }
}

void
DbaPolicy::Refuse(const std::string& reason) const
{
    throw InputError(Message("dba '",
                             ShortName(GetInstanceTypeId(), GetTypeId()),
                             "' does not fit this ",
                             m_upstream.profile,
                             " PON: ",
                             reason));
}

} // namespace ns3::fiwi
