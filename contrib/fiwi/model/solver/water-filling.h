// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace ns3::fiwi
{

/// The indices of at most `most` channels that carry any signal, the strongest first.
std::vector<uint32_t> StrongestChannels(const std::vector<double>& snrPerW, size_t most);

/// The split of one power among parallel channels that gives the greatest sum rate.
class WaterFilling
{
  public:
    /// @param mostChannels only this many, the strongest, may be used
    explicit WaterFilling(const std::vector<double>& snrPerW, size_t mostChannels = SIZE_MAX);

    /// The sum of log2(1 + SNR) over the channels, at the cost of one logarithm.
    double GetEfficiency(double powerW) const;
    /// The power of each channel, in the order given.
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
