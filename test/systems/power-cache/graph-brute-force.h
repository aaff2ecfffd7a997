// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "ns3/fiwi-routes.h"
#include "ns3/fiwi-snapshot.h"
#include "ns3/fiwi-water-filling.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace ns3::fiwi::powercache
{

/// Tries every placement on a graph of up to three cells. It shares only Routes with the solver.
class GraphBruteForce
{
  public:
    explicit GraphBruteForce(const Snapshot& snapshot)
        : m_snapshot(snapshot),
          m_routes(snapshot.graph),
          m_sets(snapshot.cells.size() + snapshot.relays.size(), 0)
    {
    }

    /// @param node those before it keep their sets
    double FindOptimumBps(uint32_t node = 0)
    {
        if (node == m_sets.size())
        {
            return Rate();
        }
        const CellState& state = m_snapshot.GetStore(node);
        double bestBps = 0;
        for (m_sets[node] = 0; m_sets[node] < 1U << m_snapshot.catalog.GetCount(); ++m_sets[node])
        {
            if (GetBits(node) <= state.storageBits &&
                GetBits(node) * state.cacheWPerBit <= state.powerW)
            {
                bestBps = std::max(bestBps, FindOptimumBps(node + 1));
            }
        }
        return bestBps;
    }

  private:
    /// The three cells' weights in a sum, and its limit.
    using Row = std::array<double, 4>;

    bool Holds(uint32_t node, uint32_t file) const
    {
        return node >= m_sets.size() || (m_sets[node] >> file & 1) != 0;
    }

    double GetBits(uint32_t node) const
    {
        double bits = 0;
        for (uint32_t file = 0; file < m_snapshot.catalog.GetCount(); ++file)
        {
            bits += Holds(node, file) ? m_snapshot.catalog.GetSizeBits()[file] : 0;
        }
        return bits;
    }

    /// The hops that a request's content crosses; none if nobody has it.
    std::optional<Routes::Way> Follow(uint32_t cell, uint32_t file) const
    {
        const GraphState& graph = m_snapshot.graph;
        const auto holds = [&](uint32_t node) { return Holds(node, file); };
        Routes::Way crossed;
        if (holds(cell))
        {
            return crossed;
        }
        auto supplier = graph.routing == "hash" ? m_routes.FindHome(cell, file) : std::nullopt;
        supplier = graph.routing == "nearest" ? m_routes.FindNearest(cell, holds) : supplier;
        for (uint32_t hop : m_routes.FindVia(cell, supplier).value_or(Routes::Way()))
        {
            crossed.push_back(hop);
            if (holds(graph.hops[hop].from))
            {
                return crossed;
            }
        }
        return {};
    }

    double GetCeilingBps(uint32_t cell) const
    {
        std::vector<double> snrPerW;
        for (const UserState& user : m_snapshot.users)
        {
            snrPerW.push_back(user.cell == cell ? user.paths[0].snrPerW[0] : 0);
        }
        const CellState& state = m_snapshot.cells[cell];
        const double spareW = state.working ? state.powerW - GetBits(cell) * state.cacheWPerBit : 0;
        return m_snapshot.access.subcarrierHz * WaterFilling(snrPerW, m_snapshot.access.subcarriers)
                                                    .GetEfficiency(spareW / state.amplifierFactor);
    }

    double Rate() const
    {
        const Catalog& catalog = m_snapshot.catalog;
        std::vector<Row> links;
        for (const TransmitterState& sender : m_snapshot.graph.transmitters)
        {
            links.push_back({0, 0, 0, sender.rates.contentRateBps});
        }
        Row worths{};
        Row ceilingsBps{};
        for (uint32_t cell = 0; cell < m_snapshot.cells.size(); ++cell)
        {
            ceilingsBps[cell] = GetCeilingBps(cell);
            for (uint32_t file = 0; file < catalog.GetCount(); ++file)
            {
                const double share = catalog.GetPopularity()[file] * catalog.GetSizeBits()[file] /
                                     catalog.GetMeanRequestBits();
                const auto way = Follow(cell, file);
                worths[cell] += way ? share : 0;
                for (uint32_t hop : way.value_or(Routes::Way()))
                {
                    links[m_snapshot.graph.hops[hop].transmitter][cell] += share;
                }
            }
        }
        std::vector<Row> rows{{1, 0, 0, ceilingsBps[0]},
                              {0, 1, 0, ceilingsBps[1]},
                              {0, 0, 1, ceilingsBps[2]},
                              {-1, 0, 0, 0},
                              {0, -1, 0, 0},
                              {0, 0, -1, 0}};
        std::copy_if(links.begin(), links.end(), std::back_inserter(rows), [&](const Row& row) {
            return Dot(row, ceilingsBps) > row[3];
        });
        return FindBestCorner(rows, worths);
    }

    static double Dot(const Row& a, const Row& b)
    {
        return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
    }

    static Row Cross(const Row& a, const Row& b)
    {
        return {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0], 0};
    }

    /// A linear programme's optimum lies where three of its planes meet.
    static double FindBestCorner(const std::vector<Row>& rows, const Row& worths)
    {
        double best = 0;
        for (auto a = rows.begin(); a != rows.end(); ++a)
        {
            for (auto b = a + 1; b != rows.end(); ++b)
            {
                for (auto c = b + 1; c != rows.end(); ++c)
                {
                    const std::array<Row, 3> edges{Cross(*b, *c), Cross(*c, *a), Cross(*a, *b)};
                    const double volume = Dot(*a, edges[0]);
                    Row corner{};
                    for (size_t i = 0; i < 3 && std::abs(volume) > 1e-9; ++i)
                    {
                        corner[i] = ((*a)[3] * edges[0][i] + (*b)[3] * edges[1][i] +
                                     (*c)[3] * edges[2][i]) /
                                    volume;
                    }
                    const auto fits = [&](const Row& row) {
                        return Dot(row, corner) <= row[3] + 1e-4;
                    };
                    if (Dot(worths, corner) > best && std::all_of(rows.begin(), rows.end(), fits))
                    {
                        best = Dot(worths, corner);
                    }
                }
            }
        }
        return best;
    }

    const Snapshot& m_snapshot;
    Routes m_routes;
    std::vector<uint32_t> m_sets; ///< by node: a bit for each file
};

} // namespace ns3::fiwi::powercache
