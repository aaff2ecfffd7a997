// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <functional>

namespace ns3::fiwi
{

/// Uniform draws in (0, 1). Optimizers pass an ns-3 stream, so solvers need not know ns-3.
using RandomSource = std::function<double()>;

} // namespace ns3::fiwi
