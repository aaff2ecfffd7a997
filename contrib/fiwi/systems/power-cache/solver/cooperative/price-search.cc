// SPDX-License-Identifier: GPL-2.0-only
#include "../../../../model/solver/link-sharing.h"
#include "searches.h"

#include <cmath>
#include <utility>

namespace ns3::fiwi::powercache
{

namespace
{

/**
 * A method of multipliers. A link of weight w and utilisation u costs w u^3 for a further bit, and
 * so w u^3 / 4 for each of its bits. Caches and rates maximise the sum rate less these costs.
 */
class PriceSearch
{
  public:
    PriceSearch(const CacheNetwork& network, Placement start)
        : m_network(network),
          m_placement(std::move(start)),
          m_weights(network.capacitiesBps.size(), 1.0),
          m_changesBps(m_weights.size(), 0.0),
          m_costs(network.radios.size(), 0.0)
    {
        for (double capacityBps : network.capacitiesBps)
        {
            m_perCapacity.push_back(1 / std::max(capacityBps, 1e-6));
        }
    }

    void Run(Shortlist& shortlist)
    {
        m_outcome = m_placement.Evaluate();
        m_ratesBps =
            FitRatesEvenly(m_outcome.flows, m_outcome.ceilingsBps, m_network.capacitiesBps);
        const double roundWork = 3 * m_network.stopEntries + m_outcome.work;
        const int rounds = static_cast<int>(std::clamp(2e9 / roundWork, 12.0, 40.0));
        for (int round = 0; round < rounds; ++round)
        {
            // Links are dear at first, which yields the placements with slack. Caches grow step by
            // step, lest the first take all that is popular.
            const double progress = round / (rounds - 1.0);
            SetRatesAndWeights(std::pow(1e-4, progress));
            for (uint32_t node : m_network.planned)
            {
                Restock(node, std::pow(64, std::min(0.0, 5 * progress - 1)));
            }
            m_outcome = m_placement.Evaluate();
            shortlist.Offer(m_placement, m_outcome);
        }
    }

  private:
    /// An item, and the cost that a node saves by holding it.
    struct Offer
    {
        uint32_t item;
        double savedBps;
        double perBit;
    };

    double GetPrice(uint32_t link, double loadBps) const
    {
        const double busy = loadBps * m_perCapacity[link];
        return m_weights[link] * busy * busy * busy;
    }

    /// Brings the loads, and each cell's cost for a further bit, up to date with the rates.
    void Account()
    {
        m_loadsBps = SumLoadsBps(m_outcome.flows, m_ratesBps, m_weights.size());
        for (size_t cell = 0; cell < m_costs.size(); ++cell)
        {
            m_costs[cell] = 1e-30;
            for (const auto& [link, share] : m_outcome.flows[cell].shares)
            {
                m_costs[cell] += share * GetPrice(link, m_loadsBps[link]);
            }
        }
    }

    /// What a bit of a cell's rate is worth. One that gets nothing must still want to.
    double GetWorth(uint32_t cell) const
    {
        return std::max(1e-3, 1 - m_outcome.flows[cell].stranded);
    }

    /// The rate at which a cell's cost would equal its worth, if all rates changed alike.
    double GetWantedBps(uint32_t cell) const
    {
        return m_ratesBps[cell] * std::cbrt(GetWorth(cell) / m_costs[cell]);
    }

    void SetRatesAndWeights(double leastWeight)
    {
        for (int step = 0; step < 4; ++step)
        {
            Account();
            for (uint32_t link = 0; step == 2 && link < m_weights.size(); ++link)
            {
                const double weight = m_weights[link];
                const double price = GetPrice(link, m_loadsBps[link]);
                m_weights[link] = std::max(leastWeight, std::clamp(price, weight / 2, weight * 2));
            }
            if (step == 2)
            {
                Account();
            }
            for (uint32_t cell = 0; cell < m_ratesBps.size(); ++cell)
            {
                const double ceilingBps = m_outcome.ceilingsBps[cell];
                m_ratesBps[cell] = std::clamp(GetWantedBps(cell), 1e-12 * ceilingBps, ceilingBps);
            }
        }
        Account();
    }

    /// What a node's radio earns beside a cache of this size.
    double GetEarningsBps(uint32_t node, double bits) const
    {
        if (node >= m_ratesBps.size() || !(m_ratesBps[node] > 0))
        {
            return 0;
        }
        const double rateBps =
            std::min(m_network.radios[node].GetRateBps(bits), GetWantedBps(node));
        const double growth = rateBps / m_ratesBps[node];
        return rateBps * (GetWorth(node) - m_costs[node] * growth * growth * growth / 4);
    }

    /// For each item of a node's region, what holding it saves at the present prices.
    std::vector<double> ListSavingsBps(uint32_t node) const
    {
        const CacheNetwork::Store& store = m_network.stores[node];
        std::vector<double> savedBps(store.items.end - store.items.first, 0.0);
        std::vector<double> prices;
        for (const auto& [index, stop] : store.visits)
        {
            const CacheNetwork::Route& route = m_network.routes[index];
            prices.assign(route.stops.size(), 0.0);
            for (size_t other = 1; other < prices.size(); ++other)
            {
                const auto& [supplier, next, link] = route.stops[other];
                prices[other] =
                    supplier == NOWHERE ? 1 : prices[next] + GetPrice(link, m_loadsBps[link]);
            }
            const double own = prices[stop];
            for (size_t other = 0; other < prices.size(); ++other)
            {
                prices[other] = other > stop ? m_ratesBps[route.cell] * (prices[other] - own) : 0;
            }
            for (uint32_t item = route.items.first; item < route.items.end; ++item)
            {
                const uint32_t answer = m_placement.GetAnswer(route, item);
                savedBps[item - store.items.first] +=
                    prices[answer == stop ? m_placement.FindAnswerAfter(route, stop, item)
                                          : answer];
            }
        }
        return savedBps;
    }

