// SPDX-License-Identifier: GPL-2.0-only
#include "axis-scale.h"

#include "../../model/problem/message.h"
#include "plot-text.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <iomanip>
#include <map>
#include <tuple>

namespace ns3::fiwi
{

namespace
{

/// The range of the values with a margin, on a linear scale.
std::pair<double, double>
PaddedRange(double least, double most, double leastSpan)
{
    const double margin = most - least > leastSpan
                              ? 0.04 * (most - least)
                              : std::max(50 * leastSpan, most == 0 ? 1.0 : 0.0);
    return {least - margin, most + margin};
}

std::pair<double, std::string>
ChoosePrefix(Unit unit, double typical)
{
    if (unit == Unit::RATIO)
    {
        return {0.01, "%"};
    }
    const bool shrinks = unit == Unit::SECONDS || unit == Unit::WATTS || unit == Unit::JOULES;
    const bool grows = unit == Unit::BITS_PER_SECOND || unit == Unit::BYTES || unit == Unit::BITS ||
                       unit == Unit::HERTZ || unit == Unit::METRES || unit == Unit::JOULES;
    const double thousands = typical > 0 ? std::floor(std::log10(typical / 2) / 3) : 0;
    const double power = std::clamp(thousands,
                                    shrinks ? -3.0 : 0.0,
                                    grows ? (unit == Unit::METRES ? 1.0 : 4.0) : 0.0);
    const std::array prefixes{"n", "\xC2\xB5", "m", "", "k", "M", "G", "T"};
    const std::map<Unit, std::string> symbols{{Unit::BYTES, "B"},
                                              {Unit::BITS, "bit"},
                                              {Unit::METRES, "m"},
                                              {Unit::WATTS, "W"},
                                              {Unit::HERTZ, "Hz"},
                                              {Unit::SECONDS, "s"},
                                              {Unit::JOULES, "J"}};
    const std::string name = symbols.count(unit) > 0 ? symbols.at(unit) : UnitName(unit);
    return {std::pow(1000, power), prefixes.at(static_cast<size_t>(power + 3)) + name};
}

/// Of many categories only some are named, so that the names do not touch.
std::string
CategoryTics(const std::vector<std::string>& categories, bool horizontal)
{
    std::vector<std::string> tics;
    size_t longest = 0;
    for (size_t at = 0; at < categories.size(); at += 1 + (categories.size() - 1) / 24)
    {
        std::string label;
        for (const char letter : GnuplotString(categories[at], 24))
        {
            label.append(letter == '%' ? 2 : 1, letter); // a label is a format
        }
        longest = std::max(longest, label.size());
        tics.push_back(Message(label, ' ', at));
    }
    return Message(horizontal && longest * tics.size() > 70 ? "rotate by 45 right " : "",
                   '(',
                   Join(tics),
                   ')');
}

/// gnuplot marks only powers of ten, of which a short range may have none.
std::string
LogTics(double from, double to)
{
    const double decades = std::log10(to) - std::log10(from);
    if (decades > 2.5)
    {
        return "autofreq";
    }
    std::vector<double> tics;
    for (int power = static_cast<int>(std::floor(std::log10(from))); power <= std::log10(to);
         ++power)
    {
        for (const double step : decades > 1 ? std::vector<double>{1, 2, 5}
                                             : std::vector<double>{1, 1.5, 2, 3, 4, 5, 7})
        {
            tics.push_back(step * std::pow(10, power));
        }
    }
    return "(" + Join(tics) + ")";
}

} // namespace

AxisScale::AxisScale(PlotAxis wanted, const std::vector<double>& values)
    : axis(std::move(wanted))
{
    if (!axis.categories.empty())
    {
        from = -0.5;
        to = static_cast<double>(axis.categories.size()) - 0.5;
        return;
    }
    std::vector<double> shown{axis.from.value_or(NAN), axis.to.value_or(NAN)};
    shown.insert(shown.end(), values.begin(), values.end());
    shown.erase(
        std::remove_if(shown.begin(), shown.end(), [this](double value) { return !Shows(value); }),
        shown.end());
    const double least = shown.empty() ? 1 : *std::min_element(shown.begin(), shown.end());
    const double most = shown.empty() ? 1 : *std::max_element(shown.begin(), shown.end());
    if (axis.log)
    {
        const auto [low, high] = PaddedRange(std::log10(least), std::log10(most), 0.004);
        const double widening = std::max(0.0, 0.2 - (high - low) / 2);
        from = std::pow(10, low - widening);
        to = std::pow(10, high + widening);
    }
    else
    {
        std::tie(from, to) = PaddedRange(least, most, 1e-3 * std::abs(most));
        from = least == 0 ? 0 : from;
    }
    from = axis.from && Shows(*axis.from) && *axis.from < to ? *axis.from : from;
    to = axis.to && Shows(*axis.to) && *axis.to > from ? *axis.to : to;
    std::tie(divisor, unitName) =
        ChoosePrefix(axis.unit, axis.log ? 10 * std::sqrt(from * to) : std::max(-least, most));
}

bool
AxisScale::Shows(double value) const
{
    return std::isfinite(value) && (!axis.log || value > 0);
}

std::string
AxisScale::Commands(const std::string& name) const
{
    const std::string label = axis.label + (unitName.empty() ? "" : " (" + unitName + ")");
    std::string text = Message("set ",
                               name,
                               "label ",
                               GnuplotString(label, 56),
                               "\nset ",
                               name,
                               "range [",
                               std::setprecision(10),
                               from / divisor,
                               ':',
                               to / divisor,
                               "]\n");
    if (!axis.categories.empty())
    {
        return text +
               Message("set ", name, "tics ", CategoryTics(axis.categories, name == "x"), '\n');
    }
    if (axis.log)
    {
        text += Message("set logscale ",
                        name,
                        "\nset ",
                        name,
                        "tics ",
                        LogTics(from / divisor, to / divisor),
                        '\n');
    }
    else if (axis.whole && to - from < 10)
    {
        text += Message("set ", name, "tics 1\n");
    }
    return text + Message("set format ", name, " \"%g\"\n");
}

} // namespace ns3::fiwi
