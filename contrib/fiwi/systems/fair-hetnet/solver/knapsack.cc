// SPDX-License-Identifier: GPL-2.0-only
#include "placement.h"

#include <algorithm>

namespace ns3::fiwi::fairhetnet
{
namespace
{

/// Past this many steps the best packing so far stands; it is at least as good as the greedy one.
constexpr size_t MOST_KNAPSACK_STEPS = 100'000;

/// Depth-first branch and bound with Dantzig's bound, over items of falling value per size.
class KnapsackSearch
{
  public:
    KnapsackSearch(const std::vector<uint32_t>& order,
                   const std::vector<double>& values,
                   const std::vector<double>& sizes)
    {
        for (uint32_t item : order)
        {
            m_items.push_back({values[item], sizes[item]});
            m_sums.push_back(
                {m_sums.back().value + values[item], m_sums.back().size + sizes[item]});
        }
    }

    /// Positions in the order.
    std::vector<size_t> Pack(double capacity) const
    {
        std::vector<size_t> best;
        double bestValue = 0;
        std::vector<size_t> taken;
        std::vector<Amount> totals{{0, 0}};
        size_t next = 0;
        for (size_t step = 0; step < MOST_KNAPSACK_STEPS + m_items.size(); ++step)
        {
            const Amount total = totals.back();
            if (next < m_items.size() &&
                total.value + Bound(next, capacity - total.size) > bestValue * (1 + 1e-9))
            {
                if (total.size + m_items[next].size <= capacity)
                {
                    taken.push_back(next);
                    totals.push_back(
                        {total.value + m_items[next].value, total.size + m_items[next].size});
                }
                ++next;
                continue;
            }
            if (total.value > bestValue)
            {
                best = taken;
                bestValue = total.value;
            }
            if (taken.empty())
            {
                break;
            }
            next = taken.back() + 1;
            taken.pop_back();
            totals.pop_back();
        }
        return best;
    }

  private:
    struct Amount
    {
        double value;
        double size;
    };

    /// The most that the items from the first on can add, if the last may be cut.
    double Bound(size_t first, double room) const
    {
        const double end = m_sums[first].size + room;
        const auto past =
            std::partition_point(m_sums.begin() + first + 1,
                                 m_sums.end(),
                                 [end](const Amount& sum) { return sum.size <= end; });
        const size_t cut = past - m_sums.begin() - 1;
        const double whole = m_sums[cut].value - m_sums[first].value;
        return cut == m_items.size()
                   ? whole
                   : whole + (end - m_sums[cut].size) * m_items[cut].value / m_items[cut].size;
    }

    std::vector<Amount> m_items;
    std::vector<Amount> m_sums{{0, 0}}; ///< of the items before each
};

} // namespace

std::vector<uint32_t>
PackKnapsack(const std::vector<double>& values, const std::vector<double>& sizes, double capacity)
{
    std::vector<uint32_t> order;
    for (uint32_t item = 0; item < values.size(); ++item)
    {
        if (values[item] > 0 && sizes[item] <= capacity)
        {
            order.push_back(item);
        }
    }
    std::stable_sort(order.begin(), order.end(), [&](uint32_t first, uint32_t second) {
        return values[first] / sizes[first] > values[second] / sizes[second];
    });
    std::vector<uint32_t> packed;
    for (size_t position : KnapsackSearch(order, values, sizes).Pack(capacity))
    {
        packed.push_back(order[position]);
    }
    std::sort(packed.begin(), packed.end());
    return packed;
}

} // namespace ns3::fiwi::fairhetnet
