// SPDX-License-Identifier: GPL-2.0-only
#include "plot.h"

#include "../../model/problem/message.h"
#include "axis-scale.h"
#include "plot-layout.h"
#include "plot-text.h"

#include "ns3/gnuplot.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <stdexcept>
#include <utility>

namespace ns3::fiwi
{

namespace
{

using SeriesStyle = PlotSeries::Style;

constexpr size_t LONGEST_LEGEND_ENTRY = 60;

/// Okabe and Ito's colours. Their number and that of the dashes and markers have no common factor.
constexpr std::array
    PLOT_COLOURS{"#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000"};
constexpr std::array PLOT_DASHES{"solid", "(10,5)", "(2,4)", "(10,4,2,4)", "(5,5)"};
constexpr std::array PLOT_MARKERS{7, 4, 9, 12, 2, 11, 6, 5, 1};
constexpr std::array PLOT_OUTLINES{6, 4, 12, 8, 10, 14};

bool
IsBar(const PlotSeries& series)
{
    return series.style == SeriesStyle::BARS || series.style == SeriesStyle::STACKED_BARS;
}

/// Frames a map's points in a square, however narrow or far from the origin they lie.
void
FrameMap(const Plot& plot, AxisScale& x, AxisScale& y)
{
    PlotPoint least{INFINITY, INFINITY};
    PlotPoint most{-INFINITY, -INFINITY};
    for (const PlotSeries& series : plot.series)
    {
        for (const PlotPoint& point : series.points)
        {
            least = {std::fmin(least.x, point.x), std::fmin(least.y, point.y)};
            most = {std::fmax(most.x, point.x), std::fmax(most.y, point.y)};
        }
    }
    const double reach = 0.54 * std::max({most.x - least.x, most.y - least.y, 1.0});
    if (std::isfinite(least.x + most.x + least.y + most.y))
    {
        x.from = (least.x + most.x) / 2 - reach;
        y.from = (least.y + most.y) / 2 - reach;
        x.to = x.from + 2 * reach;
        y.to = y.from + 2 * reach;
    }
    y.divisor = x.divisor;
    y.unitName = x.unitName;
}

AxisScale
FitAxis(const Plot& plot, bool horizontal)
{
    std::vector<double> values;
    const bool alongBars = horizontal != plot.y.categories.empty();
    for (const PlotSeries& series : plot.series)
    {
        for (const PlotPoint& point : series.points)
        {
            const double at = horizontal ? point.x : point.y;
            const double reach = IsBar(series) && !alongBars ? 0.5
                                 : horizontal                ? 0
                                                             : point.halfWidth;
            values.insert(values.end(), {at - reach, at, at + reach});
            if (IsBar(series) && alongBars)
            {
                values.insert(values.end(), {0, point.value + at});
            }
        }
    }
    for (const PlotMark& mark : plot.marks)
    {
        values.push_back(mark.vertical == horizontal ? mark.at : NAN);
    }
    return {horizontal ? plot.x : plot.y, values};
}

AxisScale
FitShade(const Plot& plot)
{
    std::vector<double> values;
    for (const PlotSeries& series : plot.series)
    {
        for (const PlotPoint& point : series.points)
        {
            values.push_back(series.style == SeriesStyle::SHADED ? point.value : NAN);
        }
    }
    return {plot.shade, values};
}

/// A column of the data file in its axis' unit.
std::string
ScaledColumn(const std::string& expression, const AxisScale& scale)
{
    return scale.divisor == 1 ? Message('(', expression, ')')
                              : Message('(', expression, '/', std::scientific, scale.divisor, ')');
}

class PlotWriter
{
  public:
    explicit PlotWriter(const Plot& plot)
        : m_plot(LayOut(plot)),
          m_x(FitAxis(m_plot, true)),
          m_y(FitAxis(m_plot, false)),
          m_shade(FitShade(m_plot))
    {
        if (m_plot.isMap)
        {
            FrameMap(m_plot, m_x, m_y);
        }
        m_data.precision(10);
        m_data << "# x, y, the half-width of y's interval, and a bar's base or a disc's value.\n";
    }

    PlotSource Write()
    {
        for (size_t index = 0; index < m_plot.series.size(); ++index)
        {
            AddSeries(m_plot.series[index], BarShift(m_plot, index));
        }
        for (size_t index = 0; index < m_plot.marks.size(); ++index)
        {
            AddMark(m_plot.marks[index], index);
        }
        if (m_blocks == 0)
        {
            m_gnuplot.AddDataset(Gnuplot2dFunction("", "NaN notitle"));
        }
        m_gnuplot.SetExtra(Terminal() + Frame());
        std::ostringstream script;
        m_gnuplot.GenerateOutput(script);
        return {script.str() + "unset output\n", m_data.str()};
    }

