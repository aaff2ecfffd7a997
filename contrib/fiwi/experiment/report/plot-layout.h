// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "plot.h"

namespace ns3::fiwi
{

/// The width of each of the bars that stand side by side.
double BarWidth(const Plot& plot);

/// How far from its x the bar of a series stands; 0 for any other style.
double BarShift(const Plot& plot, size_t series);

/**
 * The plot as it is drawn: each series has its colour, each stacked bar has its base as its
 * `value`, and each warning on points is a series of outlines around them. One that all points
 * have stands under the title instead.
 */
Plot LayOut(Plot plot);

} // namespace ns3::fiwi
