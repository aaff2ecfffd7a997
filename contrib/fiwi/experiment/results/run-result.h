// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <algorithm>
#include <functional>
#include <map>
#include <string>
#include <vector>

namespace ns3::fiwi
{

/// Numbers by their key in summary.json. One that does not apply is absent; none is NaN or
/// infinite.
using Metrics = std::map<std::string, double>;

/// Numbers under named columns, such as a delay distribution. NaN is an empty cell.
struct ResultTable
{
    std::vector<std::string> columns; ///< with units, such as "delay_s"
    std::vector<std::vector<double>> rows;
    /// For each column that holds text: that of each row, whose number there is NaN.
    std::map<std::string, std::vector<std::string>> texts{};

    /// Gives each row's value in a column anew, if the table has that column.
    void SetColumn(const std::string& name, const std::function<double(size_t row)>& value)
    {
        const size_t column = std::find(columns.begin(), columns.end(), name) - columns.begin();
        for (size_t row = 0; row < rows.size() && column < columns.size(); ++row)
        {
            rows[row][column] = value(row);
        }
    }
};

/// A reason not to take some metrics at face value. They are marked wherever they appear.
struct Warning
{
    std::string mark;              ///< a word or two for tables and plots, such as "short run"
    std::vector<std::string> keys; ///< the metrics that it concerns; * stands for any text
    std::string note;              ///< the whole reason, in sentences
};

/// What one optimizer's plan gave on one deployment.
struct OptimizerResult
{
    std::string optimizer;
    Metrics metrics;
    Metrics intervals; ///< half-widths of 95% intervals, from this run's own batches
    std::map<std::string, ResultTable> tables; ///< by the stem of their CSV file's name
    std::map<std::string, std::string>
        natures;                    ///< analytic keys: "bound", "exact", "approximation"
    std::vector<std::string> notes; ///< what a reader must know to trust the metrics
    std::vector<Warning> warnings;
    double solverSeconds{0}; ///< wall clock, and so kept out of the metrics
};

/// One deployment under every chosen optimizer.
struct RunResult
{
    std::vector<OptimizerResult> optimizers;
    std::map<std::string, std::string> files; ///< whole texts by name, such as "problem.json"
};

} // namespace ns3::fiwi
