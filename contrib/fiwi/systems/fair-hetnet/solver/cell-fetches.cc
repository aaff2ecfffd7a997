// SPDX-License-Identifier: GPL-2.0-only
#include "cell-fetches.h"

#include "../../../model/analysis/numerics.h"

#include <algorithm>
#include <cmath>

namespace ns3::fiwi::fairhetnet
{
namespace
{

template <typename Entries, typename Part>
double
SumOver(const Entries& entries, const Part& part)
{
    double sum = 0;
    for (const auto& entry : entries)
    {
        sum += part(entry);
    }
    return sum;
}

template <typename Entries, typename Part>
CellFetches::Shares
ShareInProportion(const Entries& entries, const Part& part)
{
    const double sum = SumOver(entries, part);
    CellFetches::Shares shares;
    for (const auto& entry : entries)
    {
        shares.emplace_back(entry.fetch, part(entry) / sum);
    }
    return shares;
}

} // namespace

void
CellFetches::Add(uint32_t fetch, double load, double weight, double accessS)
{
    for (Entry& entry : m_entries)
    {
        if (entry.fetch == fetch)
        {
            entry.weight += weight;
            entry.accessS = std::max(entry.accessS, accessS);
            return;
        }
    }
    m_entries.push_back({fetch, load, weight, accessS});
}

bool
CellFetches::IsEmpty() const
{
    return m_entries.empty();
}

double
CellFetches::GetWeightedLoad() const
{
    return std::pow(SumOver(m_entries, [](const Entry& e) { return std::sqrt(e.weight * e.load); }),
                    2);
}

double
CellFetches::GetLoad() const
{
    return SumOver(m_entries, [](const Entry& entry) { return entry.load; });
}

double
CellFetches::GetSlowestAccessS() const
{
    double slowestS = 0;
    for (const Entry& entry : m_entries)
    {
        slowestS = std::max(slowestS, entry.accessS);
    }
    return slowestS;
}

double
CellFetches::GetNeededRate(double finishS) const
{
    return SumOver(m_entries, [finishS](const Entry& entry) {
        return finishS > entry.accessS ? entry.load / (finishS - entry.accessS) : HUGE_VAL;
    });
}

CellFetches::Shares
CellFetches::ShareToEqualise(double rate) const
{
    const double slowestS = GetSlowestAccessS();
    const auto needs = [slowestS](double extraS) {
        return [=](const Entry& entry) { return entry.load / (slowestS - entry.accessS + extraS); };
    };
    const double extraS = FindLeast(0, GetLoad() / rate, 50, [&](double tried) {
        return SumOver(m_entries, needs(tried)) <= rate;
    });
    return ShareInProportion(m_entries, needs(extraS));
}

CellFetches::Shares
CellFetches::ShareForSum(double rate, double deadlineS) const
{
    const double binding = GetNeededRate(deadlineS) <= rate * (1 + 1e-6) ? deadlineS : HUGE_VAL;
    const auto wants = [binding](double level) {
        return [=](const Entry& entry) {
            return std::max(level * std::sqrt(entry.weight * entry.load),
                            entry.load / (binding - entry.accessS));
        };
    };
    const double level = FindLeast(0, rate / std::sqrt(GetWeightedLoad()), 50, [&](double tried) {
        return SumOver(m_entries, wants(tried)) >= rate;
    });
    return ShareInProportion(m_entries, wants(level));
}

} // namespace ns3::fiwi::fairhetnet
