// SPDX-License-Identifier: GPL-2.0-only
#include "ns3/double.h"
#include "ns3/fiwi-topology.h"
#include "ns3/uinteger.h"

#include <cmath>

namespace ns3::fiwi
{

namespace
{

std::vector<Vector>
PlaceInRows(uint32_t count, uint32_t columns, double radiusM)
{
    std::vector<Vector> positions;
    for (uint32_t cell = 0; cell < count; ++cell)
    {
        const uint32_t row = cell / columns;
        positions.emplace_back(2 * radiusM * (cell % columns), 2 * radiusM * row, 0);
    }
    return positions;
}

/// Of the square that so many hexagonal cells would cover.
double
SquareSideM(size_t cells, double radiusM)
{
    return radiusM * std::sqrt(2 * std::sqrt(3) * static_cast<double>(cells));
}

} // namespace

/// Rows and columns of cells whose discs just touch.
class GridTopology : public Topology
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = TypeId("ns3::fiwi::GridTopology")
                                .SetParent<Topology>()
                                .SetGroupName("Fiwi")
                                .AddConstructor<GridTopology>();
        return tid;
    }

  private:
    std::vector<Vector> PlaceCells(uint32_t count, double radiusM) override
    {
        return PlaceInRows(count, static_cast<uint32_t>(std::ceil(std::sqrt(count))), radiusM);
    }
};

NS_OBJECT_ENSURE_REGISTERED(GridTopology);

/// One row of cells whose discs just touch, as along a road.
class LineTopology : public Topology
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = TypeId("ns3::fiwi::LineTopology")
                                .SetParent<Topology>()
                                .SetGroupName("Fiwi")
                                .AddConstructor<LineTopology>();
        return tid;
    }

  private:
    std::vector<Vector> PlaceCells(uint32_t count, double radiusM) override
    {
        return PlaceInRows(count, count, radiusM);
    }
};

NS_OBJECT_ENSURE_REGISTERED(LineTopology);

/// Cells and users uniform in one square, as a Poisson process has them; the nearest cell serves.
class PoissonTopology : public Topology
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = TypeId("ns3::fiwi::PoissonTopology")
                                .SetParent<Topology>()
                                .SetGroupName("Fiwi")
                                .AddConstructor<PoissonTopology>();
        return tid;
    }

  protected:
    Vector DrawInSquare(size_t cells, double radiusM)
    {
        const double sideM = SquareSideM(cells, radiusM);
        return {sideM * DrawUniform(), sideM * DrawUniform(), 0};
    }

  private:
    std::vector<Vector> PlaceCells(uint32_t count, double radiusM) override
    {
        std::vector<Vector> positions(count);
        for (Vector& position : positions)
        {
            position = DrawInSquare(count, radiusM);
        }
        return positions;
    }

    UserSite PlaceUser(const std::vector<CellSite>& cells) override
    {
        UserSite user;
        user.position = DrawInSquare(cells.size(), cells.front().radiusM);
        return user;
    }
};

NS_OBJECT_ENSURE_REGISTERED(PoissonTopology);

/// Cells and users uniform in discs around random hot spots (a Matern cluster process).
class ClusteredTopology : public PoissonTopology
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid =
            TypeId("ns3::fiwi::ClusteredTopology")
                .SetParent<Topology>()
                .SetGroupName("Fiwi")
                .AddConstructor<ClusteredTopology>()
                .AddAttribute("ClusterCells",
                              "The cells of one cluster.",
                              UintegerValue(4),
                              MakeUintegerAccessor(&ClusteredTopology::m_clusterCells),
                              MakeUintegerChecker<uint32_t>(1))
                .AddAttribute("ClusterRadius",
                              "A cluster's radius, in radii of a cell.",
                              DoubleValue(1),
                              MakeDoubleAccessor(&ClusteredTopology::m_clusterRadii),
                              MakeDoubleChecker<double>(0, 1000));
        return tid;
    }

  private:
    std::vector<Vector> PlaceCells(uint32_t count, double radiusM) override
    {
        m_spots.clear();
        std::vector<Vector> positions;
        for (uint32_t cell = 0; cell < count; ++cell)
        {
            if (cell % m_clusterCells == 0)
            {
                m_spots.push_back(DrawInSquare(count, radiusM));
            }
            positions.push_back(DrawInDisc(m_spots.back(), m_clusterRadii * radiusM));
        }
        return positions;
    }

    UserSite PlaceUser(const std::vector<CellSite>& cells) override
    {
        const auto cell = static_cast<size_t>(DrawUniform() * static_cast<double>(cells.size()));
        UserSite user;
        user.position =
            DrawInDisc(m_spots[cell / m_clusterCells], m_clusterRadii * cells[cell].radiusM);
        return user;
    }

    uint32_t m_clusterCells{1};
    double m_clusterRadii{1};
    std::vector<Vector> m_spots;
};

NS_OBJECT_ENSURE_REGISTERED(ClusteredTopology);

} // namespace ns3::fiwi
