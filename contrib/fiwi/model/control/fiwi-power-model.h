// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "ns3/fiwi-cache-store.h"
#include "ns3/fiwi-radio-net-device.h"
#include "ns3/traced-value.h"

namespace ns3::fiwi
{

/// What a cell has drawn from the mains.
struct Energy
{
    double radioJ{0};   ///< the amplifier, while links were sending
    double cacheJ{0};   ///< the cache, in proportion to what it held
    double circuitJ{0}; ///< everything else

    /// The sum of the three.
    double GetTotalJ() const
    {
        return radioJ + cacheJ + circuitJ;
    }
};

/// A cell's power budget, and the energy that its radio, cache and circuits have drawn.
/// @ingroup fiwi
class PowerModel : public Object
{
  public:
    /// The TypeId.
    static TypeId GetTypeId();

    /// Starts to meter a cell. @throws InputError if the budget does not cover the circuits.
    void Meter(Ptr<BaseNetDevice> radio, Ptr<CacheStore> cache);

    /// Sets budget and circuit power to zero for good. Empty the cache and end all grants first.
    void SwitchOff();
    /// False once it is switched off.
    bool IsOn() const;

    /// The budget for radio and cache together.
    double GetAvailableW() const;
    /// Watts drawn per watt radiated.
    double GetAmplifierFactor() const;
    /// Watts drawn per cached bit.
    double GetCacheWPerBit() const;
    /// What the cell draws now when all of its links send, circuits included.
    double GetCommittedW() const;
    /// The energy since Meter().
    Energy GetEnergy() const;

  private:
    void DoDispose() override;
    void OnStored(double before, double after);
    void Update();

    double m_budgetW{0};
    double m_circuitW{0};
    double m_amplifierFactor{1};
    double m_cacheWPerBit{0};

    Ptr<BaseNetDevice> m_radio;
    bool m_on{true};
    double m_circuitJ{0};
    Time m_since;
    Time m_storedSince;
    double m_storedBits{0};
    double m_cacheJ{0};
    TracedValue<double> m_committedW{0};
};

} // namespace ns3::fiwi
