// SPDX-License-Identifier: GPL-2.0-only
#include "relay-filling.h"

#include "../problem/conversions.h"
#include "supply.h"

#include <algorithm>

namespace ns3::fiwi
{

namespace
{

class RelayFiller
{
  public:
    RelayFiller(const Snapshot& snapshot, Plan& plan)
        : m_snapshot(snapshot),
          m_plan(plan),
          m_supply(snapshot),
          m_members(snapshot.GetUsersByCell()),
          m_holds(snapshot.graph.nodes.size()),
          m_askers(snapshot.relays.size())
    {
        for (uint32_t cell = 0; cell < plan.cells.size(); ++cell)
        {
            Note(cell, plan.cells[cell].cached);
        }
        plan.relays.resize(snapshot.relays.size());
    }

    void FillAll()
    {
        for (const Supply::Region& region : m_supply.GetRegions())
        {
            std::vector<std::pair<size_t, uint32_t>> relays;
            for (uint32_t node : region.nodes)
            {
                if (IsCachingRelay(node))
                {
                    const auto way = m_supply.GetRoutes().FindToOrigin(node);
                    relays.emplace_back(way ? way->size() : 0, node);
                }
            }
            if (relays.empty())
            {
                continue;
            }
            m_families = m_supply.ListFamilies(region);
            FindAskers(region);
            std::sort(relays.rbegin(), relays.rend());
            for (const auto& [hops, node] : relays)
            {
                Fill(node);
            }
        }
    }

  private:
    /// A cell whose requests for one family of files have a relay at this stop.
    struct Asker
    {
        uint32_t stop;
        uint32_t cell;
        uint32_t family;
    };

    bool IsCachingRelay(uint32_t node) const
    {
        return node != NOWHERE && m_snapshot.graph.nodes[node].role == NodeRole::RELAY &&
               m_snapshot.GetStore(node).storageBits > 0;
    }

    void Note(uint32_t node, const std::vector<CachedFile>& cached)
    {
        m_holds[node].resize(cached.empty() ? 0 : m_snapshot.catalog.GetCount());
        for (const CachedFile& held : cached)
        {
            if (held.file < m_holds[node].size() && held.fraction == 1)
            {
                m_holds[node][held.file] = true;
            }
        }
    }

    void FindAskers(const Supply::Region& region)
    {
        for (uint32_t cell : region.cells)
        {
            for (uint32_t family = 0; family < m_families.size() && !m_members[cell].empty();
                 ++family)
            {
                const Itinerary stops = m_supply.Trace(cell, m_families[family].home);
                for (uint32_t stop = 0; stop < stops.size(); ++stop)
                {
                    if (!IsCachingRelay(stops[stop].node))
                    {
                        continue;
                    }
                    auto& askers = m_askers[stops[stop].node - m_snapshot.cells.size()];
                    if (askers.empty() || askers.back().cell != cell ||
                        askers.back().family != family)
                    {
                        askers.push_back({stop, cell, family});
                    }
                }
            }
        }
    }

    /// For each file, the users whose requests get as far as a relay.
    std::vector<double> CountMissing(std::vector<Asker>& askers) const
    {
        // In a very large network, the nearest cells speak for the rest.
        double work = 5e8 / static_cast<double>(m_askers.size());
        std::stable_sort(askers.begin(), askers.end(), [](const Asker& a, const Asker& b) {
            return a.stop < b.stop;
        });
        std::vector<double> users(m_snapshot.catalog.GetCount(), 0.0);
        for (auto asker = askers.begin(); asker != askers.end() && work > 0; ++asker)
        {
            const Supply::Family& family = m_families[asker->family];
            const Itinerary stops = m_supply.Trace(asker->cell, family.home);
            work -= 50.0 * stops.size() + 1.0 * asker->stop * family.files.size();
            for (uint32_t file : family.files)
            {
                const auto hasIt = [&](const Stop& stop) {
                    return !m_holds[stop.node].empty() && m_holds[stop.node][file];
                };
                if (std::none_of(stops.begin(), stops.begin() + asker->stop, hasIt))
                {
                    users[file] += m_members[asker->cell].size();
                }
            }
        }
        return users;
    }

    void Fill(uint32_t node)
    {
        const Catalog& catalog = m_snapshot.catalog;
        const size_t relay = node - m_snapshot.cells.size();
        std::vector<double> missed = CountMissing(m_askers[relay]);
        std::vector<uint32_t> order;
        for (uint32_t file : catalog.GetRanking())
        {
            missed[file] *= catalog.GetPopularity()[file];
            if (missed[file] > 0)
            {
                order.push_back(file);
            }
        }
        std::stable_sort(order.begin(), order.end(), [&](uint32_t a, uint32_t b) {
            return missed[a] > missed[b];
        });
        const CellState& state = m_snapshot.relays[relay];
        auto cached = WholeFiles(FillInOrder(catalog, order, GetCacheRoomBits(state)));
        // A reactive relay comes to hold much the same by itself.
        Note(node, cached);
        if (state.cachePolicy.empty())
        {
            m_plan.relays[relay].cached = std::move(cached);
        }
    }

    const Snapshot& m_snapshot;
    Plan& m_plan;
    Supply m_supply;
    std::vector<std::vector<uint32_t>> m_members;
    std::vector<std::vector<bool>> m_holds;   ///< by node and file; empty for an empty cache
    std::vector<std::vector<Asker>> m_askers; ///< by relay
    std::vector<Supply::Family> m_families;   ///< of the region at hand
};

} // namespace

void
FillRelays(const Snapshot& snapshot, Plan& plan)
{
    if (plan.relays.empty() && !snapshot.relays.empty() &&
        plan.cells.size() == snapshot.cells.size())
    {
        RelayFiller(snapshot, plan).FillAll();
    }
}

} // namespace ns3::fiwi
