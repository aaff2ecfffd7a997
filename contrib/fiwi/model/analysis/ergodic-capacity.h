// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <vector>

namespace ns3::fiwi
{

/// A path's SNR at 1 W is snrPerWAt1M x distance^-exponent x Gamma(shape, 1 / shape).
struct PathLaw
{
    double exponent{4};
    double shape{1}; ///< Nakagami's m, at least 0.5; 1 is Rayleigh fading
};

/// The chances of the path to a user who is anywhere in a disc. Under 1 m counts as 1 m.
struct DiscChannel
{
    double radiusM{100};
    double snrPerWAt1M{0};
    double blockagePerM{0}; ///< a path is in line of sight with probability exp(-this x distance)
    PathLaw inSight;
    PathLaw blocked;

    bool operator==(const DiscChannel& other) const;
};

/**
 * A user's mean spectral efficiency when power is water-filled over all places and fading states.
 * The level L solves E[(L - 1 / g)+] = mean power, and the capacity is E[(log2(L g))+].
 */
class ErgodicCapacity
{
  public:
    /// Tabulates both expectations against the level, in under a millisecond.
    explicit ErgodicCapacity(const DiscChannel& channel);

    /// In bit/s/Hz.
    double GetEfficiency(double meanPowerW) const;

  private:
    struct Level
    {
        double heightW;
        double wet;    ///< the chance that a path is under water
        double powerW; ///< the mean power
        double nats;   ///< the capacity
    };

    std::vector<Level> m_levels; ///< rising
};

} // namespace ns3::fiwi
