// SPDX-License-Identifier: GPL-2.0-only
#include "storage-splitter.h"

#include "../../../model/problem/message.h"

#include "ns3/fiwi-error.h"

#include <algorithm>
#include <cmath>

namespace ns3::fiwi::cachebuffer
{

namespace
{

/// Sums of sizes in different orders agree to this part of the sum.
constexpr double SUM_ROUNDING = 1e-12;
/// A smaller part of the storage would be lost in that rounding, and with it the buffer.
constexpr double LEAST_BUFFER_SHARE = 1e-9;

/// The range of buffer sizes in which one file is the partly cached one.
struct FileSpan
{
    double popularity;
    double leastBufferBits;
    double mostBufferBits;
    double leastMissedBits; ///< at the least buffer

    double GetMissedBits(double bufferBits) const
    {
        return leastMissedBits + popularity * (bufferBits - leastBufferBits);
    }
};

/**
 * The buffer at which one more cached bit would save as much charge as it adds buffer delay, were
 * the charge per missed bit to stay what it is at `bufferBits`. A fixed point solves Eq. F.3, and
 * for a purely quadratic charge this is Eq. C.5.
 */
double
BalanceBuffer(const FileSpan& span,
              double bufferBits,
              double turnoverS,
              double fronthaulCost,
              const FronthaulCharge& charge)
{
    const double minusK = span.leastMissedBits - span.popularity * span.leastBufferBits;
    if (minusK <= 0)
    {
        return 0;
    }
    const double perMissedBit =
        charge.quadratic * fronthaulCost +
        charge.linear * std::sqrt(fronthaulCost / span.GetMissedBits(bufferBits));
    return std::sqrt(TimeToPass(turnoverS * (minusK / span.popularity), perMissedBit));
}

} // namespace

StorageSplitter::StorageSplitter(const Problem& problem)
    : m_catalog(problem.catalog),
      m_turnoverS(problem.turnoverS),
      m_bitsBefore{0}
{
    const std::vector<uint32_t>& ranking = m_catalog.GetRanking();
    const std::vector<double>& popularity = m_catalog.GetPopularity();
    const std::vector<double>& sizeBits = m_catalog.GetSizeBits();
    for (uint32_t file : ranking)
    {
        if (popularity[file] > 0)
        {
            m_popularity.push_back(popularity[file]);
            m_bitsBefore.push_back(m_bitsBefore.back() + sizeBits[file]);
        }
    }
    m_missedBitsFrom.assign(m_bitsBefore.size(), 0);
    for (size_t rank = m_popularity.size(); rank-- > 0;)
    {
        m_missedBitsFrom[rank] =
            m_missedBitsFrom[rank + 1] + m_popularity[rank] * sizeBits[ranking[rank]];
    }

    for (size_t index = 0; index < problem.picos.size(); ++index)
    {
        if (problem.picos[index].storageBits == 0 && m_turnoverS > 0)
        {
            throw InfeasibleError(
                Message("cell ", index, " has no storage for the buffer that its files must pass"));
        }
    }
}

StorageSplit
StorageSplitter::FindBest(const Pico& pico, const FronthaulCharge& charge) const
{
    const double storageBits = pico.storageBits;
    if (HoldsAll(storageBits))
    {
        return {m_bitsBefore.back(), 0, 0};
    }
    const auto spanOf = [&](size_t rank) {
        const double overhangBits = m_bitsBefore[rank + 1] - storageBits;
        return FileSpan{m_popularity[rank],
                        std::max(0.0, -overhangBits),
                        storageBits - m_bitsBefore[rank],
                        m_missedBitsFrom[rank + 1] +
                            m_popularity[rank] * std::max(0.0, overhangBits)};
    };
    const auto balance = [&](const FileSpan& span, double bufferBits) {
        return BalanceBuffer(span, bufferBits, m_turnoverS, pico.fronthaulCost, charge);
    };
    const auto paysToItsEnd = [&](const double& bitsBefore) {
        const FileSpan span = spanOf(&bitsBefore - m_bitsBefore.data());
        return span.leastBufferBits > 0 &&
               balance(span, span.leastBufferBits) < span.leastBufferBits;
    };
    const auto last =
        std::partition_point(m_bitsBefore.begin(), m_bitsBefore.end() - 1, paysToItsEnd);
    const FileSpan span = spanOf(last - m_bitsBefore.begin());

    // Each step falls towards the fixed point and cuts the error of ln(buffer) at least fourfold.
    double bufferBits = span.mostBufferBits;
    while (true)
    {
        const double next = std::max(span.leastBufferBits, balance(span, bufferBits));
        if (!(next < bufferBits))
        {
            return MakeSplit(pico, bufferBits, span.GetMissedBits(bufferBits));
        }
        bufferBits = next;
    }
}

StorageSplit
StorageSplitter::GetEmpty(const Pico& pico) const
{
    return MakeSplit(pico, pico.storageBits, m_missedBitsFrom.front());
}

std::vector<double>
StorageSplitter::Fill(const Pico& pico, double cachedBits) const
{
    if (HoldsAll(cachedBits))
    {
        cachedBits = m_bitsBefore.back();
    }
    else if (m_turnoverS > 0)
    {
        cachedBits = std::min(cachedBits, pico.storageBits * (1 - LEAST_BUFFER_SHARE));
    }
    const std::vector<uint32_t>& ranking = m_catalog.GetRanking();
    const double roundingBits = cachedBits * SUM_ROUNDING;
    std::vector<double> fraction(ranking.size(), 0);
    size_t rank = 0;
    for (; rank < m_popularity.size() && m_bitsBefore[rank + 1] <= cachedBits + roundingBits;
         ++rank)
    {
        fraction[ranking[rank]] = 1;
    }
    const double restBits = cachedBits - m_bitsBefore[rank];
    if (restBits > roundingBits)
    {
        fraction[ranking[rank]] = std::min(1.0, restBits / m_catalog.GetSizeBits()[ranking[rank]]);
    }
    return fraction;
}

bool
StorageSplitter::HoldsAll(double bits) const
{
    // The buffer delay jumps to nothing with the last bit, so rounding must not decide this.
    return m_bitsBefore.back() <= bits * (1 + SUM_ROUNDING);
}

StorageSplit
StorageSplitter::MakeSplit(const Pico& pico, double bufferBits, double missedBits) const
{
    return {pico.storageBits - bufferBits,
            std::sqrt(pico.fronthaulCost * missedBits),
            TimeToPass(m_turnoverS * missedBits, bufferBits)};
}

} // namespace ns3::fiwi::cachebuffer
