// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "plot.h"

namespace ns3::fiwi
{

/// An axis fitted to its values. The range is never empty, which gnuplot would refuse.
struct AxisScale
{
    AxisScale(PlotAxis wanted, const std::vector<double>& values);

    /// Whether the axis has a place for the value.
    bool Shows(double value) const;
    /// The gnuplot commands for the axis of this name: "x", "y" or "cb".
    std::string Commands(const std::string& name) const;

    PlotAxis axis;
    double from{0};
    double to{1};
    double divisor{1}; ///< from the bare unit to that of the label
    std::string unitName;
};

} // namespace ns3::fiwi
