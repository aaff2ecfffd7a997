// SPDX-License-Identifier: GPL-2.0-only
#include "fiwi-power-model.h"

#include "../problem/message.h"
#include "../support/sim-time.h"

#include "ns3/double.h"
#include "ns3/fiwi-error.h"
#include "ns3/simulator.h"

namespace ns3::fiwi
{

NS_OBJECT_ENSURE_REGISTERED(PowerModel);

TypeId
PowerModel::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::fiwi::PowerModel")
            .SetParent<Object>()
            .SetGroupName("Fiwi")
            .AddConstructor<PowerModel>()
            .AddAttribute("Budget",
                          "The most that the cell may draw, circuits included, in W.",
                          DoubleValue(7),
                          MakeDoubleAccessor(&PowerModel::m_budgetW),
                          MakeDoubleChecker<double>(0))
            .AddAttribute("CircuitPower",
                          "What the cell draws whatever it does, in W.",
                          DoubleValue(2),
                          MakeDoubleAccessor(&PowerModel::m_circuitW),
                          MakeDoubleChecker<double>(0))
            .AddAttribute("AmplifierFactor",
                          "Watts drawn per watt radiated.",
                          DoubleValue(1.2),
                          MakeDoubleAccessor(&PowerModel::m_amplifierFactor),
                          MakeDoubleChecker<double>(1e-9))
            .AddAttribute("CachePower",
                          "Watts drawn per cached bit.",
                          DoubleValue(6.25e-12),
                          MakeDoubleAccessor(&PowerModel::m_cacheWPerBit),
                          MakeDoubleChecker<double>(0))
            .AddTraceSource("Committed",
                            "What the cell draws when all of its links send, in W.",
                            MakeTraceSourceAccessor(&PowerModel::m_committedW),
                            "ns3::TracedValueCallback::Double");
    return tid;
}

void
PowerModel::DoDispose()
{
    m_radio = nullptr;
    Object::DoDispose();
}

void
PowerModel::Meter(Ptr<BaseNetDevice> radio, Ptr<CacheStore> cache)
{
    if (m_budgetW < m_circuitW)
    {
        throw InputError(Message("power: ",
                                 radio ? Message("cell ", radio->GetIndex()) : "a relay",
                                 "'s budget of ",
                                 m_budgetW,
                                 " W is below its circuit power of ",
                                 m_circuitW,
                                 " W; give at least that, or lower circuitPower"));
    }
    m_radio = radio;
    m_since = Simulator::Now();
    m_storedSince = m_since;
    if (radio)
    {
        radio->TraceConnectWithoutContext("Reconfigured", MakeCallback(&PowerModel::Update, this));
    }
    if (cache)
    {
        cache->TraceConnectWithoutContext("Stored", MakeCallback(&PowerModel::OnStored, this));
    }
    OnStored(0, cache ? cache->GetStoredBytes() : 0);
}

void
PowerModel::SwitchOff()
{
    m_circuitJ = GetEnergy().circuitJ;
    m_circuitW = 0;
    m_budgetW = 0;
    m_on = false;
    Update();
}

bool
PowerModel::IsOn() const
{
    return m_on;
}

void
PowerModel::OnStored(double /*before*/, double after)
{
    m_cacheJ += m_cacheWPerBit * m_storedBits * ToSeconds(Simulator::Now() - m_storedSince);
    m_storedSince = Simulator::Now();
    m_storedBits = 8 * after;
    Update();
}

void
PowerModel::Update()
{
    m_committedW = m_circuitW + m_cacheWPerBit * m_storedBits +
                   (m_radio ? m_amplifierFactor * m_radio->GetGrantedPowerW() : 0);
}

double
PowerModel::GetAvailableW() const
{
    return m_budgetW - m_circuitW;
}

double
PowerModel::GetAmplifierFactor() const
{
    return m_amplifierFactor;
}

double
PowerModel::GetCacheWPerBit() const
{
    return m_cacheWPerBit;
}

double
PowerModel::GetCommittedW() const
{
    return m_committedW;
}

Energy
PowerModel::GetEnergy() const
{
    const Time now = Simulator::Now();
    return {m_radio ? m_amplifierFactor * m_radio->GetRadiatedJ() : 0,
            m_cacheJ + m_cacheWPerBit * m_storedBits * ToSeconds(now - m_storedSince),
            m_circuitJ + m_circuitW * ToSeconds(now - m_since)};
}

} // namespace ns3::fiwi
