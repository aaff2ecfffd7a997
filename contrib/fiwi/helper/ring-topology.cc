// SPDX-License-Identifier: GPL-2.0-only
#include "fiwi-topology.h"

#include "ns3/double.h"

#include <cmath>

namespace ns3::fiwi
{

/// Square cells, two radii wide, evenly around the point (0, 0). Users are dealt to them in turn.
class RingTopology : public Topology
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = TypeId("ns3::fiwi::RingTopology")
                                .SetParent<Topology>()
                                .SetGroupName("Fiwi")
                                .AddConstructor<RingTopology>()
                                .AddAttribute("OriginDistance",
                                              "From the ring's centre to each cell, in metres.",
                                              DoubleValue(3000 * M_SQRT2),
                                              MakeDoubleAccessor(&RingTopology::m_distanceM),
                                              MakeDoubleChecker<double>(0, 1e6));
        return tid;
    }

  private:
    std::vector<Vector> PlaceCells(uint32_t count, double /*radiusM*/) override
    {
        m_dealt = 0;
        std::vector<Vector> positions;
        for (uint32_t cell = 0; cell < count; ++cell)
        {
            const double angle = M_PI * (2 * cell + 1) / count;
            positions.emplace_back(m_distanceM * std::cos(angle), m_distanceM * std::sin(angle), 0);
        }
        return positions;
    }

    UserSite PlaceUser(const std::vector<CellSite>& cells) override
    {
        UserSite user;
        user.cell = m_dealt++ % cells.size();
        const CellSite& cell = cells[*user.cell];
        user.position = cell.position;
        user.position.x += cell.radiusM * (2 * DrawUniform() - 1);
        user.position.y += cell.radiusM * (2 * DrawUniform() - 1);
        return user;
    }

    double m_distanceM{0};
    uint32_t m_dealt{0};
};

NS_OBJECT_ENSURE_REGISTERED(RingTopology);

} // namespace ns3::fiwi
