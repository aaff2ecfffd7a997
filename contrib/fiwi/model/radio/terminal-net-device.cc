// SPDX-License-Identifier: GPL-2.0-only
#include "../support/log.h"
#include "radio-link.h"

#include "ns3/fiwi-ofdma-channel.h"
#include "ns3/fiwi-radio-net-device.h"

namespace ns3::fiwi
{

NS_OBJECT_ENSURE_REGISTERED(TerminalNetDevice);

TypeId
TerminalNetDevice::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::fiwi::TerminalNetDevice")
            .SetParent<RadioNetDevice>()
            .SetGroupName("Fiwi")
            .AddConstructor<TerminalNetDevice>()
            .AddAttribute("UplinkRate",
                          "The rate of the terminal's own uplink; the papers model none.",
                          DataRateValue(DataRate(20'000'000)),
                          MakeDataRateAccessor(&TerminalNetDevice::m_uplinkRate),
                          MakeDataRateChecker())
            .AddTraceSource("Associated",
                            "The terminal has joined a base.",
                            MakeTraceSourceAccessor(&TerminalNetDevice::m_associatedTrace),
                            "ns3::fiwi::TerminalNetDevice::BaseTracedCallback")
            .AddTraceSource("HandedOver",
                            "The terminal has left one base for another.",
                            MakeTraceSourceAccessor(&TerminalNetDevice::m_handoverTrace),
                            "ns3::fiwi::TerminalNetDevice::HandoverTracedCallback");
    return tid;
}

TerminalNetDevice::TerminalNetDevice()
    : m_uplink(std::make_unique<RadioLink>(*this))
{
}

TerminalNetDevice::~TerminalNetDevice() = default;

void
TerminalNetDevice::DoDispose()
{
    m_base = nullptr;
    m_uplink.reset();
    RadioNetDevice::DoDispose();
}

void
TerminalNetDevice::Associate(Ptr<BaseNetDevice> base)
{
    if (base == m_base)
    {
        return;
    }
    const Ptr<BaseNetDevice> last = m_base;
    if (last)
    {
        last->Detach(*this);
    }
    const std::vector<Frame> unsent = m_uplink->Remove([](const Frame&) { return true; }, true);
    FIWI_LOG(terminal,
             INFO,
             "terminal " << GetIndex() << (last ? " is handed over to base " : " joins base ")
                         << base->GetIndex());
    m_base = base;
    m_base->Attach(*this);
    m_uplink->SetReceiver(*m_base);
    if (last)
    {
        m_handoverTrace(last, m_base);
    }
    // Only now, so that their senders can try again at once.
    for (const Frame& frame : unsent)
    {
        Drop(frame, INTERRUPTED);
    }
    m_associatedTrace(m_base);
}

Ptr<BaseNetDevice>
TerminalNetDevice::GetBase() const
{
    return m_base;
}

double
TerminalNetDevice::GetUplinkRateBps() const
{
    return GetOfdmaChannel()->HasOverheads() ? static_cast<double>(m_uplinkRate.GetBitRate())
                                             : UNLIMITED;
}

Time
TerminalNetDevice::GetUplinkTime(uint32_t bytes) const
{
    return Seconds(8.0 * bytes / std::max(GetUplinkRateBps(), 1.0)) +
           GetOfdmaChannel()->GetPropagation(m_base->GetIndex(), GetIndex());
}

void
TerminalNetDevice::Enqueue(Frame&& frame)
{
    if (!m_base)
    {
        Drop(frame, UNREACHABLE);
        return;
    }
    m_uplink->SetRate(GetUplinkRateBps(),
                      GetOfdmaChannel()->GetPropagation(m_base->GetIndex(), GetIndex()));
    m_uplink->Push(std::move(frame));
}

std::vector<Frame>
TerminalNetDevice::Dequeue(const FrameFilter& matches)
{
    return m_uplink->Remove(matches, false);
}

void
TerminalNetDevice::ForEachFrameInFlight(const FrameVisitor& visit) const
{
    m_uplink->ForEach(visit);
}

double
TerminalNetDevice::GetSendRateBps(Mac48Address /*peer*/, uint32_t /*lane*/) const
{
    return m_base ? GetUplinkRateBps() : 0;
}

double
TerminalNetDevice::GetReceiveRateBps(uint32_t lane) const
{
    return m_base ? m_base->GetSendRateBps(GetMac(), lane) : 0;
}

Time
TerminalNetDevice::GetRoundTrip() const
{
    const uint32_t shortMessageBytes = 40;
    return m_base ? GetUplinkTime(shortMessageBytes) + GetUplinkTime(0) : Time();
}

uint64_t
TerminalNetDevice::GetLinkId(Mac48Address /*peer*/, uint32_t /*lane*/) const
{
    return GetIndex();
}

Time
TerminalNetDevice::GetPropagationDelay() const
{
    return m_base ? GetOfdmaChannel()->GetPropagation(m_base->GetIndex(), GetIndex()) : Time();
}

} // namespace ns3::fiwi
