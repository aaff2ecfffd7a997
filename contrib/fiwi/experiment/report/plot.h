// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "../../model/io/quantity.h"

#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

namespace ns3::fiwi
{

/// Values are given in the bare unit. The axis chooses a prefix, and adds the unit to its label.
struct PlotAxis
{
    std::string label{};
    Unit unit{Unit::NONE};
    bool log{false}; ///< leaves out what is not positive
    std::optional<double> from{};
    std::optional<double> to{};
    std::vector<std::string> categories{}; ///< if any, the names of the positions 0, 1, 2...
    bool whole{false};                     ///< a count, so that only whole numbers are marked
};

/// A point that is not finite is left out, and breaks a line.
struct PlotPoint
{
    double x{0};
    double y{0};
    double halfWidth{0};              ///< of an interval around y
    double value{0};                  ///< for SHADED and SIZED
    std::set<std::string> warnings{}; ///< each is an outline around the point, named in the legend
};

/// Points that are drawn alike, under one entry of the legend.
struct PlotSeries
{
    enum class Style
    {
        LINE_POINTS,
        LINE,
        POINTS,
        STEPS,
        BARS,         ///< side by side, at x values at least 1 apart
        STACKED_BARS, ///< on those before; they lie flat, along x, if the y axis has categories
        SHADED,       ///< discs with the colour of their value on the plot's `shade` axis
        SIZED,        ///< discs whose area is their value, from 0 to 1
        OUTLINES,     ///< around other series' points
    };

    std::string name{}; ///< empty for no entry
    std::vector<PlotPoint> points{};
    Style style{Style::LINE_POINTS};
    std::optional<size_t> colour{}; ///< and marker; by default the series' place in the plot
    std::optional<size_t> dash{};   ///< 0 is solid; by default as `colour`
    double size{1};                 ///< scales lines and markers
    std::string rgb{};              ///< such as "#999999", in place of the colour
};

/// A named line across the plot, such as a bound.
struct PlotMark
{
    std::string name;
    double at{0};
    bool vertical{true};
};

/// One figure. All its text is shown as it is, but for control characters and overlong names.
struct Plot
{
    std::string name{}; ///< the stem of its files: see PlotStem()
    std::string title{};
    PlotAxis x{};
    PlotAxis y{};
    std::vector<PlotSeries> series{};
    std::vector<PlotMark> marks{};
    std::string caption{}; ///< stands under it in a page
    bool isMap{false};     ///< both axes have one scale
    PlotAxis shade{};
    /// Each stands under the title, with those whom it concerns.
    std::map<std::string, std::set<std::string>> warnings{};
    std::vector<std::pair<std::string, PlotPoint>> labels{}; ///< each stands beside its point
};

/// The text with a hyphen for all but ASCII letters, digits and underscores, and not too long.
std::string PlotStem(const std::string& text);

/// NAME.gp, which reads NAME.dat and draws NAME.svg, or NAME.pdf under `gnuplot -e pdf=1`.
struct PlotSource
{
    std::string script;
    std::string data;
};

/// @throws std::invalid_argument if the plot's name is no stem
PlotSource FormatPlot(const Plot& plot);

} // namespace ns3::fiwi
