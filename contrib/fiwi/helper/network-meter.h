// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "ns3/fiwi-content-service.h"
#include "ns3/fiwi-power-model.h"

#include <map>

namespace ns3::fiwi
{

/// The ports of a service's servers, and then those of its clients.
std::vector<Ptr<LinkNetDevice>> ListDevices(const ContentService& service);

/// The part of Statistics that reads what servers, devices and power models count by themselves.
class NetworkMeter
{
  public:
    explicit NetworkMeter(Ptr<ContentService> service);
    NetworkMeter(const NetworkMeter&) = delete;
    NetworkMeter& operator=(const NetworkMeter&) = delete;

    /// All that follows counts from now on.
    void Begin();
    void AddTo(std::map<std::string, double>& metrics) const;
    Energy GetEnergy(uint32_t cell) const;

  private:
    struct Counters
    {
        uint64_t requests{0};
        uint64_t hits{0};
        uint64_t droppedPackets{0};
        double feedersBusyS{0};
    };

    /// A node with a power model.
    struct Metered
    {
        Ptr<PowerModel> power;
        Energy atStart{};

        Energy GetEnergy() const;
    };

    void FindFeeders();
    void OnFeederSent(const Frame& frame);
    Counters ReadCounters() const;

    Ptr<ContentService> m_service;
    Time m_start;
    Counters m_atStart;
    std::map<uint32_t, Metered> m_cells; ///< by cell
    std::vector<Metered> m_others;
    /// The last senders on the cells' ways from their origins; none if one's load cannot be seen.
    std::vector<Ptr<LinkNetDevice>> m_feeders;
    double m_linesBusyS{0};
};

} // namespace ns3::fiwi
