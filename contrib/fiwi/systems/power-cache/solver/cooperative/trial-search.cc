// SPDX-License-Identifier: GPL-2.0-only
#include "searches.h"

#include <cmath>

namespace ns3::fiwi::powercache
{

namespace
{

/// Makes random changes to a placement, and can take them back.
class Shuffler
{
  public:
    Shuffler(const CacheNetwork& network, const RandomSource& random, Placement& placement)
        : m_network(network),
          m_random(random),
          m_placement(placement)
    {
    }

    /// Changes one item of a node. Often others follow: a cache's gain may need another's help.
    void Change()
    {
        m_toggled.clear();
        uint32_t node = DrawNode();
        uint32_t item = DrawItem(node);
        while (true)
        {
            Flip(node, item);
            if (m_random() < 0.5)
            {
                return;
            }
            node = m_random() < 0.3 ? node : DrawNode();
            const CacheNetwork::Span& items = m_network.stores[node].items;
            item = m_toggled.empty() || m_random() < 0.4 ? NOWHERE
                                                         : m_toggled[Draw(m_toggled.size())].second;
            item = item >= items.first && item < items.end ? item : DrawItem(node);
        }
    }

    void Undo()
    {
        for (const auto& [node, item] : m_toggled)
        {
            m_placement.Toggle(node, item);
        }
    }

  private:
    size_t Draw(size_t count) const
    {
        return std::min(count - 1, static_cast<size_t>(m_random() * count));
    }

    uint32_t DrawNode() const
    {
        return m_network.planned[Draw(m_network.planned.size())];
    }

    uint32_t DrawItem(uint32_t node) const
    {
        const CacheNetwork::Span& items = m_network.stores[node].items;
        return items.first + Draw(items.end - items.first);
    }

    /// Removes an item, or adds it in place of as many others as it takes.
    void Flip(uint32_t node, uint32_t item)
    {
        const CacheNetwork::Store& store = m_network.stores[node];
        const double bits = m_network.items[item].bits;
        if (bits > store.roomBits || bits == UNLIMITED)
        {
            return;
        }
        Toggle(node, item);
        std::vector<uint32_t> others;
        for (uint32_t other = store.items.first;
             other < store.items.end && m_placement.GetBits(node) > store.roomBits;
             ++other)
        {
            if (other != item && m_placement.Holds(node, other))
            {
                others.push_back(other);
            }
        }
        for (; !others.empty() && m_placement.GetBits(node) > store.roomBits; others.pop_back())
        {
            std::swap(others[Draw(others.size())], others.back());
            Toggle(node, others.back());
        }
    }

    void Toggle(uint32_t node, uint32_t item)
    {
        m_placement.Toggle(node, item);
        m_toggled.emplace_back(node, item);
    }

    const CacheNetwork& m_network;
    const RandomSource& m_random;
    Placement& m_placement;
    std::vector<std::pair<uint32_t, uint32_t>> m_toggled; ///< nodes and items, by the last change
};

} // namespace

void
SearchByTrials(const CacheNetwork& network, const RandomSource& random, Shortlist& shortlist)
{
    double choices = 0;
    for (uint32_t node : network.planned)
    {
        choices += network.stores[node].items.end - network.stores[node].items.first;
    }
    const double trials = std::min(600 * choices, 2e8 / shortlist.GetBest().Evaluate().work);
    if (trials < choices)
    {
        return;
    }
    // A temperature is the share of the sum rate whose loss is accepted with a chance of 1 / e.
    // Few trials cannot mend what heat breaks.
    const double hottest = std::min(0.2, 3e-3 * trials / choices / choices);
    for (double start : {hottest, hottest, hottest / 5, hottest / 25})
    {
        Placement placement = shortlist.GetBest();
        Shuffler shuffler(network, random, placement);
        double sumBps = shortlist.GetBestBps();
        for (int trial = 0; trial < trials / 4; ++trial)
        {
            shuffler.Change();
            const Outcome outcome = placement.Evaluate();
            shortlist.Offer(placement, outcome);
            const double temperature = start * std::pow(0.01, 4 * trial / trials);
            if (outcome.sumBps >= sumBps * std::pow(random(), temperature))
            {
                sumBps = outcome.sumBps;
            }
            else
            {
                shuffler.Undo();
            }
        }
    }
}

} // namespace ns3::fiwi::powercache
