// SPDX-License-Identifier: GPL-2.0-only
#include "batch-means.h"

#include <algorithm>
#include <boost/math/distributions/students_t.hpp>
#include <cmath>
#include <utility>

namespace ns3::fiwi
{

double
StudentFactor(double degreesOfFreedom)
{
    // With long doubles, Boost's start-up code aborts the program under Valgrind.
    using DoublesOnly = boost::math::policies::policy<boost::math::policies::promote_double<false>>;
    const boost::math::students_t_distribution<double, DoublesOnly> student(degreesOfFreedom);
    return boost::math::quantile(student, 0.975);
}

void
BatchMeans::DoubleSlots()
{
    for (size_t index = 0; index < SLOTS; ++index)
    {
        const Slot slot = std::exchange(m_slots[index], {});
        m_slots[index / 2].sum += slot.sum;
        m_slots[index / 2].weight += slot.weight;
    }
    m_slotS *= 2;
}

std::optional<double>
BatchMeans::GetHalfWidth(double durationS, uint32_t batches, bool perSecond) const
{
    BatchMeans whole = *this;
    whole.Add(durationS, 0, 0);
    const auto used = static_cast<size_t>(durationS / whole.m_slotS) + 1;
    std::vector<Slot> means(batches);
    Slot total;
    for (size_t index = 0; index < used; ++index)
    {
        const Slot& slot = whole.m_slots[index];
        const double seconds =
            std::min(whole.m_slotS, durationS - static_cast<double>(index) * whole.m_slotS);
        for (Slot* sums : {&means[index * batches / used], &total})
        {
            sums->sum += slot.sum;
            sums->weight += perSecond ? seconds : slot.weight;
        }
    }
    // A ratio of two sums, since batches differ in how much they hold.
    double squares = 0;
    double products = 0;
    double last = 0;
    for (const Slot& batch : means)
    {
        if (batch.weight <= 0)
        {
            return {};
        }
        const double deviation = batch.sum - total.sum / total.weight * batch.weight;
        squares += deviation * deviation;
        products += std::exchange(last, deviation) * deviation;
    }
    // Batches that still resemble their neighbours tell less than independent ones would.
    const double likeness =
        squares > 0 ? std::clamp(products / squares + 1.0 / batches, 0.0, 0.6) : 0;
    const double variance = squares * batches / (batches - 1) * (1 + likeness) / (1 - likeness);
    return StudentFactor(batches - 1) * std::sqrt(variance) / total.weight;
}

std::optional<double>
BatchMeans::GetMeanHalfWidth(double durationS, uint32_t batches) const
{
    return GetHalfWidth(durationS, batches, false);
}

std::optional<double>
BatchMeans::GetRateHalfWidth(double durationS, uint32_t batches) const
{
    return GetHalfWidth(durationS, batches, true);
}

} // namespace ns3::fiwi
