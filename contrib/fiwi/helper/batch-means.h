// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

namespace ns3::fiwi
{

/// What a standard error is multiplied by for a 95% interval, by Student's distribution.
double StudentFactor(double degreesOfFreedom);

/**
 * The confidence interval of a mean whose values follow each other in time, and so are not
 * independent. The run is cut into a few long batches, whose means nearly are.
 */
class BatchMeans
{
  public:
    /// Times count from the start of the measurement, and must not fall.
    void Add(double timeS, double value, double weight = 1)
    {
        while (timeS >= m_slotS * SLOTS)
        {
            DoubleSlots();
        }
        Slot& slot = m_slots[static_cast<size_t>(timeS / m_slotS)];
        slot.sum += weight * value;
        slot.weight += weight;
    }

    /// Half the width of the 95% interval of the weighted mean; none if a batch is empty.
    std::optional<double> GetMeanHalfWidth(double durationS, uint32_t batches) const;
    /// The same for the sum of the values per second.
    std::optional<double> GetRateHalfWidth(double durationS, uint32_t batches) const;

  private:
    static constexpr size_t SLOTS = 1024;

    struct Slot
    {
        double sum{0};
        double weight{0};
    };

    void DoubleSlots();
    std::optional<double> GetHalfWidth(double durationS, uint32_t batches, bool perSecond) const;

    double m_slotS{0x1p-30};
    std::vector<Slot> m_slots{SLOTS};
};

} // namespace ns3::fiwi
