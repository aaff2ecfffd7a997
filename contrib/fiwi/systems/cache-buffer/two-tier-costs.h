// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <functional>
#include <vector>

namespace ns3::fiwi::cachebuffer
{

/// A base station and the disc that it covers.
struct Coverage
{
    double xM{0};
    double yM{0};
    double radiusM{0};
    double powerW{0};
    double heightM{0}; ///< above the users

    /// Along the ground.
    double GetDistanceM(double toXM, double toYM) const;
    double GetAreaM2() const;
};

/// A macro cell and pico cells on one band. The macro serves what no pico covers.
struct TwoTierLayout
{
    Coverage macro;
    std::vector<Coverage> picos;
    /// The mean SNR at 1 W over a distance in metres, with the noise of the whole band.
    std::function<double(double)> snrPerW;
};

/**
 * @throws InputError unless there is a pico, and all are disjoint, lie within the macro cell and
 * leave the macro station itself uncovered.
 */
void CheckLayout(const TwoTierLayout& layout);

/// The area that only the macro covers.
double GetMacroAreaM2(const TwoTierLayout& layout);

// A cost is 1 / E[log2(1 + SINR)] under Rayleigh fading: Lemma 1, corrected. On the access all
// other stations interfere, and the cost is the mean over the area that the station serves; the
// paper's a is that times the mean number of users.

double GetMeanMacroCost(const TwoTierLayout& layout);
double GetMeanPicoCost(const TwoTierLayout& layout, size_t pico);

} // namespace ns3::fiwi::cachebuffer