  private:
    /// The legend stands under the axes, and the picture grows to hold it.
    std::string Terminal() const
    {
        const size_t columns = std::max<size_t>(1, 72 / (m_longestEntry + 9));
        const size_t rows = (m_entries + columns - 1) / columns;
        const size_t height = (m_plot.isMap ? 540 : 370) + 20 * (rows + m_plot.warnings.size());
        return Message("# For a PDF file in place of the SVG file: gnuplot -e pdf=1 ",
                       m_plot.name,
                       ".gp\n",
                       "reset\nset encoding utf8\nif (exists(\"pdf\")) {\n",
                       "    set terminal pdfcairo noenhanced font \"Helvetica,12\" size 6.4in,",
                       static_cast<double>(height) / 100,
                       "in\n",
                       "    set output \"",
                       m_plot.name,
                       ".pdf\"\n} else {\n",
                       "    set terminal svg noenhanced font \"Helvetica,Arial,sans-serif,13\" "
                       "background \"white\" size 640,",
                       height,
                       " dynamic\n",
                       "    set output \"",
                       m_plot.name,
                       ".svg\"\n}\n",
                       "set key height 1 below vertical Left reverse samplen 3 maxrows ",
                       std::max<size_t>(rows, 1),
                       '\n');
    }

    std::string Frame() const
    {
        std::string text = "set title " + GnuplotString(m_plot.title, 76);
        for (const auto& [warning, concerned] : m_plot.warnings)
        {
            const std::string line = Message("Take care: ", warning, " (", Join(concerned), ')');
            text += R"( . "\n" . )" + GnuplotString(line, 76);
        }
        text += "\nset border 3 lc rgb \"#555555\"\nset tics nomirror out scale 0.5\n" +
                m_x.Commands("x") + m_y.Commands("y");
        text += m_plot.isMap ? "set size ratio -1\n" : "set grid lt 1 lc rgb \"#E6E6E6\"\n";
        for (const auto& [label, at] : m_plot.labels)
        {
            text += Message("set label ",
                            GnuplotString(label, 24),
                            " at ",
                            at.x / m_x.divisor,
                            ',',
                            at.y / m_y.divisor,
                            " center offset 0,0.8 font \",10\" front\n");
        }
        if (!m_plot.shade.label.empty())
        {
            // The ends and middle of viridis, whose lightness falls steadily.
            text += "set palette maxcolors 32\nset palette defined (0 \"#FDE725\", 1 \"#5EC962\", "
                    "2 \"#21918C\", 3 \"#3B528B\", 4 \"#440154\")\n" +
                    m_shade.Commands("cb");
        }
        // Otherwise an interval blanks out the marker at its middle; gnuplot reads 0 as 1.
        text += "set pointintervalbox 0.001\n";
        return text + "set cblabel offset 1,0\n"
                      "set style fill solid 1 border lc rgb \"white\"";
    }

    void AddMark(const PlotMark& mark, size_t index)
    {
        PlotSeries line{mark.name,
                        {{m_x.from, mark.at}, {m_x.to, mark.at}},
                        SeriesStyle::LINE,
                        0,
                        1 + index % (PLOT_DASHES.size() - 1),
                        0.75,
                        "#000000"};
        if (mark.vertical)
        {
            line.points = {{mark.at, m_y.from}, {mark.at, m_y.to}};
        }
        AddSeries(line, 0);
    }

    /// Returns whether any of it can be drawn.
    bool AddData(const PlotSeries& series)
    {
        Gnuplot2dDataset block;
        block.SetErrorBars(Gnuplot2dDataset::XY);
        bool any = false;
        bool broken = false;
        for (const PlotPoint& point : series.points)
        {
            // gnuplot would draw a disc of no size at its default size.
            const bool isEmpty = series.style == SeriesStyle::SIZED && point.value <= 0;
            if (!m_x.Shows(point.x) || !m_y.Shows(point.y) || !std::isfinite(point.value) ||
                isEmpty)
            {
                broken = any;
                continue;
            }
            if (std::exchange(broken, false))
            {
                block.AddEmptyLine(); // never two, which would end the block
            }
            block.Add(point.x,
                      point.y,
                      std::isfinite(point.halfWidth) ? point.halfWidth : 0,
                      point.value);
            any = true;
        }
        if (any)
        {
            // ns-3 writes a dataset's style itself and knows few, so only its data is taken here.
            Gnuplot holder;
            holder.AddDataset(block);
            std::ostringstream unused;
            m_data << "# " << PrintableText(series.name) << '\n';
            holder.GenerateOutput(unused, m_data, "");
        }
        return any;
    }

