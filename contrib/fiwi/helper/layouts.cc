// SPDX-License-Identifier: GPL-2.0-only
#include "../model/support/declare-type.h"

#include "ns3/double.h"
#include "ns3/fiwi-topology.h"
#include "ns3/uinteger.h"

#include <algorithm>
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

/// Rows of cells, every other one shifted, so that neighbouring discs just touch.
class HexagonalTopology : public Topology
{
    std::vector<Vector> PlaceCells(uint32_t count, double radiusM) override
    {
        const auto columns = static_cast<uint32_t>(std::ceil(std::sqrt(count)));
        std::vector<Vector> positions;
        for (uint32_t cell = 0; cell < count; ++cell)
        {
            const uint32_t row = cell / columns;
            positions.emplace_back((2 * (cell % columns) + row % 2) * radiusM,
                                   row * std::sqrt(3) * radiusM,
                                   0);
        }
        return positions;
    }
};

const TypeId HEXAGONAL_TOPOLOGY = DeclareType<HexagonalTopology, Topology>("HexagonalTopology");

/// Rows and columns of cells whose discs just touch.
class GridTopology : public Topology
{
    std::vector<Vector> PlaceCells(uint32_t count, double radiusM) override
    {
        return PlaceInRows(count, static_cast<uint32_t>(std::ceil(std::sqrt(count))), radiusM);
    }
};

const TypeId GRID_TOPOLOGY = DeclareType<GridTopology, Topology>("GridTopology");

/// One row of cells whose discs just touch, as along a road.
class LineTopology : public Topology
{
    std::vector<Vector> PlaceCells(uint32_t count, double radiusM) override
    {
        return PlaceInRows(count, count, radiusM);
    }
};

const TypeId LINE_TOPOLOGY = DeclareType<LineTopology, Topology>("LineTopology");

/// Cells and users uniform in one square, as a Poisson process has them; the nearest cell serves.
class PoissonTopology : public Topology
{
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

const TypeId POISSON_TOPOLOGY = DeclareType<PoissonTopology, Topology>("PoissonTopology");

/// Cells and users uniform in discs around random hot spots (a Matern cluster process).
class ClusteredTopology : public PoissonTopology
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid =
            DeclareType<ClusteredTopology, Topology>("ClusteredTopology")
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

/// Square cells, two radii wide, evenly around the point (0, 0). Users are dealt to them in turn.
class RingTopology : public Topology
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = DeclareType<RingTopology, Topology>("RingTopology")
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

/// Cells uniform in a disc around (0, 0), and wholly inside it. They take the users in turn.
class ScatteredTopology : public Topology
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = DeclareType<ScatteredTopology, Topology>("ScatteredTopology")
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
