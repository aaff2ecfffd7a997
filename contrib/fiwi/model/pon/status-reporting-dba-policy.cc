// SPDX-License-Identifier: GPL-2.0-only
#include "../problem/message.h"
#include "fiwi-dba-policy.h"

#include <algorithm>
#include <cmath>

namespace ns3::fiwi
{

/**
 * The ITU's classes of bandwidth, in order: fixed for every ONU, assured for those that ask, and
 * what is left as best effort, in equal parts up to each ONU's demand and maximum.
 */
class StatusReportingDbaPolicy : public DbaPolicy
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = TypeId("ns3::fiwi::StatusReportingDbaPolicy")
                                .SetParent<DbaPolicy>()
                                .SetGroupName("Fiwi")
                                .AddConstructor<StatusReportingDbaPolicy>();
        return tid;
    }

    void PlanCycle(const std::vector<uint64_t>& waitingBytes) override
    {
        uint64_t leftBytes = GetUpstream().cycleBytes;
        m_unmet.clear();
        for (uint32_t onu = 0; onu < m_shares.size(); ++onu)
        {
            Share& share = m_shares[onu];
            const uint64_t wanted = std::clamp(waitingBytes[onu], share.fixedBytes, share.maxBytes);
            share.grantBytes = std::min(wanted, share.guaranteedBytes);
            leftBytes -= share.grantBytes;
            if (wanted > share.grantBytes)
            {
                m_unmet.emplace_back(wanted - share.grantBytes, onu);
            }
        }
        // The modest go first, so that what they leave is divided among the rest.
        std::sort(m_unmet.begin(), m_unmet.end());
        size_t sharing = m_unmet.size();
        for (const auto& [unmetBytes, onu] : m_unmet)
        {
            const uint64_t extraBytes = std::min<uint64_t>(unmetBytes, leftBytes / sharing--);
            m_shares[onu].grantBytes += extraBytes;
            leftBytes -= extraBytes;
        }
    }

    uint64_t Grant(uint32_t onu, uint64_t /*waitingBytes*/) override
    {
        return m_shares[onu].grantBytes;
    }

  protected:
    void DoStart() override
    {
        const UpstreamState& upstream = GetUpstream();
        if (!upstream.framed)
        {
            Refuse("it splits packets to fill 125 us frames, which this profile lacks; choose "
                   "gpon, xgpon or xgspon, or an ipact policy");
        }
        m_shares.clear();
        double promisedBps = 0;
        for (const TrafficContract& contract : upstream.contracts)
        {
            m_shares.push_back(MakeShare(contract));
            promisedBps += contract.fixedBps + contract.assuredBps;
        }
        const double capacityBps = 8 * static_cast<double>(upstream.cycleBytes) / upstream.cycleS;
        if (promisedBps > capacityBps)
        {
            Refuse(Message("the ONUs' FixedRate and AssuredRate add up to ",
                           promisedBps / 1e6,
                           " Mb/s, but the upstream holds ",
                           capacityBps / 1e6));
        }
    }

  private:
    /// One ONU's part of a cycle.
    struct Share
    {
        uint64_t fixedBytes{0};
        uint64_t guaranteedBytes{0};
        uint64_t maxBytes{0};
        uint64_t grantBytes{0};
    };

    Share MakeShare(const TrafficContract& contract) const
    {
        const double cycleS = GetUpstream().cycleS;
        const auto perCycle = [&](double bps) { return static_cast<uint64_t>(bps * cycleS / 8); };
        const double guaranteedBps = contract.fixedBps + contract.assuredBps;
        // Much less than this would go on fragment headers alone.
        constexpr double leastBytes = 16;
        const double leastMaxBps = std::max(guaranteedBps, 8 * leastBytes / cycleS);
        if (contract.maxBps > 0 && contract.maxBps < leastMaxBps)
        {
            Refuse(Message("an ONU's MaxRate must cover its FixedRate and AssuredRate and ",
                           leastBytes,
                           " bytes a cycle, which is ",
                           leastMaxBps / 1e6,
                           " Mb/s"));
        }
        return {perCycle(contract.fixedBps),
                perCycle(guaranteedBps),
                contract.maxBps > 0 ? perCycle(contract.maxBps) : UINT64_MAX};
    }

    std::vector<Share> m_shares;
    std::vector<std::pair<uint64_t, uint32_t>> m_unmet;
};

NS_OBJECT_ENSURE_REGISTERED(StatusReportingDbaPolicy);

} // namespace ns3::fiwi
