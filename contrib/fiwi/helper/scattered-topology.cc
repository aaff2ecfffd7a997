// SPDX-License-Identifier: GPL-2.0-only
#include "fiwi-topology.h"

#include "ns3/double.h"

#include <algorithm>

namespace ns3::fiwi
{

/// Cells uniform in a disc around (0, 0), and wholly inside it. They take the users in turn.
class ScatteredTopology : public Topology
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = TypeId("ns3::fiwi::ScatteredTopology")
                                .SetParent<Topology>()
                                .SetGroupName("Fiwi")
                                .AddConstructor<ScatteredTopology>()
                                .AddAttribute("AreaRadius",
                                              "The radius of the disc, in metres.",
                                              DoubleValue(500),
                                              MakeDoubleAccessor(&ScatteredTopology::m_areaRadiusM),
                                              MakeDoubleChecker<double>(0));
        return tid;
    }

  private:
    std::vector<Vector> PlaceCells(uint32_t count, double radiusM) override
    {
        m_placedUsers = 0;
        std::vector<Vector> positions(count);
        for (Vector& position : positions)
        {
            position = DrawInDisc({}, std::max(m_areaRadiusM - radiusM, 0.0));
        }
        return positions;
    }

    UserSite PlaceUser(const std::vector<CellSite>& cells) override
    {
        UserSite user;
        user.cell = m_placedUsers++ % cells.size();
        user.position = DrawInDisc(cells[*user.cell].position, cells[*user.cell].radiusM);
        return user;
    }

    double m_areaRadiusM{0};
    size_t m_placedUsers{0};
};

NS_OBJECT_ENSURE_REGISTERED(ScatteredTopology);

} // namespace ns3::fiwi
