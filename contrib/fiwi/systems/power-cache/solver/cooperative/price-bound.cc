// SPDX-License-Identifier: GPL-2.0-only
#include "../../../../model/problem/verdict.h"
#include "../../../../model/solver/link-sharing.h"
#include "searches.h"

#include <cmath>
#include <numeric>
#include <utility>

namespace ns3::fiwi::powercache
{

namespace
{

/// The least share of the requested bits that caches of some size in all must miss.
class MissCurve
{
  public:
    /// @param largestBits larger files fit no cache
    MissCurve(const Catalog& catalog, double largestBits)
    {
        double oversized = 0;
        for (uint32_t file : catalog.GetRanking())
        {
            const double bits = catalog.GetSizeBits()[file];
            const double slope = catalog.GetPopularity()[file] / catalog.GetMeanRequestBits();
            if (bits > largestBits)
            {
                oversized += slope * bits;
                continue;
            }
            m_bits.push_back(m_bits.back() + bits);
            m_slopes.push_back(slope);
            m_misses.push_back(slope * bits);
        }
        m_misses.push_back(oversized);
        std::partial_sum(m_misses.rbegin(), m_misses.rend(), m_misses.rbegin());
    }

    /// Convex and falling: they hold the most popular files, the last one in part. UNLIMITED stands
    /// for an origin.
    double At(double bits) const
    {
        const size_t end = std::upper_bound(m_bits.begin(), m_bits.end(), bits) - m_bits.begin();
        if (end == m_bits.size())
        {
            return bits < UNLIMITED ? m_misses.back() : 0;
        }
        return m_misses[end] + m_slopes[end - 1] * (m_bits[end] - bits);
    }

  private:
    std::vector<double> m_bits{0.0}; ///< of all ranks below the index
    std::vector<double> m_misses;    ///< of the others
    std::vector<double> m_slopes;
};

double
FindLargestRoomBits(const CacheNetwork& network)
{
    double bits = 0;
    for (const CacheNetwork::Store& store : network.stores)
    {
        bits = std::max(bits, store.roomBits * CONSTRAINT_SLACK);
    }
    return bits;
}

/// Prices the links, and lets each cell imagine that every cache holds what suits it best.
class PriceBound
{
  public:
    explicit PriceBound(const CacheNetwork& network)
        : m_network(network),
          m_misses(network.snapshot.catalog, FindLargestRoomBits(network)),
          m_routes(network.radios.size()),
          m_sourceOf(network.stores.size() + 1, NOWHERE)
    {
        const Catalog& catalog = network.snapshot.catalog;
        const std::vector<double>& sizes = catalog.GetSizeBits();
        const bool equal = std::equal(sizes.begin() + 1, sizes.end(), sizes.begin());
        for (const CacheNetwork::Store& store : network.stores)
        {
            const double bits = std::min(store.roomBits * CONSTRAINT_SLACK, catalog.GetTotalBits());
            m_roomsBits.push_back(equal ? std::floor(bits / sizes[0] + 1e-9) * sizes[0] : bits);
        }
        m_roomsBits.push_back(UNLIMITED);
        for (const CacheNetwork::Route& route : network.routes)
        {
            m_routes[route.cell].push_back(&route);
        }
    }

    /**
     * The bound at these prices, and the loads that the cells would then like.
     * @param blur in the loads alone, a cell stops sending gradually as its margin passes within
     *        about this of 0; otherwise prices get stuck where one does
     */
    double Find(const std::vector<double>& prices, double blur, std::vector<double>& loadsBps)
    {
        loadsBps.assign(prices.size(), 0.0);
        double boundBps = 0;
        for (size_t link = 0; link < prices.size(); ++link)
        {
            const double capacityBps =
                (m_network.capacitiesBps[link] + ROUNDING_BPS) * CONSTRAINT_SLACK;
            boundBps += prices[link] > 0 ? prices[link] * capacityBps : 0;
        }
        for (uint32_t cell = 0; cell < m_routes.size(); ++cell)
        {
            if (!m_routes[cell].empty())
            {
                ListSources(cell, prices);
                boundBps += BoundProfitBps(cell, blur, loadsBps);
            }
        }
        return boundBps;
    }

    /// About the arithmetic steps so far.
    double GetWork() const
    {
        return m_work;
    }

  private:
    /// A node that may answer a cell, by its cheapest way.
    struct Source
    {
        double price;
        uint32_t node; ///< one past the last store for an origin, or for no answer
        const Itinerary* stops;
        uint32_t stop;
    };

