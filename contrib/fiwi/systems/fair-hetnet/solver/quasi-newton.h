// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <functional>
#include <vector>

namespace ns3::fiwi::fairhetnet
{

/// Returns the value at a point and fills in the gradient there.
using SmoothFunction = std::function<double(const std::vector<double>&, std::vector<double>&)>;

/**
 * Descends from the origin by limited-memory BFGS, no coordinate moving by more than 2 in a step.
 * @param curvatures positive guesses of the second derivatives
 */
std::vector<double> Minimise(const SmoothFunction& function,
                             const std::vector<double>& curvatures,
                             int steps);

} // namespace ns3::fiwi::fairhetnet
