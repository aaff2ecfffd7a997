// SPDX-License-Identifier: GPL-2.0-only
#include "fiwi-wire-helper.h"

#include "../model/pon/fibre.h"
#include "../model/problem/input-limits.h"
#include "../model/problem/message.h"
#include "../model/support/sim-time.h"
#include "fiwi-pon-helper.h"

#include "ns3/boolean.h"
#include "ns3/fiwi-error.h"
#include "ns3/string.h"

namespace ns3::fiwi
{

WireHelper::WireHelper(double rateBps, const Time& delay, bool overheads)
    : m_rateBps(rateBps),
      m_delay(delay),
      m_overheads(overheads)
{
    if (!(rateBps >= 1 && rateBps <= 1e15) || delay.IsStrictlyNegative() ||
        delay > Seconds(limits::WIRE_DELAY_S))
    {
        throw InputError(
            Message("a wire needs a rate from 1bps to 1000Tbps, and a delay from 0 to ",
                    limits::WIRE_DELAY_S,
                    " s"));
    }
}

NetDeviceContainer
WireHelper::Install(Ptr<Node> one, Ptr<Node> other) const
{
    // The downstream of an ideal PON with one ONU is a plain fibre that carries trains.
    PonHelper fibre;
    fibre.SetChannelAttribute("Profile", StringValue("ideal"));
    fibre.SetChannelAttribute("IdealRate",
                              DataRateValue(DataRate(static_cast<uint64_t>(m_rateBps))));
    fibre.SetChannelAttribute("Overheads", BooleanValue(m_overheads));
    const std::vector fibreM{ToSeconds(m_delay) / FIBRE_S_PER_M};
    NetDeviceContainer devices = fibre.Install(one, NodeContainer(other), fibreM);
    devices.Add(fibre.Install(other, NodeContainer(one), fibreM));
    return devices;
}

} // namespace ns3::fiwi
