// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace ns3::fiwi
{

/// The split of one power among parallel channels that gives the greatest sum rate.
class WaterFilling
{
  public:
    /**
     * @param snrPerW each channel's SNR at 1 W, as PathState::GetSnrPerW() gives it
     * @param mostChannels only this many, the strongest, may be used
     */
    explicit WaterFilling(const std::vector<double>& snrPerW, size_t mostChannels = SIZE_MAX);

    /// The sum of log2(1 + SNR) under the best split of this power: bit/s per hertz of a channel.
    double GetEfficiency(double powerW) const;
    /// Each channel's part of this power, in the order of `snrPerW`. A weak one may get none.
    std::vector<double> GetPowersW(double powerW) const;

  private:
    /// A channel's floor is 1 / snrPerW. Heights count from the lowest floor, which keeps them
    /// precise however weak the signal.
    struct Step
    {
        uint32_t channel;
        double heightW;
        double volumeW; ///< the power that raises the water to this floor
        double nats;    ///< the lower channels' sum of ln(1 + SNR) at that power
    };

    /// The number of channels under water; the power must be positive.
    size_t CountWet(double powerW) const;

    size_t m_channels;
    double m_lowestFloorW{0};
    std::vector<Step> m_steps;
};

} // namespace ns3::fiwi
