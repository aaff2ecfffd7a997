// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "cache-network.h"

#include <algorithm>

namespace ns3::fiwi::powercache
{

/// What a placement allows.
struct Outcome
{
    std::vector<CellFlow> flows;     ///< by cell
    std::vector<double> ceilingsBps; ///< by cell: what its radio could send
    double sumBps{0};                ///< at the best rates that the links carry
    double crowdedBps{0};            ///< the links' loads times their utilisations cubed
    double work{0};                  ///< about the arithmetic steps that finding this took
};

/// Which node holds which item, and hence which stop answers each request.
class Placement
{
  public:
    /// A node holds the items of which the contents give it every file, as far as they fit.
    Placement(const CacheNetwork& network, const Contents& contents);

    bool Holds(uint32_t node, uint32_t item) const
    {
        return m_held[m_network->stores[node].items.Locate(item)] != 0;
    }

    double GetBits(uint32_t node) const
    {
        return m_bits[node];
    }

    uint32_t GetAnswer(const CacheNetwork::Route& route, uint32_t item) const
    {
        return m_answers[route.items.Locate(item)];
    }

    /// The stop that would answer if this one's node, and those before it, lacked the item.
    uint32_t FindAnswerAfter(const CacheNetwork::Route& route, uint32_t stop, uint32_t item) const;

    /// Adds or removes an item, and calls moved(route, oldStop, newStop) for each changed answer.
    template <typename Moved>
    void Toggle(uint32_t node, uint32_t item, const Moved& moved);
    void Toggle(uint32_t node, uint32_t item);

    Outcome Evaluate() const;
    /// The files of a node that answer any request, sorted.
    std::vector<uint32_t> ListUsedFiles(uint32_t node) const;
    /// The share of its bits that another placement lacks.
    double GetShareNotIn(const Placement& other) const;

  private:
    const CacheNetwork* m_network;
    std::vector<uint8_t> m_held;     ///< by store and item
    std::vector<uint16_t> m_answers; ///< by route and item
    std::vector<double> m_bits;      ///< by node
};

template <typename Moved>
void
Placement::Toggle(uint32_t node, uint32_t item, const Moved& moved)
{
    const CacheNetwork::Store& store = m_network->stores[node];
    const std::vector<CacheNetwork::Route>& routes = m_network->routes;
    const bool added = (m_held[store.items.Locate(item)] ^= 1) != 0;
    m_bits[node] += (added ? 1 : -1) * m_network->items[item].bits;
    const auto isEarlier = [&](const CacheNetwork::Visit& visit) {
        return routes[visit.route].items.end <= item;
    };
    for (auto visit = std::partition_point(store.visits.begin(), store.visits.end(), isEarlier);
         visit != store.visits.end() && routes[visit->route].items.first <= item;
         ++visit)
    {
        const CacheNetwork::Route& route = routes[visit->route];
        uint16_t& answer = m_answers[route.items.Locate(item)];
        if (answer >= visit->stop)
        {
            const uint32_t before = answer;
            answer = added ? visit->stop : FindAnswerAfter(route, visit->stop, item);
            moved(route, before, answer);
        }
    }
}

/// Keeps those of the placements that it is shown which may yet be chosen.
class Shortlist
{
  public:
    /// @param present what the caches hold now; it must outlive the list
    explicit Shortlist(const Placement& present);

    void Offer(const Placement& placement, const Outcome& outcome);
    /// The one with the greatest sum rate.
    const Placement& GetBest() const;
    double GetBestBps() const;
    /**
     * Of those that are nearly as good and reach a floor, the one that leaves the links most slack,
     * since misses come in bursts, and moves the fewest files.
     */
    const Placement& Choose(double floorBps) const;

  private:
    struct Entry
    {
        Placement placement;
        double sumBps;
        double meritBps;
    };

    const Placement& m_present;
    std::vector<Entry> m_entries; ///< by falling sum and rising merit
};

} // namespace ns3::fiwi::powercache