    /// The other caches, from the cheapest until they have room for every file; then the origin.
    void ListSources(uint32_t cell, const std::vector<double>& prices)
    {
        m_sources.clear();
        std::vector<double> wayPrices;
        for (const CacheNetwork::Route* route : m_routes[cell])
        {
            const Itinerary& stops = route->stops;
            wayPrices.assign(stops.size(), 0.0);
            for (uint32_t stop = 1; stop < stops.size(); ++stop)
            {
                const auto& [supplier, next, link] = stops[stop];
                wayPrices[stop] = supplier == NOWHERE ? 1 : wayPrices[next] + prices[link];
                const uint32_t node = std::min<size_t>(supplier, m_network.stores.size());
                if (node == cell)
                {
                    continue;
                }
                if (m_sourceOf[node] == NOWHERE)
                {
                    m_sourceOf[node] = m_sources.size();
                    m_sources.push_back({UNLIMITED, node, nullptr, 0});
                }
                if (Source& source = m_sources[m_sourceOf[node]]; wayPrices[stop] < source.price)
                {
                    source = {wayPrices[stop], node, &stops, stop};
                }
            }
            m_work += 10.0 * stops.size();
        }
        for (const Source& source : m_sources)
        {
            m_sourceOf[source.node] = NOWHERE;
        }
        std::sort(m_sources.begin(), m_sources.end(), [](const Source& a, const Source& b) {
            return std::pair(a.price, a.node) < std::pair(b.price, b.node);
        });
        const auto origin =
            std::find_if(m_sources.begin(), m_sources.end(), [&](const Source& source) {
                return source.node == m_network.stores.size();
            });
        auto last = m_sources.begin();
        for (double bits = 0; last != origin && bits < m_network.snapshot.catalog.GetTotalBits();
             ++last)
        {
            bits += m_roomsBits[last->node];
        }
        *last = *origin;
        m_sources.erase(last + 1, m_sources.end());
    }

    /// The most that is left of a bit's worth once its way is paid for: concave, and never falling.
    double GetMargin(double ownBits)
    {
        double margin = 1;
        double price = 0;
        double bits = ownBits;
        for (const Source& source : m_sources)
        {
            if (source.price > price)
            {
                margin -= (source.price - price) * m_misses.At(bits);
                m_work += 30;
            }
            price = source.price;
            bits += m_roomsBits[source.node];
        }
        return margin;
    }

    /// The greatest product of rate and margin, over the sizes of the cell's own cache.
    double BoundProfitBps(uint32_t cell, double blur, std::vector<double>& loadsBps)
    {
        // The judge lets a cell overdraw its power a little, which is as if it cached less.
        const CellState& state = m_network.snapshot.cells[cell];
        const double graceBits =
            state.cacheWPerBit > 0 ? (CONSTRAINT_SLACK - 1) * state.powerW / state.cacheWPerBit : 0;
        const auto getRateBps = [&](double bits) {
            m_work += 30;
            return m_network.radios[cell].GetRateBps(bits - graceBits);
        };
        // Both factors are concave, so the product has one peak where it is positive.
        const double golden = (std::sqrt(5.0) - 1) / 2;
        const auto getProfitBps = [&](double bits) { return getRateBps(bits) * GetMargin(bits); };
        double low = 0;
        double high = m_roomsBits[cell];
        double leftBps = getProfitBps(high - golden * high);
        double rightBps = getProfitBps(golden * high);
        for (int step = 0; step < 28; ++step)
        {
            if (leftBps <= 0 || leftBps < rightBps)
            {
                low = high - golden * (high - low);
                leftBps = std::exchange(rightBps, getProfitBps(low + golden * (high - low)));
            }
            else
            {
                high = low + golden * (high - low);
                rightBps = std::exchange(leftBps, getProfitBps(high - golden * (high - low)));
            }
        }
        const double margin = GetMargin(high);
        const double rateBps = getRateBps(low);
        const double sentBps = rateBps / (1 + std::exp(-margin / blur));
        for (const auto& [price, node, stops, last] : m_sources)
        {
            const double share = m_misses.At(high) - m_misses.At(high + m_roomsBits[node]);
            high += m_roomsBits[node];
            for (uint32_t stop = last; stop != 0 && (*stops)[stop].node != NOWHERE;
                 stop = (*stops)[stop].next)
            {
                loadsBps[(*stops)[stop].transmitter] += sentBps * share;
            }
        }
        return rateBps * std::max(0.0, margin);
    }

    const CacheNetwork& m_network;
    MissCurve m_misses;
    std::vector<double> m_roomsBits;                               ///< by Source::node
    std::vector<std::vector<const CacheNetwork::Route*>> m_routes; ///< by cell
    std::vector<Source> m_sources;
    std::vector<uint32_t> m_sourceOf; ///< by Source::node, while they are being listed
    double m_work{0};
};

} // namespace

double
BoundSumRateBps(const CacheNetwork& network)
{
    PriceBound bound(network);
    const std::vector<double>& capacitiesBps = network.capacitiesBps;
    std::vector<double> prices(capacitiesBps.size(), 0.0);
    std::vector<double> loadsBps;
    double leastBps = bound.Find(prices, 1e-9, loadsBps);
    // Any prices give a bound. Each grows while its link overflows and shrinks while it does not,
    // by a factor that gets finer whenever it turns.
    std::vector<double> strides(prices.size(), 1.0);
    double progress = 0;
    for (int round = 1; progress < 1; ++round)
    {
        progress = std::clamp(bound.GetWork() / 5e8, round / 300.0, round / 40.0);
        for (size_t link = 0; link < prices.size(); ++link)
        {
            const bool overflows = loadsBps[link] > capacitiesBps[link] + ROUNDING_BPS;
            double& stride = strides[link];
            if (prices[link] == 0)
            {
                prices[link] = overflows ? 0.1 : 0;
                continue;
            }
            stride = std::clamp(stride * (overflows == (stride > 0) ? 1.2 : -0.6), -1.0, 1.0);
            prices[link] *= std::exp(stride);
        }
        leastBps = std::min(leastBps, bound.Find(prices, 0.2 * std::pow(1e-3, progress), loadsBps));
    }
    // Covers rounding, and the time and power that the judge lets a plan overdraw.
    return leastBps * std::pow(CONSTRAINT_SLACK, 3);
}

} // namespace ns3::fiwi::powercache