    void AddSeries(const PlotSeries& series, double shift)
    {
        if (!AddData(series))
        {
            return;
        }
        const size_t colour = series.colour.value_or(0);
        const std::string source =
            Message('"', m_plot.name, ".dat\" index ", m_blocks++, " using ");
        const std::string ink =
            " lc rgb " + GnuplotString(series.rgb.empty()
                                           ? PLOT_COLOURS[colour % PLOT_COLOURS.size()]
                                           : series.rgb,
                                       20);
        const std::string x = ScaledColumn(shift != 0 ? Message("($1+", shift, ')') : "$1", m_x);
        const std::string xy = x + ':' + ScaledColumn("$2", m_y);
        m_gnuplot.AddDataset(
            Gnuplot2dFunction("",
                              source + Drawn(series, x, xy, ink) + " title " +
                                  GnuplotString(series.name, LONGEST_LEGEND_ENTRY)));
        if (std::any_of(series.points.begin(), series.points.end(), [](const PlotPoint& point) {
                return point.halfWidth > 0;
            }))
        {
            const std::string low =
                m_y.axis.log ? Message("($2>$3 ? $2-$3 : ", std::scientific, m_y.from, ')')
                             : "($2-$3)";
            m_gnuplot.AddDataset(
                Gnuplot2dFunction("",
                                  source + xy + ':' + ScaledColumn(low, m_y) + ':' +
                                      ScaledColumn("($2+$3)", m_y) + " with yerrorbars ps 0" +
                                      (IsBar(series) ? " lc rgb \"black\"" : ink) + " notitle"));
        }
        m_entries += series.name.empty() ? 0 : 1;
        m_longestEntry =
            std::max(m_longestEntry, std::min(series.name.size(), LONGEST_LEGEND_ENTRY));
    }

    /// The columns and the style.
    std::string Drawn(const PlotSeries& series,
                      const std::string& x,
                      const std::string& xy,
                      const std::string& ink) const
    {
        const size_t colour = series.colour.value_or(0);
        const std::string line =
            Message(" lw ",
                    1.8 * series.size,
                    " dt ",
                    PLOT_DASHES[series.dash.value_or(colour) % PLOT_DASHES.size()]);
        const std::string marker =
            Message(" pt ", PLOT_MARKERS[colour % PLOT_MARKERS.size()], " ps ", 0.8 * series.size);
        switch (series.style)
        {
        case SeriesStyle::LINE_POINTS:
            return xy + " with linespoints" + line + marker + ink;
        case SeriesStyle::LINE:
            return xy + " with lines" + line + ink;
        case SeriesStyle::POINTS:
            return xy + " with points" + marker + ink;
        case SeriesStyle::OUTLINES:
            return Message(xy,
                           " with points pt ",
                           PLOT_OUTLINES[colour % PLOT_OUTLINES.size()],
                           " ps 1.9 lw 1.3",
                           ink);
        case SeriesStyle::STEPS:
            return xy + " with steps" + line + ink;
        case SeriesStyle::BARS:
            return Message(xy, ":(", BarWidth(m_plot) / m_x.divisor, ") with boxes", ink);
        case SeriesStyle::SHADED:
            return Message(xy,
                           ':',
                           ScaledColumn("$4", m_shade),
                           " with points pt 7 ps ",
                           0.8 * series.size,
                           " lc palette");
        case SeriesStyle::SIZED:
            return Message(xy,
                           ":(",
                           0.8 * series.size,
                           "*sqrt($4)) with points pt 7 ps variable",
                           ink);
        case SeriesStyle::STACKED_BARS:
            break;
        }
        return (m_y.axis.categories.empty() ? Message(x,
                                                      ':',
                                                      ScaledColumn("($4+$2/2.)", m_y),
                                                      ':',
                                                      ScaledColumn("0.35", m_x),
                                                      ':',
                                                      ScaledColumn("$2/2.", m_y))
                                            : Message(ScaledColumn("($4+$1/2.)", m_x),
                                                      ":2:",
                                                      ScaledColumn("$1/2.", m_x),
                                                      ":(0.35)")) +
               " with boxxyerror" + ink;
    }

    Plot m_plot;
    AxisScale m_x;
    AxisScale m_y;
    AxisScale m_shade;
    Gnuplot m_gnuplot;
    std::ostringstream m_data;
    size_t m_blocks{0};
    size_t m_entries{0};
    size_t m_longestEntry{0};
};

} // namespace

std::string
PlotStem(const std::string& text)
{
    std::string stem = text.substr(0, 100);
    for (char& letter : stem)
    {
        const bool plain = (letter >= 'a' && letter <= 'z') || (letter >= 'A' && letter <= 'Z') ||
                           (letter >= '0' && letter <= '9');
        letter = plain || letter == '_' ? letter : '-';
    }
    return stem;
}

PlotSource
FormatPlot(const Plot& plot)
{
    if (plot.name.empty() || plot.name != PlotStem(plot.name))
    {
        throw std::invalid_argument("\"" + plot.name + "\" is no name for a plot");
    }
    return PlotWriter(plot).Write();
}

} // namespace ns3::fiwi