    /// Toggles these items of a node if that pays, with the prices that the new loads have.
    bool Try(uint32_t node, const std::vector<uint32_t>& items)
    {
        double gainBps = -GetEarningsBps(node, m_placement.GetBits(node));
        m_changed.clear();
        const auto carry = [&](const Itinerary& stops, uint32_t stop, double bps) {
            for (; stop != 0 && stops[stop].node != NOWHERE; stop = stops[stop].next)
            {
                if (m_changesBps[stops[stop].transmitter] == 0)
                {
                    m_changed.emplace_back(stops[stop].transmitter, 0);
                }
                m_changesBps[stops[stop].transmitter] += bps;
            }
            gainBps -= stop != 0 ? bps : 0;
        };
        for (uint32_t item : items)
        {
            m_placement.Toggle(node, item, [&](const auto& route, uint32_t from, uint32_t to) {
                const double bps = m_ratesBps[route.cell] * m_network.items[item].demand;
                carry(route.stops, from, -bps);
                carry(route.stops, to, bps);
            });
        }
        gainBps += GetEarningsBps(node, m_placement.GetBits(node));
        for (auto& [link, changeBps] : m_changed)
        {
            changeBps = std::exchange(m_changesBps[link], 0);
            const double oldBps = m_loadsBps[link];
            const double newBps = oldBps + changeBps;
            gainBps += (oldBps * GetPrice(link, oldBps) - newBps * GetPrice(link, newBps)) / 4;
        }
        if (!(gainBps > m_leastGainBps))
        {
            std::for_each(items.begin(), items.end(), [&](uint32_t item) {
                m_placement.Toggle(node, item);
            });
            return false;
        }
        for (const auto& [link, changeBps] : m_changed)
        {
            m_loadsBps[link] += changeBps;
        }
        return true;
    }

    /// Drops what does not pay for its power, and takes in better items, up to a share of the room.
    void Restock(uint32_t node, double mostShare)
    {
        const CacheNetwork::Store& store = m_network.stores[node];
        const std::vector<double> savingsBps = ListSavingsBps(node);
        m_leastGainBps = 1e-10 * m_outcome.sumBps;
        std::vector<Offer> held;
        std::vector<Offer> absent;
        for (uint32_t item = store.items.first; item < store.items.end; ++item)
        {
            const double bits = m_network.items[item].bits;
            const double savedBps =
                savingsBps[item - store.items.first] * m_network.items[item].demand;
            if (m_placement.Holds(node, item))
            {
                held.push_back({item, savedBps, savedBps / bits});
            }
            else if (savedBps > m_leastGainBps && bits <= store.roomBits && bits < UNLIMITED)
            {
                absent.push_back({item, savedBps, savedBps / bits});
            }
        }
        const auto savesLess = [](const Offer& a, const Offer& b) {
            return std::pair(a.perBit, b.item) < std::pair(b.perBit, a.item);
        };
        std::sort(held.rbegin(), held.rend(), savesLess);
        while (!held.empty() && Try(node, {held.back().item}))
        {
            held.pop_back();
        }
        double allowedBits =
            mostShare * std::min(store.roomBits, m_network.snapshot.catalog.GetTotalBits());
        std::make_heap(absent.begin(), absent.end(), savesLess);
        for (int failures = 0; !absent.empty() && failures < 8 && allowedBits > 0;
             absent.pop_back())
        {
            std::pop_heap(absent.begin(), absent.end(), savesLess);
            const std::optional<bool> taken = TakeIn(node, absent.back(), held);
            failures += taken == false ? 1 : 0;
            allowedBits -= taken == true ? m_network.items[absent.back().item].bits : 0;
        }
    }

    /**
     * Tries an item in free room, and else in place of those held that save the least.
     * @return whether it was taken; nothing if it was not worth a trial
     */
    std::optional<bool> TakeIn(uint32_t node, const Offer& offer, std::vector<Offer>& held)
    {
        double lackBits = m_placement.GetBits(node) + m_network.items[offer.item].bits -
                          m_network.stores[node].roomBits;
        std::vector<uint32_t> items{offer.item};
        const bool fits = lackBits <= 0;
        if (fits && Try(node, items))
        {
            return true;
        }
        double gainBps = offer.savedBps;
        for (auto out = held.rbegin();
             out != held.rend() && gainBps > 0 && (lackBits > 0 || items.size() == 1);
             ++out)
        {
            items.push_back(out->item);
            lackBits -= m_network.items[out->item].bits;
            gainBps -= out->savedBps;
        }
        if (lackBits > 0 || gainBps <= 0 || items.size() == 1)
        {
            return fits ? std::optional(false) : std::nullopt;
        }
        const bool taken = Try(node, items);
        held.resize(held.size() - (taken ? items.size() - 1 : 0));
        return taken;
    }

    const CacheNetwork& m_network;
    Placement m_placement;
    Outcome m_outcome; ///< at the start of the round
    double m_leastGainBps{0};

    // By transmitter:
    std::vector<double> m_weights;
    std::vector<double> m_perCapacity;
    std::vector<double> m_loadsBps;
    std::vector<double> m_changesBps; ///< 0 between trials
    std::vector<std::pair<uint32_t, double>> m_changed;

    // By cell:
    std::vector<double> m_ratesBps;
    std::vector<double> m_costs;
};

} // namespace

void
SearchByPrices(const CacheNetwork& network, Placement start, Shortlist& shortlist)
{
    PriceSearch(network, std::move(start)).Run(shortlist);
}

} // namespace ns3::fiwi::powercache
