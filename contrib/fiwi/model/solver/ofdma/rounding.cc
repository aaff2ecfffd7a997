// SPDX-License-Identifier: GPL-2.0-only
#include "rounding.h"

namespace ns3::fiwi::ofdma
{

Matching::Matching(const ScaledProblem& problem, std::vector<uint32_t> owner)
    : m_problem(problem),
      m_owner(std::move(owner)),
      m_held(problem.links.size())
{
    for (uint32_t link : m_owner)
    {
        if (link != NO_LINK && m_held[link]++ == 0)
        {
            ++m_served;
        }
    }
}

bool
Matching::Serve(uint32_t link)
{
    if (m_held[link] > 0 || m_served == m_problem.subcarriers)
    {
        return m_held[link] > 0;
    }

    /// A link that would give up its only subcarrier to an earlier one in the queue.
    struct Visit
    {
        uint32_t link;
        uint32_t yields;
        size_t to;
    };

    std::vector<Visit> queue{{link, NO_LINK, 0}};
    std::vector<bool> seen(m_problem.subcarriers);
    for (size_t at = 0; at < queue.size(); ++at)
    {
        uint32_t spare = FindSpare(queue[at].link);
        if (spare != NO_LINK)
        {
            if (m_owner[spare] != NO_LINK)
            {
                --m_held[m_owner[spare]];
            }
            for (size_t i = at; spare != NO_LINK; spare = queue[i].yields, i = queue[i].to)
            {
                m_owner[spare] = queue[i].link;
            }
            m_held[link] = 1;
            ++m_served;
            return true;
        }
        for (uint32_t n = 0; n < m_problem.subcarriers; ++n)
        {
            if (!seen[n] && m_problem.links[queue[at].link].CanUse(n))
            {
                seen[n] = true;
                queue.push_back({m_owner[n], n, at});
            }
        }
    }
    return false;
}

const std::vector<uint32_t>&
Matching::GetOwners() const
{
    return m_owner;
}

uint32_t
Matching::FindSpare(uint32_t link) const
{
    const std::vector<double>& logGain = m_problem.links[link].logGain;
    uint32_t best = NO_LINK;
    double bestGain = -HUGE_VAL;
    for (uint32_t n = 0; n < m_problem.subcarriers; ++n)
    {
        if (logGain[n] > bestGain && (m_owner[n] == NO_LINK || m_held[m_owner[n]] > 1))
        {
            best = n;
            bestGain = logGain[n];
        }
    }
    return best;
}

std::vector<uint32_t>
Round(const ScaledProblem& problem, const DualSolution& dual)
{
    // Carrying each link's rounding error forward splits subcarriers that are all alike fairly.
    std::vector<uint32_t> owner(problem.subcarriers, NO_LINK);
    std::vector<double> owed(problem.links.size());
    for (uint32_t n = 0; n < dual.shares.size(); ++n)
    {
        const double least = 0.1 / problem.links.size();
        for (const auto& [link, share] : dual.shares[n])
        {
            if (share > least && dual.prices[link].GetProfit(problem.links[link], n) > 0)
            {
                owed[link] += share;
                owner[n] = owner[n] == NO_LINK || owed[link] > owed[owner[n]] ? link : owner[n];
            }
        }
        if (owner[n] != NO_LINK)
        {
            owed[owner[n]] -= 1;
        }
    }
    Matching matching(problem, std::move(owner));
    for (uint32_t link = problem.links.size(); link-- > 0;)
    {
        matching.Serve(link);
    }
    return matching.GetOwners();
}

} // namespace ns3::fiwi::ofdma
