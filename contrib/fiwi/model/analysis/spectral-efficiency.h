// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <vector>

namespace ns3::fiwi
{

/// Shannon's log2(1 + SINR) in bit/s/Hz. The arguments are received powers over noise.
double InstantEfficiency(double signal, const std::vector<double>& interferers = {});

/// The mean of InstantEfficiency under Rayleigh fading on every path; the arguments are means.
double ErgodicEfficiency(double signal, const std::vector<double>& interferers = {});

} // namespace ns3::fiwi
