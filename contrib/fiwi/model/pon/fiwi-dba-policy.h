// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "ns3/nstime.h"
#include "ns3/object.h"

#include <string>
#include <vector>

namespace ns3::fiwi
{

/// The upstream rates that an ONU has been promised. They count the framing of each packet.
struct TrafficContract
{
    double fixedBps{0};   ///< granted whether it has data or not
    double assuredBps{0}; ///< granted on top of that whenever it asks
    double maxBps{0};     ///< the most in all, best effort included; 0 for no limit
};

/// What a DBA policy knows of its PON.
struct UpstreamState
{
    std::string profile;                    ///< the framing's name
    bool framed{false};                     ///< it has 125 us frames and splits packets to fit
    std::vector<TrafficContract> contracts; ///< one for each ONU
    uint64_t packetBytes{0};                ///< the smallest grant that holds any one packet
    double cycleS{0};                       ///< the length of a fixed cycle
    uint64_t cycleBytes{0};                 ///< what the grants of such a cycle may add up to
};

/**
 * Dynamic bandwidth allocation: how much each ONU may send upstream.
 *
 * The ONUs send in turn, each a burst that ends with a report of its queue. The channel places the
 * bursts, so a policy only sizes them. Sizes count each packet's framing, but not the burst's.
 * While the whole PON is idle the policy is not asked, and its answers to empty reports repeat.
 * @ingroup fiwi
 */
class DbaPolicy : public Object
{
  public:
    /// The TypeId.
    static TypeId GetTypeId();

    /// The least length of a fixed cycle.
    Time GetCycle() const;
    /// Begins afresh on a PON. @throws InputError if the policy does not fit it.
    void Start(UpstreamState upstream);
    /// The PON that Start() was given.
    const UpstreamState& GetUpstream() const;

    /// The bytes that an ONU may send in its next burst. `waitingBytes` is what it has reported and
    /// has not yet been granted.
    virtual uint64_t Grant(uint32_t onu, uint64_t waitingBytes) = 0;
    /// In a fixed cycle, shows every ONU's waiting bytes before the cycle's calls of Grant().
    virtual void PlanCycle(const std::vector<uint64_t>& waitingBytes);
    /// True if all ONUs are granted together, in cycles of one length; false if each is answered as
    /// soon as its report arrives. By default, true on profiles with 125 us frames.
    virtual bool HasFixedCycle() const;

  protected:
    /// Override it to prepare for the PON in GetUpstream(), or to Refuse() it. By default it
    /// refuses a PON in which any ONU has a TrafficContract.
    virtual void DoStart();
    /// @throws InputError, saying that the policy does not fit the PON and why.
    [[noreturn]] void Refuse(const std::string& reason) const;

  private:
    Time m_cycle;
    UpstreamState m_upstream;
};

} // namespace ns3::fiwi
