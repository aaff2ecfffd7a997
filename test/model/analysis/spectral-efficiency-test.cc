// SPDX-License-Identifier: GPL-2.0-only
#include "model/analysis/spectral-efficiency.h"

#include <cmath>
#include <gtest/gtest.h>

namespace ns3::fiwi
{

/// E[log2(1 + mean x Exp(1))] in closed form.
static double
RayleighClosedForm(double mean)
{
    return -std::exp(1 / mean) * std::expint(-1 / mean) / M_LN2;
}

TEST(SpectralEfficiency, ErgodicMatchesTheExponentialIntegral)
{
    for (double snr : {0.05, 1.0, 30.0, 1e6, 1e14})
    {
        EXPECT_NEAR(ErgodicEfficiency(snr) / RayleighClosedForm(snr), 1, 1e-9) << snr;
    }
}

TEST(SpectralEfficiency, OneInterfererMatchesPartialFractions)
{
    const double expected = 200.0 / (200 - 7) * (RayleighClosedForm(200) - RayleighClosedForm(7));
    EXPECT_NEAR(ErgodicEfficiency(200, {7}), expected, 1e-9);
    EXPECT_DOUBLE_EQ(InstantEfficiency(28, {1, 2}), 3);
}

} // namespace ns3::fiwi
